import type * as Y from "yjs";
import type { Clip } from "../../core/animation/clip.ts";
import { fullName } from "../../core/animation/library.ts";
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
import { importReferences } from "../../core/document/operations/import-references.ts";
import { InputError } from "../../core/variant/input-error.ts";
import type { Editor } from "../editor/editor.ts";
import type { ClipEntry, LibraryEntry } from "./clip-entries.ts";

const NEW_PLAYER = "AnimationPlayer";

/** Adds an animation, or a copy of one, and opens it. A library, and a player for that, are made if there is none. */
export function addClip(
  editor: Editor,
  library: LibraryEntry | undefined,
  name: string,
  original?: ClipEntry,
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
      original && copyFor(doc, editor, original),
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

/** Embeds a copy of a library, which may be another file's, in the open scene. */
export function duplicateLibrary(editor: Editor, library: LibraryEntry, name: string): void {
  const doc = documentOf(editor);
  const entries = editor.scene.entries
    .peek()
    .filter((entry) => entry.player === library.player && entry.library.name === library.name);
  doc.transact(() => {
    const id = createLibrary(doc, library.player!, name);
    for (const entry of entries)
      createAnimation(doc, id, entry.shortName, copyFor(doc, editor, entry));
  });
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

/** A clip as `doc` can hold it: with the textures and sounds that its keys name declared there. */
function copyFor(doc: Y.Doc, { scene }: Editor, { source, clip }: ClipEntry): Clip {
  const path = source?.path ?? "";
  const origin = { path, sections: scene.sectionsOf(path) };
  const tracks = clip.tracks.map((track) => {
    const { values } = track.keys;
    if (values instanceof Float32Array) return track;
    return { ...track, keys: { ...track.keys, values: importReferences(doc, origin, values) } };
  });
  return { ...clip, tracks };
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
