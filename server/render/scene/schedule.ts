import { frameCountOf } from "../../../core/preview/evaluate.ts";
import type { EvaluationStep } from "../../../core/preview/evaluation/case-schema.ts";
import { InputError } from "../../../core/variant/input-error.ts";
import type { Limits } from "../../settings.ts";
import { checkFrameCount, countFrames, MAX_FPS, type RenderOptions } from "../options.ts";

/** The frames that a scene is played through, of which one unbroken stretch is drawn. */
export interface Schedule {
  readonly fps: number;
  /** Of each frame, in seconds. */
  readonly times: readonly number[];
  readonly firstDrawn: number;
  readonly drawnCount: number;
  /** The frames whose motion the picture must hold. */
  readonly framed: readonly number[];
}

const DEFAULT_FPS = 30;
const THUMBNAIL_FRAMES = 48;
/** What is not drawn is still played, since calls and modifiers remember; a long wait in strides. */
const MOST_UNDRAWN_FRAMES = 1800;

/** For a clip of `length` seconds. */
export function scheduleClip(options: RenderOptions, length: number, limits: Limits): Schedule {
  const { fps = DEFAULT_FPS, start = 0, end = length } = options;
  if (options.format === "png") return scheduleStill(options.time ?? start, length, fps);
  if (start > 0 && end <= start) {
    throw new InputError(`the range starts at ${start} s, but the clip ends at ${tidy(end)} s`);
  }
  const wanted = Math.max(1, countFrames(end - start, fps));
  const drawnCount = options.thumbnail ? Math.min(wanted, THUMBNAIL_FRAMES) : wanted;
  checkFrameCount(drawnCount, limits);
  const before = start > 0 ? evenTimesUpTo(start).slice(0, -1) : [];
  return {
    fps,
    times: [...before, ...indices(0, drawnCount).map((frame) => start + frame / fps)],
    firstDrawn: before.length,
    drawnCount,
    framed: indices(before.length, drawnCount),
  };
}

/** Each frame of the steps is one of the output, however far it advances. */
export function scheduleSteps(
  options: RenderOptions,
  steps: readonly EvaluationStep[],
  limits: Limits,
): Schedule {
  const count = steps.reduce((sum, step) => sum + frameCountOf(step), 0);
  const delta = steps.map((step) => ("advance" in step ? Math.abs(step.advance) : 0)).find(Boolean);
  if (count === 0) throw new InputError("the steps give no frame: add an advance or a sample");
  const ownRate = delta ? Math.min(MAX_FPS, Math.max(1, tidy(1 / delta))) : DEFAULT_FPS;
  const { fps = ownRate, start, end, time = start } = options;
  const times = indices(0, count).map((frame) => frame / fps);
  const isStill = options.format === "png";
  const firstDrawn = time === undefined ? (isStill ? count - 1 : 0) : countFrames(time, fps);
  if (firstDrawn >= count) {
    throw new InputError(
      `the steps have no frame at ${time} s: their last is at ${tidy(times.at(-1)!)} s`,
    );
  }
  if (isStill) return { fps, times, firstDrawn, drawnCount: 1, framed: indices(0, count) };
  const last = end === undefined ? count : Math.min(count, countFrames(end, fps));
  const drawnCount = Math.max(1, last - firstDrawn);
  checkFrameCount(drawnCount, limits);
  return { fps, times, firstDrawn, drawnCount, framed: indices(firstDrawn, drawnCount) };
}

/** A still is framed by the whole clip, so that stills of one clip can be compared. */
function scheduleStill(time: number, length: number, fps: number): Schedule {
  const times = evenTimesUpTo(Math.max(time, length));
  const firstDrawn = times.findIndex((other) => other >= time);
  const framed = indices(0, times.length);
  if (times[firstDrawn] === time) return { fps, times, firstDrawn, drawnCount: 1, framed };
  return {
    fps,
    times: times.toSpliced(firstDrawn, 0, time),
    firstDrawn,
    drawnCount: 1,
    framed: framed.map((frame) => (frame < firstDrawn ? frame : frame + 1)),
  };
}

/** From 0 to `end`, with both. */
function evenTimesUpTo(end: number): number[] {
  const strides = Math.min(Math.ceil(end * DEFAULT_FPS), MOST_UNDRAWN_FRAMES);
  return [...indices(0, strides).map((stride) => (stride * end) / strides), end];
}

function indices(first: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => first + index);
}

function tidy(value: number): number {
  return Number(value.toPrecision(4));
}
