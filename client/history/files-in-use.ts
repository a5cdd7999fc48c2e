import type { Editor } from "../editor/editor.ts";
import { fileTypeOf } from "../files/file-types.ts";

/** The files that an edit could reach now, the likeliest first. Reads signals. */
export function filesInHand({ entry, scene, scriptPath }: Editor): string[] {
  const paths = [entry.value?.source?.path, scene.path.value, scriptPath.value];
  return [...new Set(paths.filter((path) => path !== undefined))];
}

/** Whether a file plays a part in what is open, or may once that has loaded. Reads signals. */
export function isInUse({ scene, scriptPath }: Editor, path: string | undefined): boolean {
  if (path === undefined) return false;
  const isLoading = scene.isLoading.value;
  return isLoading || path === scriptPath.value || scene.dependencies.value.includes(path);
}

/** Opens a script, or a scene or library that the open one does not use. */
export function showFile(editor: Editor, path: string | undefined): void {
  if (path === undefined || filesInHand(editor).includes(path)) return;
  if (fileTypeOf(path).opensIn === "script") editor.script.value = { file: path };
  else if (!isInUse(editor, path)) editor.openScene(path);
}
