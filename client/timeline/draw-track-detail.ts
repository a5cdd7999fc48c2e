import { type Track, UpdateMode } from "../../core/animation/clip.ts";
import { keyValue } from "../../core/animation/keys.ts";
import { sampleBezier } from "../../core/animation/sampling/bezier.ts";
import { variantsEqual } from "../../core/variant/equals.ts";
import { asComponents } from "../../core/variant/read.ts";
import { CALL_MARKS, type CallMark } from "../calls/verdict-marks.ts";
import { readToken } from "../ui/tokens.ts";
import { cssColor } from "./draw-ruler.ts";
import { spriteOf, stamp } from "./glyphs.ts";
import { visibleRange } from "./key-columns.ts";
import { keyCaption } from "./key-text.ts";
import { type TimeAxis, timeAt, xOf } from "./timeline-view.ts";

/** The fewest pixels between keys at which what lies between them is drawn. */
const SPAN_ROOM = 14;
const CAPTION_ROOM = 30;
/** Pixels. */
const CURVE_STEP = 6;
const CURVE_HEIGHT = 16;

export interface TrackLane {
  readonly axis: TimeAxis;
  readonly track: Track;
  /** The middle of its row. */
  readonly y: number;
}

/** What happens between keys: a ramp from colour to colour, or a line where a value holds. */
export function drawSpans(context: CanvasRenderingContext2D, lane: TrackLane): void {
  const { axis, track, y } = lane;
  const { type, keys } = track;
  const { first, end } = visibleRange(keys.times, axis);
  for (let index = Math.max(1, first); index <= Math.min(end, keys.times.length - 1); index++) {
    const from = Math.max(-axis.width, xOf(axis, keys.times[index - 1]!));
    const to = Math.min(2 * axis.width, xOf(axis, keys.times[index]!));
    if (to - from < SPAN_ROOM) continue;
    const values = [keyValue(type, keys, index - 1), keyValue(type, keys, index)];
    const [before, after] = values.map((value) => asComponents(value, "Color"));
    if (before && after) {
      const ramp = context.createLinearGradient(from, 0, to, 0);
      ramp.addColorStop(0, cssColor(before));
      ramp.addColorStop(1, cssColor(track.updateMode === UpdateMode.discrete ? before : after));
      context.fillStyle = ramp;
      context.fillRect(from, y - 3, to - from, 6);
    } else if (variantsEqual(values[0], values[1]) && !keyCaption(track, index)) {
      context.fillStyle = readToken("--line-strong");
      context.fillRect(from, y - 1, to - from, 2);
    }
  }
}

/** A Bezier track's shape, stretched to the height of its row. */
export function drawCurve(context: CanvasRenderingContext2D, { axis, track, y }: TrackLane): void {
  const { times } = track.keys;
  if (times.length < 2) return;
  const from = Math.max(0, xOf(axis, times[0]!));
  const count = Math.floor((Math.min(axis.width, xOf(axis, times.at(-1)!)) - from) / CURVE_STEP);
  const values = Array.from({ length: count + 1 }, (_, at) =>
    sampleBezier(track.keys, Infinity, timeAt(axis, from + at * CURVE_STEP)),
  );
  const [low, high] = [Math.min(...values), Math.max(...values)];
  context.beginPath();
  for (const [at, value] of values.entries()) {
    const lift = (value - (low + high) / 2) / (high - low || 1);
    context.lineTo(from + at * CURVE_STEP, y - lift * CURVE_HEIGHT);
  }
  context.strokeStyle = readToken("--text-faint");
  context.lineWidth = 1;
  context.stroke();
}

/** Writes beside each key what it calls, plays or sets, as far as there is room. */
export function drawCaptions(context: CanvasRenderingContext2D, lane: TrackLane): void {
  const { axis, track, y } = lane;
  const { times } = track.keys;
  const { first, end } = visibleRange(times, axis);
  context.fillStyle = readToken("--text-soft");
  for (let index = first; index < end; index++) {
    const x = xOf(axis, times[index]!);
    const next = times[index + 1];
    const room = (next === undefined ? axis.width + CAPTION_ROOM : xOf(axis, next)) - x;
    const caption = room >= CAPTION_ROOM && keyCaption(track, index);
    if (caption) context.fillText(shorten(context, caption, room - 20), x + 11, y + 0.5);
  }
}

/** Draws method keys, each in the shape of its verdict. */
export function drawCalls(
  context: CanvasRenderingContext2D,
  { axis, track, y }: TrackLane,
  markOf: (index: number) => CallMark,
): void {
  const { times } = track.keys;
  const { first, end } = visibleRange(times, axis);
  let lastX = Number.NEGATIVE_INFINITY;
  for (let index = first; index < end; index++) {
    const x = xOf(axis, times[index]!);
    if (x - lastX < 3) continue;
    const { path, color } = CALL_MARKS[markOf(index)];
    stamp(context, spriteOf(path, readToken(color)), x, y);
    lastX = x;
  }
}

function shorten(context: CanvasRenderingContext2D, text: string, room: number): string {
  const { width } = context.measureText(text);
  if (width <= room) return text;
  return `${text.slice(0, Math.max(1, Math.floor((text.length * room) / width) - 1))}…`;
}
