// As objects, vectors take ten times the memory of their components. So a long list of one type is
// kept as numbers, and becomes values when someone first reads it. Importing a file never does.
import {
  type ArrayValue,
  array,
  isIntegerMathType,
  isMath,
  MATH_SIZES,
  type MathType,
  math,
  type Variant,
} from "./variant.ts";

/** Values of one math type of floats. */
export interface MathRun {
  readonly type: MathType;
  readonly components: Float32Array;
}

/** Anything shorter stays plain, which is a little quicker to read. */
const LONG_RUN = 32;

const held = new WeakMap<object, { readonly run: MathRun; values?: readonly Variant[] }>();

/** Undefined unless there are values, all of one math type of floats. */
export function packRun(values: readonly Variant[]): MathRun | undefined {
  const [first] = values;
  if (!isMath(first) || isIntegerMathType(first.type)) return undefined;
  const { type } = first;
  const components = new Float32Array(values.length * MATH_SIZES[type]);
  for (const [index, value] of values.entries()) {
    if (!isMath(value) || value.type !== type) return undefined;
    components.set(value.components, index * MATH_SIZES[type]);
  }
  return { type, components };
}

export function lengthOfRun({ type, components }: MathRun): number {
  return Math.floor(components.length / MATH_SIZES[type]);
}

/** Gives `holder` a field with the run's values. It reads, spreads and clones like any other. */
export function withRun<Holder extends object, Name extends string>(
  holder: Holder,
  name: Name,
  run: MathRun,
): Holder & Readonly<Record<Name, readonly Variant[]>> {
  held.set(holder, { run });
  const field = lengthOfRun(run) < LONG_RUN ? { value: unpackRun(run) } : { get: heldValues };
  return Object.defineProperty(holder, name, { ...field, enumerable: true }) as never;
}

/** The run that `withRun` gave to this very object. */
export function runOf(holder: object): MathRun | undefined {
  return held.get(holder)?.run;
}

/** An Array that a file holds, which may be the values of a long track. */
export function compactArray(items: readonly Variant[]): ArrayValue {
  const run = items.length < LONG_RUN ? undefined : packRun(items);
  return run ? arrayOfRun(run) : array(items);
}

export function arrayOfRun(run: MathRun): ArrayValue {
  return withRun({ type: "Array" as const }, "items", run);
}

/** One getter for all holders, so that they share a hidden class. */
function heldValues(this: object): readonly Variant[] {
  const entry = held.get(this)!;
  entry.values ??= unpackRun(entry.run);
  return entry.values;
}

function unpackRun(run: MathRun): Variant[] {
  const size = MATH_SIZES[run.type];
  return Array.from({ length: lengthOfRun(run) }, (_, index) =>
    math(run.type, run.components.subarray(index * size, (index + 1) * size)),
  );
}
