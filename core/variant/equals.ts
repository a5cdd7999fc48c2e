import { runOf } from "./math-run.ts";
import { type ArrayValue, isCompound, type Variant } from "./variant.ts";

/** Whether two values would be saved alike: same type, same content. NaN equals NaN. */
export function variantsEqual(a: Variant | undefined, b: Variant | undefined): boolean {
  if (samePrimitive(a, b)) return true;
  if (!isCompound(a) || !isCompound(b) || a.type !== b.type) return false;
  if ("components" in a) return "components" in b && sequencesEqual(a.components, b.components);
  if ("numbers" in a) return "numbers" in b && sequencesEqual<unknown>(a.numbers, b.numbers);
  if ("strings" in a) return "strings" in b && sequencesEqual(a.strings, b.strings);
  if ("text" in a) return "text" in b && a.text === b.text;
  if ("id" in a) return "id" in b && a.id === b.id;
  if ("object" in a) return "object" in b && a.object === b.object;
  if ("literal" in a) return "literal" in b && a.literal === b.literal;
  if ("items" in a) return "items" in b && a.typing === b.typing && itemsEqual(a, b);
  return (
    "entries" in b &&
    a.typing === b.typing &&
    sequencesEqual(a.entries, b.entries, (x, y) => sequencesEqual(x, y, variantsEqual))
  );
}

function itemsEqual(a: ArrayValue, b: ArrayValue): boolean {
  const [x, y] = [runOf(a), runOf(b)];
  if (x && y) return x.type === y.type && sequencesEqual(x.components, y.components);
  return sequencesEqual(a.items, b.items, variantsEqual);
}

export function sequencesEqual<T>(
  a: ArrayLike<T>,
  b: ArrayLike<T>,
  same: (x: T, y: T) => boolean = samePrimitive,
): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (!same(a[i]!, b[i]!)) return false;
  return true;
}

function samePrimitive(a: unknown, b: unknown): boolean {
  return a === b || Object.is(a, b);
}
