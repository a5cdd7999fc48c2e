import type * as Y from "yjs";
import type { Clip } from "../../core/animation/clip.ts";
import {
  createLibrary,
  deleteLibrary,
  renameLibrary,
} from "../../core/document/operations/attach-libraries.ts";
import { checkAnimationName } from "../../core/document/operations/check.ts";
import {
  createAnimation,
  deleteAnimation,
  renameAnimation,
} from "../../core/document/operations/edit-library.ts";
import { addNode } from "../../core/document/operations/edit-nodes.ts";
import { followAnimations } from "../../core/document/operations/edit-player.ts";
import { InputError } from "../../core/variant/input-error.ts";
import type { Editor } from "../editor/editor.ts";
import { type ClipEntry, fullName, type LibraryEntry } from "./clip-entries.ts";

const NEW_PLAYER = "AnimationPlayer";

/** Adds an animation and opens it. A library, and a player for that, are made if there is none. */
export function addClip(
  editor: Editor,
  library: LibraryEntry | undefined,
  name: string,
  content?: Clip,
): void {
  checkAnimationName(name);
  const doc = documentOf(editor, library?.source?.path);
  const player = library ? library.player : NEW_PLAYER;
  doc.transact(() => {
    if (!library) addNode(doc, { name: NEW_PLAYER, parent: ".", type: "AnimationPlayer" });
    createAnimation(
      doc,
      library?.source?.sectionId ?? createLibrary(doc, player!, ""),
      name,
      content,
    );
  });
  editor.choice.value = { player, name: fullName(library?.name ?? "", name) };
}

export function renameClip(
  editor: Editor,
  { library, shortName, name }: ClipEntry,
  newName: string,
): void {
  const doc = documentOf(editor, library.source?.path);
  doc.transact(() => {
    renameAnimation(doc, library.source!.sectionId, shortName, newName);
    followInPlayer(editor, library, (old) =>
      old === name ? fullName(library.name, newName) : old,
    );
  });
}

export function deleteClip(editor: Editor, { library, shortName, name }: ClipEntry): void {
  const doc = documentOf(editor, library.source?.path);
  doc.transact(() => {
    deleteAnimation(doc, library.source!.sectionId, shortName);
    followInPlayer(editor, library, (old) => (old === name ? "" : old));
  });
}

export function addLibrary(editor: Editor, player: string, name: string): void {
  createLibrary(documentOf(editor), player, name);
}

export function changeLibraryName(editor: Editor, library: LibraryEntry, newName: string): void {
  const doc = documentOf(editor);
  doc.transact(() => {
    renameLibrary(doc, library.source!.sectionId, newName);
    followInPlayer(
      editor,
      library,
      inLibrary(library, (name) => fullName(newName, name)),
    );
  });
}

export function removeLibrary(editor: Editor, library: LibraryEntry): void {
  const doc = documentOf(editor);
  doc.transact(() => {
    deleteLibrary(doc, library.source!.sectionId);
    followInPlayer(
      editor,
      library,
      inLibrary(library, () => ""),
    );
  });
}

/** The document of a file, or else of the open scene. */
export function documentOf(editor: Editor, path = editor.scene.path.peek()): Y.Doc {
  const doc = editor.editableDocument(path ?? "");
  if (!doc) throw new InputError("You can no longer edit this file.");
  return doc;
}

function followInPlayer(
  editor: Editor,
  { player }: LibraryEntry,
  rename: (name: string) => string,
): void {
  const section = player === undefined ? undefined : editor.scene.sectionOfNode(player);
  if (section) followAnimations(documentOf(editor), section.id, rename);
}

/** Applies `rename` to the short names of one library's animations, and leaves other names. */
function inLibrary(
  library: LibraryEntry,
  rename: (shortName: string) => string,
): (name: string) => string {
  return (name) => {
    const shortName = name.slice(name.indexOf("/") + 1);
    return fullName(library.name, shortName) === name ? rename(shortName) : name;
  };
}
