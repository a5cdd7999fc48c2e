import { lerp } from "./scalar.ts";

/** A place between keys A and B, with the times of their neighbours. Times count from A. */
export interface CubicSpan {
  /** 0 at A, 1 at B. */
  readonly progress: number;
  readonly beforeTime: number;
  readonly toTime: number;
  readonly afterTime: number;
}

/** The Barry-Goldman spline through four unevenly spaced keys, between `from` and `to`. */
export function cubic(
  before: number,
  from: number,
  to: number,
  after: number,
  span: CubicSpan,
): number {
  const { beforeTime, toTime, afterTime } = span;
  const time = span.progress * toTime;
  const middle = ratio(time, toTime, 0.5);
  const entering = lerp(before, from, ratio(time - beforeTime, -beforeTime, 0));
  const crossing = lerp(from, to, middle);
  const leaving = lerp(to, after, ratio(time - toTime, afterTime - toTime, 1));
  return lerp(
    lerp(entering, crossing, ratio(time - beforeTime, toTime - beforeTime, 0)),
    lerp(crossing, leaving, ratio(time, afterTime, 1)),
    middle,
  );
}

function ratio(part: number, whole: number, whenEmpty: number): number {
  return whole === 0 ? whenEmpty : part / whole;
}
