import type { Editor } from "../editor/editor.ts";
import { placesOf, selectionOf, timeOf, withKeys } from "../editor/key-selection.ts";
import { shortcutOf } from "../editor/shortcuts.ts";
import { keysAtTime, keyTimeBeyond, nearestKeyTime } from "./hit-test.ts";
import type { Row } from "./rows.ts";

/** What the plain keys do while the timeline has the focus, for the list of shortcuts. */
export const NAVIGATION_HELP = [
  { label: "Previous or next track", shortcuts: ["Up", "Down"] },
  { label: "Select the previous or next key", shortcuts: ["Left", "Right"] },
  { label: "Add it to the selection", shortcuts: ["Shift+Left", "Shift+Right"] },
  { label: "Fold a node, or edit the key", shortcuts: ["Enter"] },
];

/** Walks rows and keys with the keyboard. Returns whether the press meant something here. */
export function navigateKeys(editor: Editor, event: KeyboardEvent): boolean {
  const row = editor.timeline.activeRow.peek();
  switch (shortcutOf(event)) {
    case "Up":
      return moveToRow(editor, -1);
    case "Down":
      return moveToRow(editor, 1);
    case "Left":
    case "Shift+Left":
      return selectBeyond(editor, -1, event);
    case "Right":
    case "Shift+Right":
      return selectBeyond(editor, 1, event);
    case "Enter":
      if (row?.kind === "node") editor.timeline.toggleNode(row.node);
      else document.querySelector<HTMLElement>(".key-inspector input")?.focus();
      return true;
    default:
      return false;
  }
}

function moveToRow(editor: Editor, direction: 1 | -1): boolean {
  const { rows, activeRow, activeRowId } = editor.timeline;
  const current = activeRow.peek();
  const row = rows.peek()[current ? rows.peek().indexOf(current) + direction : 0];
  if (!row) return true;
  const [from] = current ? selectedTimesIn(editor, current) : [];
  const time = from === undefined ? undefined : nearestKeyTime(row, from);
  activeRowId.value = row.id;
  if (time !== undefined) editor.selection.value = selectionOf(keysAtTime(row, time));
  return true;
}

function selectBeyond(editor: Editor, direction: 1 | -1, { shiftKey }: KeyboardEvent): boolean {
  const { timeline, selection, playback } = editor;
  const row = timeline.activeRow.peek() ?? timeline.rows.peek()[0];
  if (!row) return true;
  const edge = selectedTimesIn(editor, row).at(direction > 0 ? -1 : 0);
  const time =
    edge === undefined
      ? nearestKeyTime(row, playback.time.peek())
      : keyTimeBeyond([row], edge, direction);
  timeline.activeRowId.value = row.id;
  if (time === undefined) return true;
  const next = selectionOf(keysAtTime(row, time));
  selection.value = shiftKey ? withKeys(selection.peek(), next) : next;
  timeline.reveal(time);
  return true;
}

function selectedTimesIn(editor: Editor, row: Row): number[] {
  const tracks = new Set(row.tracks);
  const places = placesOf(editor.selected.peek()).filter(({ track }) => tracks.has(track));
  return places.map(timeOf).sort((a, b) => a - b);
}
