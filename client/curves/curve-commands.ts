import { MoveVertical, Spline } from "lucide-react";
import { HandleMode } from "../../core/animation/bezier-handles.ts";
import type { Variant } from "../../core/variant/variant.ts";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { type KeyPlace, selectionOf } from "../editor/key-selection.ts";
import { keysBetween } from "../timeline/hit-test.ts";
import { changeSelectedKeys } from "../timeline/key-edits.ts";
import { nearestTo } from "../timeline/time-grid.ts";
import { pickCurve, raiseBy } from "./curve-edits.ts";
import { HANDLE_MODES, withHandleMode, withSmoothHandles } from "./handles.ts";

/** Pixels by which a key press raises keys. */
const NUDGE = 8;

const mayEditKeys = ({ editable, selected }: Editor): boolean =>
  editable.value !== undefined && selected.value.size > 0;
const mayEditHandles = (editor: Editor): boolean =>
  mayEditKeys(editor) && [...editor.selected.value.keys()].some(({ type }) => type === "bezier");

export function setHandleMode(editor: Editor, mode: number): void {
  const ratio = editor.curves.ratio.peek();
  changeHandles(editor, (place) => withHandleMode(place, mode, ratio));
}

export const HANDLE_COMMANDS: readonly Command[] = [
  ...HANDLE_MODES.map((name, mode) => ({
    label: `Make Handles ${name}`,
    shortcuts: [String(mode + 1)],
    isEnabled: mayEditHandles,
    run: (editor: Editor) => setHandleMode(editor, mode),
  })),
  {
    label: "Smooth Handles",
    icon: Spline,
    shortcuts: ["5"],
    isEnabled: mayEditHandles,
    run: (editor) =>
      changeHandles(editor, (place) => withSmoothHandles(place, HandleMode.balanced)),
  },
];

export const fitCurves = {
  label: "Fit Curves to Panel",
  icon: MoveVertical,
  shortcuts: ["F", "Alt+F"],
  run({ curves, timeline }) {
    curves.fit();
    timeline.fit();
  },
} satisfies Command;

/** Their shortcuts work while the focus is on the curves. */
export const CURVE_COMMANDS: readonly Command[] = [
  ...HANDLE_COMMANDS,
  fitCurves,
  {
    label: "Raise Keys",
    shortcuts: ["Alt+Up"],
    isEnabled: mayEditKeys,
    run: (editor) => nudge(editor, NUDGE),
  },
  {
    label: "Lower Keys",
    shortcuts: ["Alt+Down"],
    isEnabled: mayEditKeys,
    run: (editor) => nudge(editor, -NUDGE),
  },
  { label: "Previous Key of the Curve", shortcuts: ["Left"], run: (editor) => step(editor, 0, -1) },
  { label: "Next Key of the Curve", shortcuts: ["Right"], run: (editor) => step(editor, 0, 1) },
  { label: "Previous Curve", shortcuts: ["Up"], run: (editor) => step(editor, -1, 0) },
  { label: "Next Curve", shortcuts: ["Down"], run: (editor) => step(editor, 1, 0) },
  {
    label: "Select All Keys of the Curves",
    shortcuts: ["Ctrl+A"],
    run({ curves, selection }) {
      const tracks = [...new Set(curves.shown.peek().map(({ track }) => track))];
      curves.picked.value = new Set();
      selection.value = selectionOf(keysBetween([{ tracks }], -Infinity, Infinity));
    },
  },
];

function changeHandles(editor: Editor, change: (place: KeyPlace) => Variant): void {
  changeSelectedKeys(editor, (place) =>
    place.track.type === "bezier" ? { value: change(place) } : {},
  );
}

function nudge(editor: Editor, pixels: number): void {
  editor.curves.hold();
  changeSelectedKeys(editor, raiseBy(editor, pixels));
}

/** Selects the next key along a curve, or the nearest on the next curve. It starts at the playhead. */
function step(editor: Editor, curveStep: number, keyStep: number): void {
  const { curves, selected, selection, playback, timeline } = editor;
  const shown = curves.shown.peek();
  const at = shown.findIndex(({ id }) => curves.picked.peek().has(id));
  const channel = shown[at < 0 ? 0 : at + curveStep];
  if (!channel) return;
  const from = shown[at]?.track;
  const current =
    from &&
    selected
      .peek()
      .get(from)
      ?.at(keyStep > 0 ? -1 : 0);
  const { track } = channel;
  const { times } = track.keys;
  const nearest = nearestTo(
    times,
    current === undefined ? playback.time.peek() : from!.keys.times[current]!,
  );
  const index = Math.max(
    0,
    Math.min(times.length - 1, nearest + (current === undefined ? 0 : keyStep)),
  );
  pickCurve(editor, channel);
  selection.value = selectionOf(times.length > 0 ? [{ track, index }] : []);
  timeline.reveal(times[index] ?? 0);
}
