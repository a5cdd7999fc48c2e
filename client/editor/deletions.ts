import { effect, untracked } from "@preact/signals-core";
import type { ClipEntry } from "../clips/clip-entries.ts";
import { baseNameOf } from "../files/file-routes.ts";
import { countOf } from "../ui/format.ts";
import { showToast } from "../ui/toasts.tsx";
import type { Editor } from "./editor.ts";
import { countKeys, placesOf, selectionOf } from "./key-selection.ts";

/** Lets go of what has been deleted under this person's hands, and says so if another did it. */
export function reportDeletions(editor: Editor): () => void {
  const stops = [watchFiles(editor), watchClip(editor), watchKeys(editor), watchNode(editor)];
  return () => {
    for (const stop of stops) stop();
  };
}

export function tellOfDeletion({ files }: Editor, what: string): void {
  if (!files.isLastChangeMine) showToast(`A colleague deleted ${what}.`, "error");
}

/** A file that was only moved keeps its document, and stays open. */
function watchFiles(editor: Editor): () => void {
  const { files, scene, script, scriptPath, choice } = editor;
  let before = files.entries.peek();
  return files.entries.subscribe((now) => {
    const follow = (path: string | undefined, goTo: (path: string | undefined) => void): void => {
      const old = before.get(path ?? "");
      if (!old || now.has(old.path)) return;
      const moved = files.list.peek().find(({ documentId }) => documentId === old.documentId);
      if (!moved) showToast(`${baseNameOf(old.path)} was deleted from the project.`, "error");
      goTo(moved?.path);
    };
    follow(scriptPath.peek(), (path) => {
      const file = path && script.peek()!.file.replace(scriptPath.peek()!, () => path);
      script.value = file ? { file } : undefined;
    });
    follow(scene.path.peek(), (path) => {
      const chosen = choice.peek();
      if (path === undefined) scene.close();
      else editor.openScene(path, chosen && { ...chosen, identity: undefined });
    });
    before = now;
  });
}

function watchClip(editor: Editor): () => void {
  const { scene, entry, choice } = editor;
  let before: { entry?: ClipEntry; path?: string } = {};
  return effect(() => {
    const { entry: last, path } = before;
    before = { entry: entry.value, path: scene.path.value };
    const isSameScene = path === before.path && scene.state.peek().kind === "open";
    if (!last || before.entry || !isSameScene || choice.peek()?.name !== last.name) return;
    tellOfDeletion(editor, `the animation “${last.name}”`);
    choice.value = undefined;
  });
}

function watchKeys(editor: Editor): () => void {
  const { entry, selection, selected } = editor;
  let identity: string | undefined;
  return entry.subscribe((open) => {
    const isSameClip = open !== undefined && open.identity === identity;
    identity = open?.identity;
    const held = [...selection.peek().values()].reduce((sum, ids) => sum + ids.size, 0);
    const lost = held - countKeys(selected.peek());
    if (!isSameClip || lost === 0) return;
    tellOfDeletion(editor, `${countOf(lost, "key")} that you had selected`);
    selection.value = selectionOf(placesOf(selected.peek()));
  });
}

function watchNode(editor: Editor): () => void {
  const { scene, selectedNode } = editor;
  let before: { path?: string; sectionId?: string } = {};
  return effect(() => {
    const [root, path] = [scene.root.value, selectedNode.value];
    untracked(() => {
      if (!root || path === undefined || root.findNode(path)) {
        before = { path, sectionId: path && scene.sectionOfNode(path)?.id };
        return;
      }
      // A node that was renamed or moved keeps its section.
      const wasHere = path === before.path;
      const moved = wasHere ? scene.pathOfSection(before.sectionId) : undefined;
      if (wasHere && moved === undefined) tellOfDeletion(editor, `the node “${baseNameOf(path)}”`);
      if (wasHere) selectedNode.value = moved;
    });
  });
}
