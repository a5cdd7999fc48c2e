// Whose code is running, and where it has got to.
import { type Entity, ScriptError } from "../library/values.ts";

export interface Place {
  readonly file: string;
  readonly line: number;
}

const MAX_CALL_DEPTH = 1024;
const STACK_FRAME = /typescript-(\d+):(\d+)/;

/** Compiled GDScript sets `line` at each statement. TypeScript's is 0, and is read off the stack. */
export const running: { actor: Entity | undefined; file: string; line: number; depth: number } = {
  actor: undefined,
  file: "",
  line: 0,
  depth: 0,
};

/** The TypeScript files that have been loaded, by the number in their stack frames. */
export const typescriptFiles: string[] = [];

/** Runs code of `actor`'s script. What it throws becomes a `ScriptError` with a place. */
export function runAs<Result>(actor: Entity | undefined, place: Place, run: () => Result): Result {
  const outer = { ...running };
  if (outer.depth >= MAX_CALL_DEPTH) {
    throw new ScriptError(`stack overflow: calls are nested more than ${MAX_CALL_DEPTH} deep`);
  }
  Object.assign(running, { actor, file: place.file, line: place.line, depth: outer.depth + 1 });
  try {
    return run();
  } catch (error) {
    throw located(error);
  } finally {
    Object.assign(running, outer);
  }
}

export function currentPlace(error?: Error): Place {
  const frame = running.line === 0 && STACK_FRAME.exec((error ?? new Error()).stack ?? "");
  if (!frame) return { file: running.file, line: running.line };
  return { file: typescriptFiles[Number(frame[1])] ?? "", line: Number(frame[2]) };
}

export function located(thrown: unknown): ScriptError {
  const cause = thrown instanceof Error ? thrown : new Error(String(thrown));
  const error = cause instanceof ScriptError ? cause : new ScriptError(cause.message);
  error.place ??= currentPlace(cause);
  return error;
}
