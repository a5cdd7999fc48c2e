// Copying a large file in one go would hold up every room, so such work takes turns with them.
import { setImmediate as nextTurn } from "node:timers/promises";

/** As much as is copied, hashed or handed to the database driver at once. */
export const STEP_BYTES: number = 2 ** 18;

/** Bytes that are the given views, one after another. */
export type Pieces = readonly Uint8Array[];

export function lengthOf(pieces: Pieces): number {
  return pieces.reduce((sum, { length }) => sum + length, 0);
}

/** Gives the same bytes in short views, and lets the event loop turn after each step's worth. */
export async function* inSteps(pieces: Pieces): AsyncGenerator<Uint8Array> {
  let sinceTurn = 0;
  for (const piece of pieces) {
    for (let start = 0; start < piece.length; start += STEP_BYTES) {
      if (sinceTurn >= STEP_BYTES) {
        await nextTurn();
        sinceTurn = 0;
      }
      const view = piece.subarray(start, start + STEP_BYTES);
      sinceTurn += view.length;
      yield view;
    }
  }
}

/** A copy that has its `ArrayBuffer` to itself. */
export async function joinInSteps(pieces: Pieces): Promise<Buffer<ArrayBuffer>> {
  const joined = Buffer.allocUnsafeSlow(lengthOf(pieces));
  let start = 0;
  for await (const view of inSteps(pieces)) {
    joined.set(view, start);
    start += view.length;
  }
  return joined;
}
