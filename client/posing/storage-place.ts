import type * as Y from "yjs";
import { ensureNodeSection } from "../../core/document/operations/edit-nodes.ts";
import { isModelPath } from "../../core/formats/project-file.ts";
import { Node } from "../../core/scene/node.ts";
import { Resource } from "../../core/scene/resource.ts";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import { InputError } from "../../core/variant/input-error.ts";
import type { Editor } from "../editor/editor.ts";

/** The document that holds an object's properties, if this person may change them. Reads signals. */
export function documentOfObject(editor: Editor, object: SceneObject): Y.Doc | undefined {
  const origin = object instanceof Resource ? object.origin : undefined;
  const path = object instanceof Node ? editor.scene.path.value : origin?.sectionId && origin.path;
  return path && !isModelPath(path) ? editor.editableDocument(path) : undefined;
}

/** Runs `edit` on the section of a node or resource, as one step of the undo history. */
export function editObject(
  editor: Editor,
  object: SceneObject,
  edit: (doc: Y.Doc, sectionId: string) => void,
): void {
  const doc = documentOfObject(editor, object);
  if (!doc && !editor.canEdit.peek()) throw new InputError("You can no longer edit this file.");
  if (!doc) {
    throw new InputError(
      "This comes from a model, and can only be animated. Key it, or add the model to a scene.",
    );
  }
  doc.transact(() => {
    const sectionId =
      object instanceof Node
        ? ensureNodeSection(doc, object.path, instancesAround(object))
        : (object as Resource).origin!.sectionId!;
    edit(doc, sectionId);
  });
}

/** The paths of the instanced scenes that a node is a part of, outermost first. */
export function instancesAround({ owner }: Node): string[] {
  return owner?.parent ? [...instancesAround(owner), owner.path] : [];
}
