import { type ReactNode, useState } from "react";
import { useLocation } from "wouter";
import { answerOf, api } from "../api/api.ts";
import { CopyField } from "../ui/copy-field.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { Form, TextField } from "../ui/form.tsx";
import { NewPasswordField } from "./account-forms.tsx";
import { beginSession } from "./session.ts";
import { useLinkToken } from "./use-link-token.ts";
import { WelcomeCard } from "./welcome-card.tsx";

/** Where an administrator makes a link for someone who has forgotten their password. */
export function PasswordResetDialog(): ReactNode {
  const [url, setUrl] = useState<string>();

  async function createLink(field: (name: string) => string): Promise<void> {
    setUrl(undefined);
    setUrl((await answerOf(api.POST("/password-resets", { body: { email: field("email") } }))).url);
  }

  return (
    <Dialog
      title="Reset a password"
      description="Send them the link yourself. It works once."
      onClose={closeDialog}
    >
      <Form action="Create link" layout="row" onSubmit={createLink}>
        <TextField label="Their email" name="email" type="email" autoComplete="off" />
      </Form>
      {url && (
        <div className="callout">
          <CopyField label="Reset link" text={url} />
        </div>
      )}
    </Dialog>
  );
}

/** Where that link leads. */
export function PasswordResetPage(): ReactNode {
  const token = useLinkToken();
  const [, navigate] = useLocation();

  async function reset(field: (name: string) => string): Promise<void> {
    const body = { token, password: field("password") };
    const { user } = await answerOf(api.POST("/password-resets/accept", { body }));
    navigate("/", { replace: true });
    beginSession(user);
  }

  return (
    <WelcomeCard title="Choose a new password" lead="You will be signed in with it.">
      <Form action="Set password" onSubmit={reset}>
        <NewPasswordField />
      </Form>
    </WelcomeCard>
  );
}
