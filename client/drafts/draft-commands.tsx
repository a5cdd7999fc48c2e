import {
  ArchiveRestore,
  Download,
  GitBranchPlus,
  GitCompareArrows,
  GitMerge,
  Pencil,
  Trash2,
} from "lucide-react";
import { answerOf, api } from "../api/api.ts";
import { refetch } from "../api/query-client.ts";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { showEditorDialog } from "../editor/editor-dialog.tsx";
import { downloadSaved } from "../files/file-commands.ts";
import { baseNameOf } from "../files/file-routes.ts";
import { mayEdit } from "../members/roles.ts";
import { inProject } from "../projects/projects.ts";
import { askForName, askToConfirm } from "../ui/dialogs.tsx";
import { type Draft, draftsKey, ofDraft } from "./drafts.ts";
import { MergeDialog } from "./merge-dialog.tsx";

const isEditor = ({ role }: Editor): boolean => mayEdit(role.value);

export function newDraftOf(path: string): Command {
  return {
    label: `New Draft of ${baseNameOf(path)}…`,
    icon: GitBranchPlus,
    isEnabled: (editor) => isEditor(editor) && !!editor.files.entries.value.get(path)?.documentId,
    run({ projectId, files, checkout }) {
      const description =
        "A copy to work on, alone or together. The file stays as it is until you merge.";
      const question = {
        title: `New draft of ${baseNameOf(path)}`,
        description,
        action: "Create draft",
      };
      askForName(question, async (name) => {
        await files.whenSaved();
        const call = api.POST("/projects/{projectId}/drafts", {
          ...inProject(projectId),
          body: { path, name },
        });
        await checkout.openDraft(await answerOf(call));
      });
    },
  };
}

export const backToFile: Command = {
  label: "Back to the File",
  async run({ files, checkout }) {
    await files.whenSaved();
    checkout.leave();
  },
};

export const compareWithFile: Command = {
  label: "Compare",
  icon: GitCompareArrows,
  isOn: isComparingWithFile,
  run(editor) {
    if (isComparingWithFile(editor)) editor.comparison.stop();
    else editor.comparison.startWithFile(editor.checkout.draft.peek()!.originId);
  },
};

export function mergeDraft(draft: Draft): Command {
  return {
    label: "Merge…",
    icon: GitMerge,
    isEnabled: isEditor,
    run: (editor) => showEditorDialog(editor, <MergeDialog draft={draft} />),
  };
}

export function reopenDraft(draft: Draft): Command {
  return {
    label: "Reopen",
    icon: ArchiveRestore,
    isEnabled: (editor) => isEditor(editor) && draft.path !== null,
    async run({ projectId, checkout }) {
      const call = api.PATCH("/drafts/{draftId}", { ...ofDraft(draft), body: { status: "open" } });
      const reopened = await answerOf(call);
      // The list must know first, or it would send this editor straight back to the file.
      await refetch(draftsKey(projectId));
      await checkout.openDraft(reopened);
    },
  };
}

export function commandsOfDraft(draft: Draft): Command[] {
  const rename: Command = {
    label: "Rename…",
    icon: Pencil,
    isEnabled: isEditor,
    run() {
      const question = {
        title: "Rename the draft",
        description: "Links to it keep working.",
        action: "Rename",
      };
      askForName({ ...question, initial: draft.name }, (name) =>
        api.PATCH("/drafts/{draftId}", { ...ofDraft(draft), body: { name } }),
      );
    },
  };
  const download: Command = {
    label: "Download",
    icon: Download,
    run: (editor) => downloadSaved(editor, `/drafts/${draft.id}/file`),
  };
  const discard: Command = {
    label: "Discard…",
    icon: Trash2,
    isEnabled: isEditor,
    run({ projectId, files }) {
      const description =
        "Everyone on it goes back to the file. You can reopen it later, under All Drafts.";
      askToConfirm(
        { title: `Discard “${draft.name}”?`, description, action: "Discard draft" },
        async () => {
          await files.whenSaved();
          await api.DELETE("/drafts/{draftId}", ofDraft(draft));
          await refetch(draftsKey(projectId));
        },
      );
    },
  };
  return [rename, download, discard];
}

function isComparingWithFile({ comparison }: Editor): boolean {
  return comparison.path.value !== undefined && !comparison.version.value;
}
