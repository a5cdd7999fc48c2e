import { Download, FileUp, FolderDown, FolderUp } from "lucide-react";
import { InputError } from "../../core/variant/input-error.ts";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { download, fileRoute } from "./file-routes.ts";
import { chooseFiles } from "./pick-files.ts";
import { type PickedFile, planUpload } from "./plan-upload.ts";
import { startUpload } from "./upload.ts";

export const uploadFolder = {
  label: "Upload Folder…",
  icon: FolderUp,
  isEnabled: ({ canEdit }) => canEdit.value,
  run: (editor) => chooseFiles("folder", (picked) => uploadInto(editor, picked)),
} satisfies Command;

export const uploadFiles = {
  label: "Upload Files…",
  icon: FileUp,
  isEnabled: ({ canEdit }) => canEdit.value,
  run: (editor) => chooseFiles("files", (picked) => uploadInto(editor, picked)),
} satisfies Command;

export const downloadOpenFile = {
  label: "Download the Open File",
  icon: Download,
  shortcuts: ["Ctrl+Shift+S"],
  isEnabled: ({ scene }) => scene.path.value !== undefined,
  run: (editor) => downloadSaved(editor, routeOfOpenFile(editor)),
} satisfies Command;

export const downloadProject = {
  label: "Download the Project as a Zip",
  icon: FolderDown,
  run: (editor) => downloadSaved(editor, `/projects/${editor.projectId}/archive`),
} satisfies Command;

export async function uploadInto(editor: Editor, picked: readonly PickedFile[]): Promise<void> {
  if (!editor.canEdit.peek()) throw new InputError("Only editors and owners can upload files.");
  const { files } = planUpload(picked, [...editor.files.entries.peek().keys()]);
  await startUpload(editor.projectId, files);
}

/** The server writes the file, so it must first have this page's edits. */
export async function downloadSaved({ files }: Editor, route: string): Promise<void> {
  await files.whenSaved();
  download(route);
}

function routeOfOpenFile({ projectId, scene, checkout }: Editor): string {
  const path = scene.path.peek()!;
  if (path !== checkout.path.peek()) return fileRoute(projectId, path);
  const draft = checkout.draft.peek();
  return draft ? `/drafts/${draft.id}/file` : `/versions/${checkout.version.peek()!.id}/file`;
}
