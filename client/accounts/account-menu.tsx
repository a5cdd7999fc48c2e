import { BookOpen, KeyRound, LockKeyhole, LockKeyholeOpen, LogOut } from "lucide-react";
import type { ReactNode } from "react";
import { Avatar } from "../ui/avatar.tsx";
import { showDialog } from "../ui/dialogs.tsx";
import { Menu, type MenuItem } from "../ui/menu.tsx";
import { showError } from "../ui/toasts.tsx";
import { PasswordChangeDialog } from "./password-change-dialog.tsx";
import { PasswordResetDialog } from "./password-reset.tsx";
import { signOut, type User } from "./session.ts";
import { TokensDialog } from "./tokens-dialog.tsx";

const CHANGE_PASSWORD: MenuItem = {
  label: "Change your password…",
  icon: LockKeyhole,
  run: () => showDialog(<PasswordChangeDialog />),
};

const RESET_PASSWORD: MenuItem = {
  label: "Reset a password…",
  icon: LockKeyholeOpen,
  run: () => showDialog(<PasswordResetDialog />),
};

export function AccountMenu({ user }: { readonly user: User }): ReactNode {
  const groups = (): MenuItem[][] => [
    [
      { label: "API tokens…", icon: KeyRound, run: () => showDialog(<TokensDialog />) },
      { label: "API reference", icon: BookOpen, run: () => window.open("/api/docs") },
    ],
    user.isAdmin ? [CHANGE_PASSWORD, RESET_PASSWORD] : [CHANGE_PASSWORD],
    [{ label: `Sign out ${user.email}`, icon: LogOut, run: () => signOut().catch(showError) }],
  ];
  return (
    <Menu groups={groups}>
      <button type="button" className="button icon-button" aria-label="Account">
        <Avatar person={user} />
      </button>
    </Menu>
  );
}
