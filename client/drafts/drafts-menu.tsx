import { useQuery } from "@tanstack/react-query";
import { Check, ChevronDown, GitBranch, List } from "lucide-react";
import type { ReactNode } from "react";
import { type Command, menuItemsOf } from "../editor/command.ts";
import { useEditor } from "../editor/editor-context.ts";
import { showEditorDialog } from "../editor/editor-dialog.tsx";
import { filesInHand, isInUse } from "../history/files-in-use.ts";
import { Button } from "../ui/button.tsx";
import { Menu, type MenuItem } from "../ui/menu.tsx";
import { useDerived, useSignal } from "../ui/use-signal.ts";
import { backToFile, newDraftOf } from "./draft-commands.tsx";
import { draftsQuery } from "./drafts.ts";
import { DraftsDialog } from "./drafts-dialog.tsx";
import "./drafts.css";

const showAllDrafts: Command = {
  label: "All Drafts…",
  icon: List,
  run: (editor) => showEditorDialog(editor, <DraftsDialog />),
};

/** Switches between what is open and its drafts. */
export function DraftsMenu(): ReactNode {
  const editor = useEditor();
  const current = useSignal(editor.checkout.draft);
  const { data: drafts = [] } = useQuery({
    ...draftsQuery(editor.projectId),
    refetchOnMount: false,
  });
  const isOffered = ({ status, path }: (typeof drafts)[number]): boolean =>
    status === "open" && isInUse(editor, path ?? undefined);
  const count = useDerived(() => drafts.filter(isOffered).length);

  function groups(): MenuItem[][] {
    const switches = drafts.filter(isOffered).map(
      (draft): Command => ({
        label: `${draft.name} · ${draft.author.name}`,
        icon: draft.id === current?.id ? Check : GitBranch,
        run: ({ checkout }) => draft.id === current?.id || checkout.openDraft(draft),
      }),
    );
    const commands = [
      current ? [backToFile] : [],
      switches,
      [...filesInHand(editor).map(newDraftOf), showAllDrafts],
    ];
    return commands.map((group) => menuItemsOf(group, editor));
  }

  return (
    <Menu groups={groups}>
      <Button tone="quiet" icon={GitBranch} aria-label="Drafts" data-draft={current !== undefined}>
        <span className="drafts-label truncate">{current?.name ?? "Drafts"}</span>
        {!current && count > 0 && <span className="badge">{count}</span>}
        <ChevronDown />
      </Button>
    </Menu>
  );
}
