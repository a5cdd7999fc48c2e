import type { Clip } from "../../core/animation/clip.ts";
import { readToken } from "../ui/tokens.ts";
import { formatTime, roundInterval } from "./time-grid.ts";
import { type TimeAxis, timeAt, xOf } from "./timeline-view.ts";

/** The fewest pixels between two numbers, and between two small ticks. */
const LABEL_ROOM = 64;
const TICK_ROOM = 7;

export interface RulerPicture {
  readonly axis: TimeAxis;
  readonly height: number;
  readonly clip: Clip;
  /** What the numbers count, in a second: 1 for seconds, or the clip's frames. */
  readonly unitRate: number;
  /** The snapping steps in a second. */
  readonly rate: number;
}

export function drawRuler(context: CanvasRenderingContext2D, picture: RulerPicture): void {
  const { axis, height, clip, unitRate, rate } = picture;
  context.fillStyle = readToken("--surface-0");
  context.fillRect(0, 0, axis.width, height);
  context.fillStyle = readToken("--surface-1");
  context.fillRect(xOf(axis, 0), 0, clip.length * axis.scale, height);

  context.fillStyle = readToken("--line-strong");
  const steps = Math.max(1, roundInterval((TICK_ROOM * rate) / axis.scale));
  for (const time of multiplesInView(axis, steps / rate)) {
    context.fillRect(Math.round(xOf(axis, time)), height - 4, 1, 4);
  }

  context.font = `10px ${readToken("--font")}`;
  context.textBaseline = "middle";
  for (const time of numberedTimes(axis, unitRate)) {
    const x = Math.round(xOf(axis, time));
    context.fillStyle = readToken("--line-strong");
    context.fillRect(x, height - 18, 1, 18);
    context.fillStyle = readToken("--text-faint");
    context.fillText(formatTime(time * unitRate), x + 4, height - 13);
  }
}

/** The times in view that carry a number. */
export function numberedTimes(axis: TimeAxis, unitRate: number): number[] {
  const units = roundInterval((LABEL_ROOM * unitRate) / axis.scale);
  return multiplesInView(axis, (unitRate === 1 ? units : Math.max(1, units)) / unitRate);
}

export function cssColor([red = 0, green = 0, blue = 0, alpha = 1]: readonly number[]): string {
  const channel = (value: number): number => (Number.isFinite(value) ? value : 0);
  const [r, g, b] = [red, green, blue].map((value) => Math.round(channel(value) * 255));
  return `rgb(${r} ${g} ${b} / ${channel(alpha)})`;
}

function multiplesInView(axis: TimeAxis, interval: number): number[] {
  const first = Math.floor(axis.start / interval);
  const count = Math.ceil(timeAt(axis, axis.width) / interval) - first;
  return Array.from({ length: Math.min(count, axis.width) }, (_, i) => (first + i) * interval + 0);
}
