import type { EvaluatedFrame } from "../../core/preview/evaluate.ts";

/** A case with the frames that it must give. */
export interface Recording {
  readonly about: string;
  readonly scene: string;
  readonly watch: readonly string[];
  readonly frames: readonly EvaluatedFrame[];
  /** A number matches within this times the larger of 1 and the recorded number. */
  readonly tolerance: number;
  /** Calls and signals were not recorded. */
  readonly valuesOnly?: boolean;
}

const RECORDED_SIGNALS = ["animation_started", "animation_finished", "animation_changed"];

/** The first way in which `frames` depart from the recording, in words. */
export function firstDifference(
  recording: Recording,
  frames: readonly EvaluatedFrame[],
): string | undefined {
  if (frames.length !== recording.frames.length) {
    return `${frames.length} frames, but ${recording.frames.length} were recorded`;
  }
  // The engine has no verdicts: its recordings hold the calls that reached a node named Events.
  const hasVerdicts = recording.frames.some(({ calls }) => calls?.some(({ verdict }) => verdict));
  for (const [index, wanted] of recording.frames.entries()) {
    const { values, calls = [], signals = [] } = frames[index]!;
    const checks = recording.watch.map((name, i): [string, unknown, unknown] => [
      name,
      values[i],
      wanted.values[i],
    ]);
    if (!recording.valuesOnly) {
      const heard = calls.filter(({ node }) => hasVerdicts || node === "Events");
      checks.push(["calls", heard, wanted.calls ?? []]);
    }
    if (!recording.valuesOnly && !hasVerdicts) {
      const heard = signals.filter(({ signal }) => RECORDED_SIGNALS.includes(signal));
      checks.push(["signals", heard, wanted.signals ?? []]);
    }
    const failed = checks.find(
      ([, actual, expected]) => !matches(actual, expected, recording.tolerance),
    );
    if (!failed) continue;
    const [name, actual, expected] = failed;
    return `frame ${index}, ${name}: ${JSON.stringify(actual)}, but ${JSON.stringify(expected)} was recorded`;
  }
  return undefined;
}

function matches(actual: unknown, expected: unknown, tolerance: number): boolean {
  if (typeof expected === "number") {
    const allowed = tolerance * Math.max(1, Math.abs(expected));
    return typeof actual === "number" && Math.abs(actual - expected) <= allowed;
  }
  if (typeof expected !== "object" || expected === null) return actual === expected;
  if (typeof actual !== "object" || actual === null) return false;
  const hasEntries = (wanted: object): boolean =>
    Object.entries(wanted).every(([key, item]) =>
      matches(Reflect.get(actual, key), item, tolerance),
    );
  if (!Array.isArray(expected)) return hasEntries(expected);
  if (!Array.isArray(actual) || actual.length !== expected.length) return false;
  const isRotation = expected.length === 4 && Math.abs(Math.hypot(...expected) - 1) < 1e-3;
  return hasEntries(expected) || (isRotation && hasEntries(expected.map((part) => -part)));
}
