/** A place between keys A and B, with the times of their neighbours. Times count from A. */
export interface CubicSpan {
  /** 0 at A, 1 at B. */
  readonly progress: number;
  readonly beforeTime: number;
  readonly toTime: number;
  readonly afterTime: number;
}

const scratch = new Float64Array(4);

/** The Barry-Goldman spline through four unevenly spaced keys, between `from` and `to`. */
export function cubic(
  before: number,
  from: number,
  to: number,
  after: number,
  span: CubicSpan,
): number {
  cubicWeights(span, scratch);
  // Counted from `from`, so that equal keys give exactly their value.
  return (
    from + (before - from) * scratch[0]! + (to - from) * scratch[2]! + (after - from) * scratch[3]!
  );
}

/** Writes what each of the four keys weighs in that spline. The weights sum to 1. */
export function cubicWeights(span: CubicSpan, weights: Float64Array): void {
  const { beforeTime, toTime, afterTime } = span;
  const time = span.progress * toTime;
  // The spline is a pyramid of lerps. These are their shares, level by level.
  const entering = ratio(time - beforeTime, -beforeTime, 0);
  const middle = ratio(time, toTime, 0.5);
  const leaving = ratio(time - toTime, afterTime - toTime, 1);
  const early = ratio(time - beforeTime, toTime - beforeTime, 0);
  const late = ratio(time, afterTime, 1);
  const first = (1 - middle) * (1 - early);
  const last = middle * late;
  const crossing = 1 - first - last;
  weights[0] = first * (1 - entering);
  weights[1] = first * entering + crossing * (1 - middle);
  weights[2] = crossing * middle + last * (1 - leaving);
  weights[3] = last * leaving;
}

function ratio(part: number, whole: number, whenEmpty: number): number {
  return whole === 0 ? whenEmpty : part / whole;
}
