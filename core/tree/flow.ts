// What passes between the nodes of a graph in a frame: a request down, and a report up.
import { isWeightless, LEAST_WEIGHT } from "../animation/mixer/instance.ts";
import { isZero } from "../math/scalar.ts";

export interface Request {
  /** Seconds. In a step each node works it out from its own position. */
  readonly time: number;
  readonly delta: number;
  readonly isSeek: boolean;
  /** Set by TimeSeek, for its own seek and any that the nodes below it make. */
  readonly isExternal: boolean;
  /** Only the report is wanted: nothing is stored, mixed or signalled. */
  readonly isProbe: boolean;
  readonly weight: number;
  /** A further factor for each of the mixer's tracks, below a filter. */
  readonly trackWeights: Float32Array | undefined;
}

export interface Report {
  /** Seconds. */
  readonly length: number;
  readonly position: number;
  readonly delta: number;
  readonly isLooping: boolean;
  readonly isAboutToWrap: boolean;
  readonly isEndless: boolean;
}

export const EMPTY_REPORT: Report = {
  length: 0,
  position: 0,
  delta: 0,
  isLooping: false,
  isAboutToWrap: false,
  isEndless: false,
};

/** A year, in seconds: Godot's "never". */
const ENDLESS = 31_540_000;

export function remainingTime(report: Report, asker = { breaksLoop: false }): number {
  if (report.isEndless || (report.isLooping && !asker.breaksLoop)) return ENDLESS;
  return report.isLooping && report.isAboutToWrap ? 0 : report.length - report.position;
}

export function isRestart({ isSeek, isExternal, time }: Request): boolean {
  return isSeek && !isExternal && isZero(time);
}

export function seekTo(request: Request, time: number): Request {
  return { ...request, time, isSeek: true };
}

export function asStep(request: Request): Request {
  return { ...request, isSeek: false };
}

export function asProbe(request: Request): Request {
  return { ...request, isProbe: true };
}

export function scaled(request: Request, factor: number): Request {
  return { ...request, weight: Math.fround(request.weight * Math.fround(factor)) };
}

/** Keeps a fading input just heavy enough to fire its keys. */
export function lift(factor: number): number {
  return isWeightless(Math.fround(factor)) ? LEAST_WEIGHT : factor;
}
