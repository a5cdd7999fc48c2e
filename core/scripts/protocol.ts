// The messages between a preview and its isolate. Each crosses as JSON text. Objects go by number.
import type { LogEntry } from "./effects.ts";
import type { ScriptLanguage } from "./manifest.ts";
import type { ScriptPlace } from "./script-set.ts";
import type { Wire } from "./wire.ts";

/** Something that has happened in the scene. */
export type SceneEvent =
  | { kind: "call" | "signal"; target: number; name: string; args: Wire[] }
  /** A track has written a script variable; `setter` also asks for its setter to run. */
  | { kind: "variable" | "setter"; target: number; name: string; value: Wire }
  | { kind: "freed"; target: number }
  | { kind: "frame"; delta: number }
  | { kind: "deferred" };

/** Makes script code run. The last event is the reason for it; the others only catch up. */
export interface Entry {
  readonly time: number;
  readonly events: readonly SceneEvent[];
}

/** How things stand after an entry. */
export interface Report {
  readonly failure?: { readonly message: string } & Partial<ScriptPlace>;
  /** Where an entry that was cut short had got to. */
  readonly stoppedAt?: ScriptPlace;
  readonly needsFrames: boolean;
  readonly hasDeferred: boolean;
}

/** What is known of a script and its bases without running them. */
export interface ScriptFacts {
  readonly scripts: readonly { file: string; className: string | undefined }[];
  /** Null for a method that others may call; otherwise why they may not. */
  readonly methods: readonly [name: string, refusal: string | null][];
  readonly variables: readonly [name: string, permitsSetter: boolean][];
  readonly constants: readonly [name: string, value: Wire][];
  readonly signals: readonly string[];
  readonly problem: string | undefined;
}

/** What the isolate may ask, with the arguments and the answer of each. */
export interface Requests {
  /** Undefined when the object has no such method or property. */
  perform(target: number | null, method: string, args: Wire[]): Wire | undefined;
  describe(target: number): { lineage: readonly string[]; script: string | undefined };
  /** The script variables that the scene or a track has stored. Later writes come as events. */
  stored(target: number): [name: string, value: Wire][];
  listen(target: number, signal: string): null;
  facts(file: string): ScriptFacts;
  code(file: string): { language: ScriptLanguage; javascript: string };
  /** The script that has a `class_name`. */
  findClass(name: string): string | undefined;
  /** The project path that a script means. */
  resolve(from: string, path: string): string;
  log(level: LogEntry["level"], text: string, file: string, line: number): null;
}

export interface Reply {
  readonly answer?: unknown;
  readonly error?: string;
  /** What answering has set off. */
  readonly events: readonly SceneEvent[];
}
