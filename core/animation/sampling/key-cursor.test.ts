import fc from "fast-check";
import { expect, it } from "vitest";
import { KeyCursor } from "./key-cursor.ts";
import { searchForward } from "./search.ts";

const frame = fc.nat(120).map((count) => count / 30);
/** On a key, and on either side of the tolerance around it. */
const time = fc
  .tuple(frame, fc.constantFrom(0, 5e-6, -5e-6, 2e-5, -2e-5, -5e-5, 0.01, -1))
  .map(([near, offset]) => near + offset);

it("finds the key that a search finds, wherever it stood before", () => {
  const keyTimes = fc.uniqueArray(frame, { minLength: 1, maxLength: 40, size: "max" });
  fc.assert(
    fc.property(keyTimes, fc.array(time), (unsorted, visits) => {
      const times = Float32Array.from(unsorted).sort();
      const cursor = new KeyCursor({
        times,
        transitions: times.map(() => 1),
        wrap: 0,
        length: 4,
        isStepped: false,
        isCubic: false,
      });
      for (const visit of visits) {
        cursor.moveTo(visit);
        expect(cursor.from).toBe(Math.max(0, searchForward(times, visit)));
      }
    }),
    { seed: 11, numRuns: 300 },
  );
});
