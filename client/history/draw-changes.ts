import { computed, type ReadonlySignal } from "@preact/signals-core";
import type { KeyChange } from "../../core/document/diff/changes.ts";
import type { Editor } from "../editor/editor.ts";
import { DIAMOND, SMALL_DIAMOND } from "../timeline/glyphs.ts";
import { KeyColumns } from "../timeline/key-columns.ts";
import { type TimeAxis, xOf } from "../timeline/timeline-view.ts";
import { readToken } from "../ui/tokens.ts";
import { ROW_HEIGHT } from "../ui/use-visible-rows.ts";

type Paint = (context: CanvasRenderingContext2D) => void;

const OUTLINE = "M7 1.5 12.5 7 7 12.5 1.5 7zM7 3.4 3.4 7 7 10.6 10.6 7z";
const CROSS =
  "M3.7 2.4 7 5.7l3.3-3.3 1.3 1.3L8.3 7l3.3 3.3-1.3 1.3L7 8.3l-3.3 3.3-1.3-1.3L5.7 7 2.4 3.7z";
/** More lines than this in one row would only be a smear. */
const MAX_MOVE_LINES = 100;
/** Pixels from a key's centre to its corner. */
const KEY_RADIUS = 6;

/** In the order of painting. `timeOf` gives nothing for a key that does not take the mark. */
export const CHANGE_MARKS: readonly {
  readonly label: string;
  readonly shape: string;
  readonly color: `--${string}`;
  readonly timeOf: (key: KeyChange) => number | undefined;
}[] = [
  { label: "Moved from", shape: OUTLINE, color: "--warn", timeOf: (key) => key.formerTime },
  { label: "Removed", shape: CROSS, color: "--bad", timeOf: timeIf("removed") },
  { label: "Changed", shape: DIAMOND, color: "--warn", timeOf: timeIf("changed") },
  { label: "Added", shape: DIAMOND, color: "--good", timeOf: timeIf("added") },
];

interface TrackMarks {
  /** Ascending, for each of `CHANGE_MARKS`. */
  readonly times: readonly Float32Array[];
  readonly moves: readonly KeyChange[];
}

/** Paints what the comparison finds changed in the open clip, over the timeline's keys. */
export function changePainter({ comparison, selection, timeline }: Editor): ReadonlySignal<Paint> {
  const marksByTrack = computed(() => {
    const tracks = comparison.clipChange.value?.tracks ?? [];
    return new Map(tracks.map(({ id, keys }) => [id, marksOf(keys, selection.value.get(id))]));
  });
  return computed((): Paint => {
    const marks = marksByTrack.value;
    if (marks.size === 0) return () => undefined;
    const [axis, scrollTop] = [timeline.axis.value, timeline.scrollTop.value];
    const first = Math.floor(scrollTop / ROW_HEIGHT);
    const rows = timeline.rows.value.slice(
      first,
      Math.ceil((scrollTop + timeline.height.value) / ROW_HEIGHT),
    );
    return (context) => {
      const columns = new KeyColumns(axis);
      for (const [offset, row] of rows.entries()) {
        const y = Math.round((first + offset) * ROW_HEIGHT - scrollTop) + ROW_HEIGHT / 2;
        const inRow = row.tracks.flatMap(({ id }) => marks.get(id) ?? []);
        if (inRow[0] && row.kind === "track") drawTrackChange(context, inRow[0], axis, y);
        for (const [index, { shape, color }] of CHANGE_MARKS.entries()) {
          if (row.kind === "node" && shape === OUTLINE) continue;
          for (const { times } of inRow) columns.markAll(times[index]!);
          columns.paint(context, y, row.kind === "node" ? SMALL_DIAMOND : shape, readToken(color));
        }
      }
    };
  });
}

/** A selected key keeps the colour of selection. */
function marksOf(
  keys: readonly KeyChange[],
  selected: ReadonlySet<string> | undefined,
): TrackMarks {
  const unselected = keys.filter(({ id }) => !selected?.has(id));
  const times = CHANGE_MARKS.map(({ shape, timeOf }) =>
    Float32Array.from(
      (shape === DIAMOND ? unselected : keys).flatMap((key) => timeOf(key) ?? []),
    ).sort(),
  );
  return { times, moves: keys.filter(({ formerTime }) => formerTime !== undefined) };
}

/** Tints the row, and joins each moved key to where it was. */
function drawTrackChange(
  context: CanvasRenderingContext2D,
  { moves }: TrackMarks,
  axis: TimeAxis,
  y: number,
): void {
  context.fillStyle = readToken("--warn");
  context.globalAlpha = 0.06;
  context.fillRect(0, y - ROW_HEIGHT / 2, axis.width, ROW_HEIGHT);
  context.globalAlpha = 0.7;
  for (const { time, formerTime = time } of moves.length > MAX_MOVE_LINES ? [] : moves) {
    const length = Math.abs(time - formerTime) * axis.scale - 2 * KEY_RADIUS;
    const left = xOf(axis, Math.min(time, formerTime)) + KEY_RADIUS;
    if (length > 0) context.fillRect(left, y - 1, length, 2);
  }
  context.globalAlpha = 1;
}

function timeIf(status: KeyChange["status"]): (key: KeyChange) => number | undefined {
  return (key) => (key.status === status ? key.time : undefined);
}
