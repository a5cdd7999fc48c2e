import type { ReadProjectFile } from "../formats/project-file.ts";
import type { Scene } from "../scene/scene.ts";
import { InputError } from "../variant/input-error.ts";
import { type Json, toJson } from "../variant/json.ts";
import { LimitError } from "../variant/limit-error.ts";
import { callAt, setAt, watchAt } from "./evaluation/address.ts";
import type { EvaluationCase, EvaluationStep } from "./evaluation/case-schema.ts";
import { type CallRecord, EventLog, type SignalRecord } from "./evaluation/event-log.ts";
import { loadScene } from "./load-scene.ts";
import type { SceneLimits } from "./loading/tree-builder.ts";

export interface EvaluationLimits {
  readonly maxFrames: number;
  /** Watched values, calls and signals, over all frames. A long array counts as several. */
  readonly maxValues: number;
}

export const DEFAULT_EVALUATION_LIMITS: EvaluationLimits = {
  maxFrames: 100_000,
  maxValues: 5_000_000,
};

export interface EvaluatedFrame {
  /** One for each watch; null for one that leads nowhere. */
  readonly values: Json[];
  readonly calls?: CallRecord[];
  readonly signals?: SignalRecord[];
}

export interface Evaluation {
  readonly frames: EvaluatedFrame[];
  /** Each problem that did not stop playback, once. */
  readonly log: string[];
}

/** The largest math type has this many numbers. */
const NUMBERS_IN_A_VALUE = 16;

/** Loads a case's scene and plays its steps. No script runs: method keys are reported as blocked. */
export async function evaluate(
  testCase: EvaluationCase,
  read: ReadProjectFile,
  options: Partial<SceneLimits & EvaluationLimits> = {},
): Promise<Evaluation> {
  const scene = (await loadScene(testCase.scene, read, options)).instantiate();
  const frames = [...evaluateFrames(scene, testCase, { ...DEFAULT_EVALUATION_LIMITS, ...options })];
  return { frames, log: scene.warnings };
}

/** Starts `scene` and plays the steps, a frame at a time. Throws an `InputError` for a bad step. */
export function* evaluateFrames(
  scene: Scene,
  { watch, steps }: Pick<EvaluationCase, "watch" | "steps">,
  limits = DEFAULT_EVALUATION_LIMITS,
): Generator<EvaluatedFrame, void> {
  checkEvaluationSize({ watch, steps }, limits);
  const events = new EventLog(scene);
  const readers = watch.map((address) => watchAt(scene.root, address));
  const readValues = (): Json[] =>
    readers.map((read, index) => {
      const value = read();
      if (value === undefined) scene.warn(`the watch ${watch[index]} leads to no value`);
      return toJson(value ?? null);
    });
  scene.start();
  let valueCount = 0;
  for (const [index, step] of steps.entries()) {
    command(scene, step, index);
    for (let count = frameCountOf(step); count > 0; count--) {
      if ("advance" in step) scene.advance(step.advance);
      const frame = { values: readValues(), ...("advance" in step && events.drain()) };
      valueCount += sizeOf(frame);
      if (valueCount > limits.maxValues) throw tooManyValues(limits);
      yield frame;
    }
  }
}

/** Refuses a case that asks for too much, before any of it is played. */
export function checkEvaluationSize(
  { watch, steps }: Pick<EvaluationCase, "watch" | "steps">,
  limits: EvaluationLimits,
): void {
  const frames = steps.reduce((sum, step) => sum + frameCountOf(step), 0);
  if (frames > limits.maxFrames) {
    throw new LimitError(
      "evaluationFrames",
      `the steps make ${frames} frames, and the limit of an evaluation is ${limits.maxFrames} frames`,
    );
  }
  if (frames * watch.length > limits.maxValues) throw tooManyValues(limits);
}

function command({ root }: Scene, step: EvaluationStep, index: number): void {
  try {
    if ("call" in step) callAt(root, step.call, (step.args ?? []) as Json[]);
    if ("set" in step) setAt(root, step.set, step.value as Json);
  } catch (error) {
    if (error instanceof InputError) error.message = `steps[${index}]: ${error.message}`;
    throw error;
  }
}

export function frameCountOf(step: EvaluationStep): number {
  if ("advance" in step) return step.times ?? 1;
  return "sample" in step ? 1 : 0;
}

function sizeOf({ values, calls = [], signals = [] }: EvaluatedFrame): number {
  const lists = [...values, ...[...calls, ...signals].map(({ args }) => args)];
  return lists.reduce<number>(
    (sum, value) => sum + Math.max(1, Math.ceil(numbersIn(value) / NUMBERS_IN_A_VALUE)),
    0,
  );
}

function numbersIn(json: Json): number {
  if (typeof json === "string") return json.length / NUMBERS_IN_A_VALUE;
  if (typeof json !== "object" || json === null) return 1;
  return Object.values(json).reduce<number>((sum, item) => sum + numbersIn(item), 0);
}

function tooManyValues({ maxValues }: EvaluationLimits): LimitError {
  return new LimitError(
    "evaluationValues",
    `the frames hold more than ${maxValues} values, the limit of an evaluation; watch less`,
  );
}
