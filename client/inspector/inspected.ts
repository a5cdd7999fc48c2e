import { createContext, use, useMemo } from "react";
import type { Node } from "../../core/scene/node.ts";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { type Channel, channelsOf } from "../posing/channels.ts";
import type { PropertyChange } from "../posing/posing.ts";
import { useReadout, useSignal } from "../ui/use-signal.ts";

/** The node in the inspector. */
export interface Inspected {
  /** As the viewport shows it. Read it at once: it plays on. */
  readonly shown: Node;
  /** Its tracks in the open clip. */
  readonly channels: readonly Channel[];
  readonly unkeyed: readonly PropertyChange[];
  readonly time: number;
  readonly readOnly: boolean;
}

export const InspectedContext = createContext<Inspected | undefined>(undefined);

export function useInspected(): Inspected {
  return use(InspectedContext)!;
}

/** Follows a node of the scene at rest through playback and edits. */
export function useFollowedNode(node: Node): Inspected {
  const editor = useEditor();
  useReadout(editor.preview.inputs);
  const entry = useSignal(editor.entry);
  const unkeyed = useSignal(editor.posing.unkeyed);
  return {
    shown: shownCopyOf(editor, node),
    channels: useMemo(() => channelsOf(entry, node), [entry, node]),
    unkeyed: unkeyed.filter((change) => change.node === node.path),
    time: editor.playback.time.peek(),
    readOnly: !useSignal(editor.canEdit),
  };
}

function shownCopyOf({ preview }: Editor, node: Node): Node {
  try {
    return preview.current()?.root.findNode(node.path) ?? node;
  } catch {
    // The viewport says what is wrong. The inspector must stay, to mend it with.
    return node;
  }
}
