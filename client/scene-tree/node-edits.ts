import { batch } from "@preact/signals-core";
import { duplicateNode } from "../../core/document/operations/duplicate-node.ts";
import { deleteNode, moveNode, type NodePlace } from "../../core/document/operations/edit-nodes.ts";
import { deleteTrack, updateTrack } from "../../core/document/operations/edit-tracks.ts";
import {
  childPath,
  isAtOrBelow,
  PathFollower,
} from "../../core/document/operations/path-follower.ts";
import { isModelPath } from "../../core/formats/project-file.ts";
import type { Node } from "../../core/scene/node.ts";
import { parseNodePath } from "../../core/scene/node-path.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { documentOf } from "../clips/clip-edits.ts";
import type { Editor } from "../editor/editor.ts";
import { baseNameOf } from "../files/file-routes.ts";
import { nodeAt } from "../posing/node-at.ts";
import { countOf } from "../ui/format.ts";
import { keepGlobalTransform } from "./keep-global-transform.ts";
import { addressIn, editTracks, type StoredTrack, storedEntries } from "./stored-tracks.ts";

/** Whether this person may add nodes to the open file. Reads signals. */
export function mayEditNodes(editor: Editor): boolean {
  const path = editor.scene.path.value ?? "";
  return !!editor.scene.root.value && !isModelPath(path) && !!editor.editableDocument(path);
}

/** Whether they may rename, move or delete this node: one of an instanced scene is not this file's. */
export function isOwnNode(editor: Editor, path: string): boolean {
  const attributes = editor.scene.sectionOfNode(path)?.attributes;
  return (
    mayEditNodes(editor) && !!attributes && (attributes.has("type") || attributes.has("instance"))
  );
}

export function sectionIdOf(editor: Editor, path: string): string {
  const { name } = nodeAt(editor.scene.root.peek(), path);
  if (isOwnNode(editor, path)) return editor.scene.sectionOfNode(path)!.id;
  throw new InputError(`${name} comes from another scene or a model. Change it there.`);
}

/** What a command on one node acts on: the whole selection, if the node is a part of it. Reads signals. */
export function branchesWith({ posing }: Editor, path: string): readonly string[] {
  return posing.nodes.value.includes(path) ? posing.branches.value : [path];
}

export function reparentNodes(editor: Editor, paths: readonly string[], parent: string): void {
  documentOf(editor).transact(() => {
    for (const path of paths) placeNode(editor, path, { parent });
  });
}

/** Selects the copies. */
export function duplicateNodes(editor: Editor, paths: readonly string[]): void {
  const doc = documentOf(editor);
  const ids = paths.map((path) => sectionIdOf(editor, path));
  const copies: string[] = [];
  doc.transact(() => {
    for (const [index, path] of paths.entries()) {
      const node = nodeAt(editor.scene.root.peek(), path);
      const name = freeName(node.parent!, node.name, copies);
      duplicateNode(doc, ids[index]!, name);
      copies.push(childPath(node.parent!.path, name));
    }
  });
  editor.posing.selectAll(copies);
}

/** Renames a node or gives it another parent. Tracks follow, in library files too. */
export function placeNode(editor: Editor, path: string, place: Partial<NodePlace>): void {
  const { scene, choice } = editor;
  const [doc, id] = [documentOf(editor), sectionIdOf(editor, path)];
  const node = nodeAt(scene.root.peek(), path);
  const { name = node.name, parent = node.parent?.path } = place;
  if (!node.parent && place.parent) throw new InputError("The root cannot go below another node.");
  const newParent = parent === undefined ? undefined : nodeAt(scene.root.peek(), parent);
  if (newParent?.children.some((child) => child !== node && child.name === name)) {
    throw new InputError(`${newParent.name} already has a child named “${name}”.`);
  }
  const to = parent === undefined ? "." : childPath(parent, name);
  const paths = new PathFollower(scene.sectionsOf(scene.path.peek()!), { from: path, to });
  const elsewhere = storedEntries(editor).filter(
    ({ source }) => source!.path !== scene.path.peek() && !isModelPath(source!.path),
  );
  batch(() => {
    doc.transact(() => {
      moveNode(doc, id, place);
      if (newParent && newParent !== node.parent) keepGlobalTransform(doc, id, node, newParent);
    });
    if (path === ".") return;
    editTracks(
      elsewhere.flatMap((entry) =>
        entry.clip.tracks.map((track) => ({
          ...addressIn(editor, entry, track.id),
          path: paths.follow(entry.root!.path, track.path),
        })),
      ),
      (track) => updateTrack(track.doc, track, { path: track.path }),
    );
    const chosen = choice.peek();
    if (chosen?.player) choice.value = { ...chosen, player: paths.follow(".", chosen.player) };
  });
}

/** The tracks, in any animation that this person may change, that lead to these nodes or below. */
export function tracksOfNodes(editor: Editor, paths: readonly string[]): StoredTrack[] {
  const root = editor.scene.root.peek();
  const isWithin = (other: Node | undefined): boolean =>
    other !== undefined && paths.some((path) => isAtOrBelow(other.path, path));
  return storedEntries(editor)
    .filter(({ player = "" }) => !isWithin(root?.findNode(player)))
    .flatMap((entry) =>
      entry.clip.tracks
        .filter(({ path }) => isWithin(entry.root?.findNode(parseNodePath(path).node)))
        .map(({ id }) => addressIn(editor, entry, id)),
    );
}

export function removeNodes(
  editor: Editor,
  paths: readonly string[],
  tracks: readonly StoredTrack[],
): void {
  const [doc, ids] = [documentOf(editor), paths.map((path) => sectionIdOf(editor, path))];
  doc.transact(() => {
    for (const id of ids) deleteNode(doc, id);
    editTracks(tracks, (track) => deleteTrack(track.doc, track));
  });
}

/** `wanted`, or else with the first number after it that no child of `parent` has, as in Godot. */
export function freeName(parent: Node, wanted: string, addedPaths: readonly string[] = []): string {
  const taken = new Set([...parent.children.map(({ path }) => path), ...addedPaths]);
  const stem = wanted.replace(/\d+$/, "");
  let name = wanted;
  for (let number = 2; taken.has(childPath(parent.path, name)); number++) name = stem + number;
  return name;
}

/** "Arm", or "3 nodes". */
export function describeNodes(paths: readonly string[]): string {
  return paths.length === 1 ? baseNameOf(paths[0]!) : countOf(paths.length, "node");
}
