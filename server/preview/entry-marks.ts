// A child notes each entry into the isolate in a small file that it shares with its parent. Unlike
// a message, that wakes nobody, and it is there to be read even when the child has aborted.
import { readSync, writeSync } from "node:fs";
import type { EntryMark } from "./messages.ts";

/** The file's descriptor in the child. */
export const MARK_DESCRIPTOR = 4;

const MAX_BYTES = 4096;

export function writeMark(mark: EntryMark | undefined): void {
  writeSync(MARK_DESCRIPTOR, `${JSON.stringify(mark ?? null)}\n`, 0);
}

/** Undefined while no script is running, and for a mark that is just being written. */
export function readMark(descriptor: number): EntryMark | undefined {
  const buffer = Buffer.alloc(MAX_BYTES);
  const size = readSync(descriptor, buffer, 0, MAX_BYTES, 0);
  try {
    return JSON.parse(buffer.toString("utf8", 0, size).split("\n")[0]!) ?? undefined;
  } catch {
    return undefined;
  }
}
