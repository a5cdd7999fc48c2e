import {
  BookmarkMinus,
  BookmarkPlus,
  Download,
  GitCompareArrows,
  History,
  Pencil,
  RotateCcw,
} from "lucide-react";
import { answerOf, api } from "../api/api.ts";
import { refetch } from "../api/query-client.ts";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { baseNameOf, download } from "../files/file-routes.ts";
import { mayEdit } from "../members/roles.ts";
import { inProject } from "../projects/projects.ts";
import { askForName } from "../ui/dialogs.tsx";
import { showToast } from "../ui/toasts.tsx";
import { nameOf, type Version } from "./versions.ts";

const KEPT_FOR_GOOD = "A named version is kept for good. The others thin out as they age.";

/** Unlike `canEdit`, this holds while a past version is shown. */
const isEditor = ({ role }: Editor): boolean => mayEdit(role.value);

export const showHistory = {
  label: "Show History",
  icon: History,
  shortcuts: ["Shift+H"],
  run: (editor) => editor.showTab("History"),
} satisfies Command;

export function historyOf(path: string): Command {
  return {
    label: showHistory.label,
    icon: History,
    run(editor) {
      editor.historyPath.value = path;
      showHistory.run(editor);
    },
  };
}

export function saveVersionOf(path: string): Command & { icon: typeof BookmarkPlus } {
  return {
    label: "Save a Named Version…",
    icon: BookmarkPlus,
    isEnabled: ({ canEdit, checkout }) => canEdit.value && checkout.path.value !== path,
    run({ projectId, files }) {
      const title = `Save a version of ${baseNameOf(path)}`;
      askForName({ title, description: KEPT_FOR_GOOD, action: "Save version" }, async (name) => {
        await files.whenSaved();
        await api.POST("/projects/{projectId}/versions", {
          ...inProject(projectId),
          body: { path, name },
        });
        await refetch(["projects", projectId, "versions"]);
      });
    },
  };
}

export function compareWith(
  path: string,
  version: Version,
): Command & { icon: typeof GitCompareArrows } {
  return {
    label: `Compare with ${nameOf(version)}`,
    icon: GitCompareArrows,
    isEnabled: ({ files }) => !!files.entries.value.get(path)?.documentId,
    isOn: ({ comparison }) => comparison.version.value?.id === version.id,
    run({ comparison, files }) {
      if (comparison.version.peek()?.id === version.id) return comparison.stop();
      return comparison.startWithVersion(files.entries.peek().get(path)!.documentId!, version);
    },
  };
}

/** It asks nothing first, because it destroys nothing. */
export function restore(version: Version): Command {
  return {
    label: "Restore",
    icon: RotateCcw,
    isEnabled: isEditor,
    async run({ projectId, files, checkout }) {
      await files.whenSaved();
      await api.POST("/versions/{versionId}/restore", ofVersion(version));
      checkout.leave();
      showToast(`${nameOf(version)} is restored. What it replaced is kept in History.`);
      await refetch(["projects", projectId, "versions"]);
    },
  };
}

export function commandsOfVersion(version: Version): Command[][] {
  const setName = async ({ projectId, checkout }: Editor, name: string | null): Promise<void> => {
    const call = api.PATCH("/versions/{versionId}", { ...ofVersion(version), body: { name } });
    checkout.update({ version: await answerOf(call) });
    await refetch(["projects", projectId, "versions"]);
  };
  const name: Command = {
    label: version.name === null ? "Name…" : "Rename…",
    icon: Pencil,
    isEnabled: isEditor,
    run(editor) {
      const question = {
        title: `Name version ${version.number}`,
        description: KEPT_FOR_GOOD,
        action: "Save name",
      };
      askForName({ ...question, initial: version.name ?? "" }, (text) => setName(editor, text));
    },
  };
  const removeName: Command = {
    label: "Remove Name",
    icon: BookmarkMinus,
    isEnabled: isEditor,
    run: (editor) => setName(editor, null),
  };
  const save = {
    label: "Download",
    icon: Download,
    run: () => download(`/versions/${version.id}/file`),
  };
  return [[restore(version), save], version.name === null ? [name] : [name, removeName]];
}

function ofVersion({ id }: Version): { params: { path: { versionId: string } } } {
  return { params: { path: { versionId: id } } };
}
