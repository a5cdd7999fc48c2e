import { batch } from "@preact/signals-core";
import type { Editor } from "../editor/editor.ts";
import { channelsOf, drives, isTransformPart } from "./channels.ts";
import { keyProperties } from "./key-properties.ts";
import { nodeAt } from "./node-at.ts";
import type { PropertyChange } from "./posing.ts";
import { documentOfObject } from "./storage-place.ts";
import { holderOf, storeProperty } from "./store-property.ts";

/** As one step to undo. */
export function changeProperties(editor: Editor, changes: readonly PropertyChange[]): void {
  const changeAll = (): void => {
    for (const change of changes) changeProperty(editor, change);
  };
  const doc = editor.editableDocument(editor.scene.path.peek() ?? "");
  if (doc) doc.transact(changeAll);
  else changeAll();
}

/**
 * Commits what someone has dragged or typed. Auto-key keys it if it is animated or a part of a
 * transform. Otherwise it goes into the scene, unless the animation would hide it there: then it
 * waits to be keyed.
 */
export function changeProperty(editor: Editor, change: PropertyChange): void {
  const { posing, playback } = editor;
  const root = editor.scene.root.peek();
  const channels = channelsOf(editor.entry.peek(), nodeAt(root, change.node));
  const isAnimated = channels.some((channel) => drives(channel, change.property));
  const mayKey = editor.editable.peek() !== undefined;
  const isKeyed =
    mayKey && posing.isAutoKeying.peek() && (isAnimated || isTransformPart(change.property));
  const isFixed = !documentOfObject(editor, holderOf(root, change).holder);
  if (!isKeyed && !(mayKey && (isAnimated || isFixed))) {
    storeProperty(editor, change);
    return;
  }
  batch(() => {
    playback.pause();
    posing.hold(change);
    if (isKeyed) keyProperties(editor, [change]);
  });
}
