import { length, normalize, scale, type Vector } from "../math/vector.ts";
import { asFloats } from "../variant/read.ts";
import { array, type Variant } from "../variant/variant.ts";

export const HandleMode = { free: 0, linear: 1, balanced: 2, mirrored: 3 } as const;

/** Where a Bezier key's numbers have each handle, and the mode. */
export const IN = 1;
export const OUT = 3;
export const MODE = 5;

/** An in handle cannot reach forward in time, nor an out handle back. */
export function onItsSide([x, y]: Vector, side: number): Vector {
  return [side === IN ? Math.min(0, x!) : Math.max(0, x!), y!];
}

/**
 * Moves one handle of a key, whose mode decides what the other does. Lengths are those seen in an
 * editor that draws `ratio` units of value as long as a second.
 */
export function withHandle(key: Variant, side: number, to: Vector, ratio: number): Variant {
  const numbers = asFloats(key)!.slice();
  const otherSide = side === IN ? OUT : IN;
  const handle = onItsSide(to, side);
  numbers.set(handle, side);
  if (numbers[MODE] === HandleMode.linear) numbers.fill(0, IN, MODE);
  if (numbers[MODE] === HandleMode.mirrored) numbers.set(scale(handle, -1), otherSide);
  if (numbers[MODE] === HandleMode.balanced) {
    const reach = length([numbers[otherSide]!, numbers[otherSide + 1]! / ratio]);
    const [x, y] = scale(normalize([handle[0]!, handle[1]! / ratio]), -reach);
    numbers.set([x!, y! * ratio], otherSide);
  }
  return array([...numbers]);
}
