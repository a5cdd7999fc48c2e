import { batch } from "@preact/signals-core";
import type * as Y from "yjs";
import {
  addTransition,
  connectGraphNodes,
  deleteGraphLinks,
  transitionInput,
  type Wire,
} from "../../core/document/operations/edit-graph-links.ts";
import {
  addGraphNode,
  deleteGraphNodes,
  followGraphNodes,
  followParameter,
  moveGraphNodes,
  type Renaming,
  renameGraphNode,
} from "../../core/document/operations/edit-graph-nodes.ts";
import type { Vector } from "../../core/math/vector.ts";
import { Resource } from "../../core/scene/resource.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { stringName, type Variant } from "../../core/variant/variant.ts";
import type { Editor } from "../editor/editor.ts";
import { classOfKind } from "./node-kinds.ts";
import { identityOf, parameterAt } from "./open-graph.ts";
import { sectionsOfTree } from "./tree-edits.ts";

export interface EditableSection {
  readonly doc: Y.Doc;
  readonly id: string;
}

/** Undefined when this person may not change the resource. Reads signals. */
export function editableOf(
  editor: Editor,
  resource: SceneObject | undefined,
): EditableSection | undefined {
  const origin = resource instanceof Resource ? resource.origin : undefined;
  const doc = origin && editor.editableDocument(origin.path);
  return doc && origin.sectionId !== undefined ? { doc, id: origin.sectionId } : undefined;
}

/** Reads signals. */
export function mayEditGraph(editor: Editor): boolean {
  return editableOf(editor, editor.graph.open.value?.resource) !== undefined;
}

/** Like `editableOf`, but throws the reason. By default, the open graph. */
export function sectionToEdit(
  editor: Editor,
  resource = editor.graph.open.peek()?.resource,
): EditableSection {
  const editable = editableOf(editor, resource);
  if (editable) return editable;
  if (!editor.canEdit.peek()) throw new InputError("You can only look at this graph now.");
  throw new InputError("This is kept in a file that is not open for editing. Upload that file.");
}

export function addItem(editor: Editor, kindName: string, position: Vector): void {
  const inputs = [0, 1].flatMap((index) => transitionInput(index, `state_${index}`));
  const properties = new Map(kindName === "Transition" ? inputs : []);
  add(editor, { kindName, name: kindName, properties, position });
}

export function addAnimationItem(editor: Editor, animation: string, position: Vector): void {
  const properties = new Map([["animation", stringName(animation)]]);
  const name = animation.replaceAll(/[/:.]/g, "_");
  add(editor, { kindName: "Animation", name, properties, position });
}

export function moveItems(editor: Editor, positions: ReadonlyMap<string, Vector>): void {
  const { dragged } = editor.graph;
  try {
    const { doc, id } = sectionToEdit(editor);
    moveGraphNodes(doc, id, positions);
    dragged.value = new Map([...dragged.peek(), ...positions]);
  } catch (error) {
    dragged.value = new Map();
    throw error;
  }
}

/** Adds a wire, or in a state machine a transition, which it selects. */
export function connect(editor: Editor, wire: Wire): void {
  const { doc, id } = sectionToEdit(editor);
  if (editor.graph.open.peek()?.kind === "blendTree") connectGraphNodes(doc, id, wire);
  else editor.graph.select([addTransition(doc, id, wire)]);
}

export function renameItem(editor: Editor, old: string, name: string): void {
  const { doc, id } = sectionToEdit(editor);
  doc.transact(() => keepParameters(editor, renameGraphNode(doc, id, old, name.trim())));
}

/** `Start`, `End` and `output` stay. */
export function deleteSelection(editor: Editor): void {
  const { graph } = editor;
  const { doc, id } = sectionToEdit(editor);
  const links = graph.selectedLinks.peek().map(({ name }) => name);
  const items = graph.selectedItems.peek().flatMap(({ name, resource }) => (resource ? name : []));
  batch(() => {
    graph.select([]);
    doc.transact(() => {
      deleteGraphLinks(doc, id, links);
      keepParameters(editor, deleteGraphNodes(doc, id, items));
    });
  });
}

interface NewItem {
  readonly kindName: string;
  readonly name: string;
  readonly properties: ReadonlyMap<string, Variant>;
  readonly position: Vector;
}

function add(editor: Editor, { kindName, ...item }: NewItem): void {
  const { doc, id } = sectionToEdit(editor);
  editor.graph.select([addGraphNode(doc, id, { ...item, type: classOfKind(kindName) })]);
}

/** In each tree of the scene, and at each place where it uses the open graph. */
function keepParameters(editor: Editor, renaming: Renaming): void {
  const { graph } = editor;
  const open = graph.open.peek()!;
  for (const tree of graph.trees.peek()) {
    for (const [path, { site }] of tree.graph?.nodes ?? []) {
      if (identityOf(site.resource) !== identityOf(open.resource)) continue;
      for (const { doc, id } of sectionsOfTree(editor, tree)) {
        followGraphNodes(doc, id, parameterAt(path, ""), renaming);
      }
    }
  }
  const driven = [...graph.preview.driven.peek()].flatMap(([name, value]) => {
    const followed = followParameter(name, parameterAt(open.path, ""), renaming);
    return followed === undefined ? [] : [[followed, value] as const];
  });
  graph.preview.driven.value = new Map(driven);
}
