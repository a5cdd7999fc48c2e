import { useQuery } from "@tanstack/react-query";
import { GitBranch, GitMerge, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { QueryResult } from "../api/query-result.tsx";
import { type Command, isEnabled, runCommand } from "../editor/command.ts";
import { useEditor } from "../editor/editor-context.ts";
import { Button } from "../ui/button.tsx";
import { Dialog } from "../ui/dialog.tsx";
import { closeDialog } from "../ui/dialogs.tsx";
import { Notice } from "../ui/notice.tsx";
import { useDerived } from "../ui/use-signal.ts";
import { When } from "../ui/when.tsx";
import { reopenDraft } from "./draft-commands.tsx";
import { type Draft, draftsQuery } from "./drafts.ts";

const STATUSES = {
  open: { label: "Open", icon: GitBranch, color: "var(--draft)" },
  merged: { label: "Merged", icon: GitMerge, color: "var(--good)" },
  discarded: { label: "Discarded", icon: Trash2, color: "var(--text-faint)" },
};

export function DraftsDialog(): ReactNode {
  const query = useQuery(draftsQuery(useEditor().projectId));
  const isClosed = ({ status }: Draft): number => Number(status !== "open");
  return (
    <Dialog
      title="Drafts"
      description="Branches of this project’s files."
      width="wide"
      onClose={closeDialog}
    >
      <QueryResult query={query} what="the drafts">
        {(drafts) =>
          drafts.length > 0 ? (
            <ul className="records">
              {drafts
                .toSorted((a, b) => isClosed(a) - isClosed(b))
                .map((draft) => (
                  <DraftRow key={draft.id} draft={draft} />
                ))}
            </ul>
          ) : (
            <Notice
              icon={GitBranch}
              title="No drafts yet"
              advice="To try something without changing a file, open it and choose New Draft under Drafts."
            />
          )
        }
      </QueryResult>
    </Dialog>
  );
}

function DraftRow({ draft }: { readonly draft: Draft }): ReactNode {
  const editor = useEditor();
  const { label, icon: Icon, color } = STATUSES[draft.status];
  const open: Command = {
    label: "Open",
    isEnabled: () => draft.path !== null,
    run: ({ checkout }) => checkout.openDraft(draft),
  };
  const command = draft.status === "open" ? open : reopenDraft(draft);
  return (
    <li>
      <Icon color={color} />
      <div className="grow">
        <h3>{draft.name}</h3>
        <p className="faint">
          {draft.path ?? "Its file is deleted"} · {draft.author.name} ·{" "}
          <When timestamp={draft.createdAt} />
        </p>
      </div>
      {draft.status !== "open" && <span className="badge">{label}</span>}
      <Button
        aria-label={`${command.label} ${draft.name}`}
        disabled={useDerived(() => !isEnabled(command, editor))}
        onClick={() => runCommand(command, editor).then(closeDialog)}
      >
        {command.label}
      </Button>
    </li>
  );
}
