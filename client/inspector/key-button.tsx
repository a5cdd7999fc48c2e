import { Diamond } from "lucide-react";
import type { ReactNode } from "react";
import { indicesAt } from "../../core/animation/key-changes.ts";
import { newAnimation } from "../clips/clip-commands.tsx";
import { runCommand } from "../editor/command.ts";
import { useEditor } from "../editor/editor-context.ts";
import { advanceSprite } from "../posing/advance-sprite.ts";
import { drives } from "../posing/channels.ts";
import { keyProperties } from "../posing/key-properties.ts";
import { nodeAt } from "../posing/node-at.ts";
import { attempt } from "../ui/attempt.ts";
import { type Inspected, useInspected } from "./inspected.ts";

const STATES = {
  plain: "Add a track, and key this",
  animated: "Animated. Key this at the playhead",
  keyed: "Has a key at the playhead",
  unkeyed: "Changed, but not keyed yet",
};

interface KeyButtonProps {
  readonly label: string;
  readonly property: string;
}

/** Keys a property at the playhead, and shows whether it is animated and has a key there. */
export function KeyButton({ label, property }: KeyButtonProps): ReactNode {
  const editor = useEditor();
  const inspected = useInspected();
  const state = stateOf(inspected, property);
  function key(): void {
    if (!editor.entry.peek()) {
      runCommand(newAnimation, editor);
      return;
    }
    const node = nodeAt(editor.preview.current()?.root, inspected.shown.path);
    keyProperties(editor, [{ node: node.path, property }]);
    if (property === "frame") advanceSprite(editor, node);
  }
  return (
    <button
      type="button"
      className="button key-button"
      aria-label={`Key ${label}`}
      title={STATES[state]}
      data-state={state}
      disabled={inspected.readOnly}
      onClick={() => attempt(key)}
    >
      <Diamond />
    </button>
  );
}

function stateOf({ channels, unkeyed, time }: Inspected, property: string): keyof typeof STATES {
  if (unkeyed.some((change) => change.property === property)) return "unkeyed";
  const own = channels.filter((channel) => drives(channel, property));
  if (own.length === 0) return "plain";
  return own.some(({ track }) => indicesAt(track.keys.times, time).length > 0)
    ? "keyed"
    : "animated";
}
