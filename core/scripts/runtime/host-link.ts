// The isolate's one way out: a function that takes text and gives text.
import { ScriptError } from "../library/values.ts";
import type { Reply, Requests, SceneEvent } from "../protocol.ts";
import { MAX_WIRE_LENGTH, TOO_LARGE } from "../wire.ts";
import { currentPlace, located } from "./running.ts";

const MAX_LOG_LENGTH = 2000;
const { parse, stringify } = JSON;

let send: (request: string) => string;
let handle: (event: SceneEvent) => void;

export function connectToHost(sender: typeof send, handler: typeof handle): void {
  send = sender;
  handle = handler;
}

export function ask<Name extends keyof Requests>(
  name: Name,
  ...args: Parameters<Requests[Name]>
): ReturnType<Requests[Name]> {
  const request = stringify([name, ...args]);
  if (request.length > MAX_WIRE_LENGTH) throw new ScriptError(TOO_LARGE);
  const { answer, error, events }: Reply = parse(send(request));
  for (const event of events) attempt(() => handle(event));
  if (error !== undefined) throw new ScriptError(error);
  return answer as ReturnType<Requests[Name]>;
}

export function log(
  level: "print" | "warning" | "error",
  text: string,
  place = currentPlace(),
): void {
  ask("log", level, text.slice(0, MAX_LOG_LENGTH), place.file, place.line);
}

/** For code that no method key waits for: if it fails, that is logged and all else goes on. */
export function attempt(run: () => unknown): void {
  try {
    run();
  } catch (thrown) {
    const { message, place } = located(thrown);
    log("error", message, place);
  }
}
