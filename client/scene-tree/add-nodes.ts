import type * as Y from "yjs";
import {
  addInstance,
  addNode,
  ensureNodeSection,
} from "../../core/document/operations/edit-nodes.ts";
import { addResource } from "../../core/document/operations/edit-sections.ts";
import { childPath } from "../../core/document/operations/path-follower.ts";
import type { Properties } from "../../core/formats/section.ts";
import { definedEntries } from "../../core/formats/section.ts";
import { IDENTITY_2D } from "../../core/math/transform-2d.ts";
import { loadScene } from "../../core/preview/load-scene.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { packNumbers } from "../../core/variant/packed.ts";
import { math } from "../../core/variant/variant.ts";
import { documentOf } from "../clips/clip-edits.ts";
import type { Editor } from "../editor/editor.ts";
import { baseNameOf } from "../files/file-routes.ts";
import { nodeAt } from "../posing/node-at.ts";
import { instancesAround } from "../posing/storage-place.ts";
import { once } from "../ui/once.ts";
import { freeName } from "./node-edits.ts";

/** What a new node needs in order to be seen at once. */
const STARTING_PROPERTIES = new Map<string, (doc: Y.Doc) => Properties>([
  ["MeshInstance3D", (doc) => ({ mesh: addResource(doc, { type: "BoxMesh" }).reference })],
  [
    "Polygon2D",
    () => ({ polygon: packNumbers("PackedVector2Array", [-50, -50, 50, -50, 50, 50, -50, 50]) }),
  ],
  ["Line2D", () => ({ points: packNumbers("PackedVector2Array", [0, 0, 100, 0]) })],
  ["ColorRect", () => ({ offset_right: 100, offset_bottom: 100 })],
  ["Label", () => ({ offset_right: 40, offset_bottom: 23, text: "Label" })],
  ["Label3D", () => ({ text: "Label" })],
  ["Bone2D", () => ({ rest: math("Transform2D", IDENTITY_2D) })],
]);

export function addChildNode(editor: Editor, parentPath: string, type: string): void {
  addBelow(editor, parentPath, type, (doc, name) => {
    const properties = new Map(definedEntries(STARTING_PROPERTIES.get(type)?.(doc) ?? {}));
    addNode(doc, { name, parent: parentPath, type, properties });
  });
}

/** Adds a scene or model of the project, and frames it: its size could be anything. */
export async function addChildScene(
  editor: Editor,
  parentPath: string,
  path: string,
): Promise<void> {
  const { files, scene, viewport } = editor;
  const loaded = await loadScene(path, async (wanted) => (await files.read(wanted)).file);
  if (loaded.paths.includes(scene.path.peek()!)) {
    throw new InputError(`${path} uses this scene, so it cannot be put inside it.`);
  }
  const wanted =
    baseNameOf(path)
      .replace(/\.\w+$/, "")
      .replace(/[.:@"%]/g, "_") || "Scene";
  const added = addBelow(editor, parentPath, wanted, (doc, name) =>
    addInstance(doc, { name, parent: parentPath }, path),
  );
  once(
    () => scene.root.value?.findNode(added) !== undefined,
    () => viewport.fitRequests.value++,
  );
}

/** Selects the new node, and gives its path. */
function addBelow(
  editor: Editor,
  parentPath: string,
  wanted: string,
  add: (doc: Y.Doc, name: string) => void,
): string {
  const doc = documentOf(editor);
  const parent = nodeAt(editor.scene.root.peek(), parentPath);
  const name = freeName(parent, wanted);
  doc.transact(() => {
    ensureNodeSection(doc, parentPath, instancesAround(parent));
    add(doc, name);
  });
  const path = childPath(parentPath, name);
  editor.posing.select(path);
  return path;
}
