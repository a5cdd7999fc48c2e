import { Copy, Download, Pencil, Trash2 } from "lucide-react";
import { api } from "../api/api.ts";
import { fetchApi } from "../api/request.ts";
import { newDraftOf } from "../drafts/draft-commands.tsx";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { historyOf } from "../history/version-commands.ts";
import { inProject } from "../projects/projects.ts";
import { copyText } from "../ui/copy-text.ts";
import { askForName, askToConfirm } from "../ui/dialogs.tsx";
import { downloadSaved } from "./file-commands.ts";
import { fileRoute } from "./file-routes.ts";
import type { FileItem } from "./file-tree.ts";

const isEnabled = ({ canEdit }: Editor): boolean => canEdit.value;

/** What can be done with one file or folder. */
export function commandsOfFile({ id, name, children }: FileItem): Command[][] {
  const path = id.replace(/\/$/, "");
  const copyPath = { label: "Copy Path", icon: Copy, run: () => copyText(`res://${id}`, "Path") };
  const move: Command = {
    label: "Move or Rename…",
    icon: Pencil,
    isEnabled,
    run({ projectId, files }) {
      const description = "Scenes and resources that use it follow. Paths in scripts do not.";
      const question = { title: `Move ${name}`, description, label: "Path", action: "Move" };
      askForName({ ...question, initial: path }, async (to) => {
        await files.whenSaved();
        await api.POST("/projects/{projectId}/moves", {
          ...inProject(projectId),
          body: { from: path, to },
        });
      });
    },
  };
  if (children) return [[copyPath, move]];

  const download: Command = {
    label: "Download",
    icon: Download,
    run: (editor) => downloadSaved(editor, fileRoute(editor.projectId, path)),
  };
  const remove: Command = {
    label: "Delete…",
    icon: Trash2,
    isEnabled,
    run({ projectId }) {
      const description = "It is deleted for everyone. It can be recovered under Deleted Files.";
      askToConfirm({ title: `Delete ${name}?`, description, action: "Delete file" }, () =>
        fetchApi(fileRoute(projectId, path), { method: "DELETE" }),
      );
    },
  };
  return [[download, copyPath, move], [historyOf(path), newDraftOf(path)], [remove]];
}
