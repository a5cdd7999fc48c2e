import type { ProjectFile } from "../../core/formats/project-file.ts";
import type { EvaluationStep } from "../../core/preview/evaluation/case-schema.ts";
import type { Limits } from "../settings.ts";

export interface PreviewRequest {
  /** A project path. */
  readonly scene: string;
  readonly steps: readonly EvaluationStep[];
  /** Whether players that are marked `autoplay` start by themselves. They do by default. */
  readonly autoplay?: boolean | undefined;
  /** For scripts' random numbers. */
  readonly seed?: number | undefined;
}

/** The result of each is JSON text: `{frames, log}`, a `Recording`, or `Permissions`. */
export type Job =
  | ({ readonly kind: "evaluate"; readonly watch: readonly string[] } & PreviewRequest)
  | ({ readonly kind: "record" } & PreviewRequest)
  | { readonly kind: "permissions"; readonly scene: string };

/** An entry into the isolate: the same in every run of a job, as runs are deterministic. */
export interface EntryMark {
  /** What is being run, such as a node and its method. */
  readonly site: string;
  /** How many entries at that site came before. */
  readonly occurrence: number;
}

/** An entry that cost an earlier child its life. The next run fails it without running it. */
export interface Casualty extends EntryMark {
  readonly reason: string;
}

export type PreviewLimits = Pick<
  Limits,
  "evaluationFrames" | "evaluationValues" | "callMilliseconds" | "isolateMegabytes" | "logEntries"
>;

export type ToChild =
  | {
      readonly type: "job";
      readonly job: Job;
      readonly limits: PreviewLimits;
      readonly casualties: readonly Casualty[];
    }
  | { readonly type: "answer"; readonly id: number; readonly answer: Answer };

export type Answer =
  | { readonly value: ProjectFile | readonly string[] | undefined }
  | { readonly refusal: string };

export type FromChild =
  /** With no path, it asks for the list of paths. */
  | { readonly type: "ask"; readonly id: number; readonly path?: string }
  | { readonly type: "result"; readonly json: string; readonly residentBytes: number }
  | { readonly type: "refused" | "failed"; readonly message: string };
