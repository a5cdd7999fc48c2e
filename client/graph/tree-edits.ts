// Edits of the AnimationTree node itself.
import type * as Y from "yjs";
import { replaceResource } from "../../core/document/operations/edit-graph-nodes.ts";
import { addNode } from "../../core/document/operations/edit-nodes.ts";
import { setProperties } from "../../core/document/operations/edit-resources.ts";
import { isAtOrBelow } from "../../core/document/operations/path-follower.ts";
import { referenceFinder } from "../../core/formats/map-references.ts";
import { isModelPath } from "../../core/formats/project-file.ts";
import { resolveExternalPath } from "../../core/formats/references.ts";
import { nodePathOf } from "../../core/formats/section.ts";
import type { Node } from "../../core/scene/node.ts";
import { variantsEqual } from "../../core/variant/equals.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { nodePath, type Variant } from "../../core/variant/variant.ts";
import type { Editor } from "../editor/editor.ts";
import type { EditableSection } from "./graph-edits.ts";
import { CHOICE_PARAMETER } from "./tree-preview.ts";

/** Adds a tree beside the open animation's player, which lends it its animations. */
export function addTree(editor: Editor, rootType: string): void {
  const doc = sceneToEdit(editor);
  const root = editor.scene.root.peek()!;
  const players = root.subtree().filter((node) => node.isA("AnimationPlayer"));
  const player = players.find(({ path }) => path === editor.entry.peek()?.player) ?? players[0];
  const parent = player?.parent ?? root;
  let name = "AnimationTree";
  for (let number = 2; parent.findNode(name); number++) name = `AnimationTree${number}`;
  const properties = new Map<string, Variant>();
  if (player) properties.set("anim_player", nodePath(player.parent ? `../${player.name}` : ".."));
  doc.transact(() => {
    const id = addNode(doc, { type: "AnimationTree", name, parent: parent.path, properties });
    replaceResource(doc, id, "tree_root", { type: rootType });
  });
  editor.graph.openTree(parent.parent ? `${parent.path}/${name}` : name);
}

/** The old graph's parameters go with it. */
export function replaceRoot(editor: Editor, type: string): void {
  const { doc, id } = treeToEdit(editor);
  const stored = editor.scene.sectionOfNode(editor.graph.tree.peek()!.path)!.properties.keys();
  const parameters = [...stored].filter((name) => name.startsWith("parameters/"));
  doc.transact(() => {
    setProperties(doc, id, new Map(parameters.map((name) => [name, undefined])));
    replaceResource(doc, id, "tree_root", { type });
  });
  editor.graph.goTo("");
}

/** What this person has driven away from the values that the game starts with. Reads signals. */
export function unsavedParameters({ graph }: Editor): Map<string, Variant> {
  const { preview, tree } = graph;
  const changes = [...(tree.value?.parameters.keys() ?? [])]
    .filter((name) => preview.driven.value.has(name) || CHOICE_PARAMETER.test(name))
    .map((name) => [name, preview.valueOf(name) ?? null] as const);
  return new Map(changes.filter(([name, value]) => !variantsEqual(value, tree.value?.get(name))));
}

export function saveParameters(editor: Editor): void {
  const { doc, id } = treeToEdit(editor);
  setProperties(doc, id, unsavedParameters(editor));
}

/** Where a tree's parameters may be stored: in the open scene, and in those that it instances. */
export function sectionsOfTree(editor: Editor, tree: Node): EditableSection[] {
  const found: EditableSection[] = [];
  const pathsByFile = new Map([[editor.scene.path.peek() ?? "", tree.path]]);
  // A map's iterator also visits what is added on the way.
  for (const [file, path] of pathsByFile) {
    const [sections, doc] = [editor.scene.sectionsOf(file), editor.editableDocument(file)];
    const findResource = referenceFinder(sections);
    for (const node of sections.filter(({ tag }) => tag === "node")) {
      const own = nodePathOf(node);
      if (own === path && doc) found.push({ doc, id: node.id });
      const link = isAtOrBelow(path, own) && findResource(node.attributes.get("instance"));
      const instanced = link && resolveExternalPath(file, link);
      if (instanced)
        pathsByFile.set(instanced, own === "." ? path : path.slice(own.length + 1) || ".");
    }
  }
  return found;
}

function treeToEdit(editor: Editor): EditableSection {
  const doc = sceneToEdit(editor);
  const section = editor.scene.sectionOfNode(editor.graph.tree.peek()?.path ?? "");
  if (section) return { doc, id: section.id };
  throw new InputError("This tree belongs to an instanced scene. Open that scene to change it.");
}

function sceneToEdit(editor: Editor): Y.Doc {
  const path = editor.scene.path.peek() ?? "";
  if (isModelPath(path)) throw new InputError("A model holds no tree. Add the model to a scene.");
  const doc = editor.editableDocument(path);
  if (!doc) throw new InputError("Ask an owner to make you an editor.");
  return doc;
}
