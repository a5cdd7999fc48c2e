import type { ReactNode } from "react";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { countKeys, spanOf } from "../editor/key-selection.ts";
import { countOf } from "../ui/format.ts";
import { useDerived } from "../ui/use-signal.ts";
import { keyText } from "./key-text.ts";
import { trackName } from "./rows.ts";
import { formatTime } from "./time-grid.ts";

/** Says in words what the canvas shows as selected. Screen readers announce it as it changes. */
export function SelectionSummary(): ReactNode {
  const editor = useEditor();
  return (
    <output className="selection-summary truncate faint" aria-label="Selection">
      {useDerived(() => describeSelection(editor))}
    </output>
  );
}

function describeSelection(editor: Editor): string {
  const selected = [...editor.selected.value];
  const count = countKeys(editor.selected.value);
  if (count === 0) return "No keys selected";
  const { from, to } = spanOf(editor.selected.value);
  if (count > 1) {
    const times = from === to ? formatTime(from) : `${formatTime(from)} to ${formatTime(to)}`;
    return `${countOf(count, "key")} on ${countOf(selected.length, "track")} at ${times} s`;
  }
  const [track, [index = 0]] = selected[0]!;
  const verdict =
    track.type === "method" ? `, ${editor.calls.verdicts.value(track, index).mark}` : "";
  return `${trackName(track)} at ${formatTime(from)} s: ${keyText(track, index)}${verdict}`;
}
