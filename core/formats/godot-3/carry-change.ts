import { variantsEqual } from "../../variant/equals.ts";
import { elementsOf, isList, listOf } from "../../variant/packed.ts";
import { asEntries, asText, field } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";

/**
 * Applies the difference between `before` and `after` to `stored`. `before` is `stored` after a
 * round trip through other units, so a number that was not edited keeps its own last digits.
 */
export function carryChange(
  stored: Variant | undefined,
  before: Variant | undefined,
  after: Variant,
): Variant | undefined {
  if (variantsEqual(before, after)) return stored;
  const entries = asEntries(after);
  if (entries) {
    const carried = entries.flatMap(([key, value]) => {
      const name = asText(key) ?? "";
      const item = carryChange(field(stored, name), field(before, name), value);
      return item === undefined ? [] : [[key, item] as const];
    });
    return { type: "Dictionary", entries: carried };
  }
  if (!isList(stored) || !isList(before) || !isList(after)) return after;
  const [kept, olds, news] = [elementsOf(stored), elementsOf(before), elementsOf(after)];
  if (kept.length !== olds.length) return after;
  const items = news.map((item, index) => {
    // Past an insertion or a deletion, items line up from the end.
    const place = [index, index + olds.length - news.length].find((at) =>
      variantsEqual(olds[at], item),
    );
    return place === undefined ? item : kept[place]!;
  });
  return listOf(stored.type, items);
}
