import { interleave } from "../../formats/merge-order.ts";
import { sequencesEqual } from "../../variant/equals.ts";

/** Two versions of something, and the one that both came from. */
export interface Versions<Value> {
  readonly base: Value;
  readonly ours: Value;
  readonly theirs: Value;
}

/** Tells of one place that both sides changed differently, in words. */
export type ReportConflict = (what: string) => void;

export interface ItemRules<Item> {
  /** `base` is undefined for what both sides added. */
  merge(base: Item | undefined, ours: Item, theirs: Item): Item;
  isUnchanged(base: Item, version: Item): boolean;
  reportDeletedEdit(item: Item): void;
}

export function mapVersions<From, To>(
  { base, ours, theirs }: Versions<From>,
  convert: (version: From) => To,
): Versions<To> {
  return { base: convert(base), ours: convert(ours), theirs: convert(theirs) };
}

/** The side that changed. Where both did, differently, it is theirs, and a conflict. */
export function mergeValue<Value>(
  { base, ours, theirs }: Versions<Value>,
  same: (a: Value, b: Value) => boolean,
  reportConflict: () => void,
): Value {
  if (same(base, theirs) || same(ours, theirs)) return ours;
  if (!same(base, ours)) reportConflict();
  return theirs;
}

/** Merges ordered maps item by item. A delete wins over an edit (M3), but not silently. */
export function mergeItems<Item>(
  { base, ours, theirs }: Versions<ReadonlyMap<string, Item>>,
  rules: ItemRules<Item>,
): Map<string, Item> {
  const merged = new Map<string, Item>();
  for (const id of mergeIdOrder({ base, ours, theirs })) {
    if (ours.has(id) && theirs.has(id)) {
      merged.set(id, rules.merge(base.get(id), ours.get(id) as Item, theirs.get(id) as Item));
      continue;
    }
    const item = (ours.has(id) ? ours : theirs).get(id) as Item;
    if (!base.has(id)) merged.set(id, item);
    else if (!rules.isUnchanged(base.get(id) as Item, item)) rules.reportDeletedEdit(item);
  }
  return merged;
}

export function byId<Item extends { readonly id: string }>(
  items: readonly Item[],
): Map<string, Item> {
  return new Map(items.map((item) => [item.id, item]));
}

/** The side that reordered leads; the other's additions follow their neighbours. */
function mergeIdOrder({ base, ours, theirs }: Versions<ReadonlyMap<string, unknown>>): string[] {
  const theyReordered = !sequencesEqual(
    [...theirs.keys()].filter((id) => base.has(id)),
    [...base.keys()].filter((id) => theirs.has(id)),
  );
  const [leader, follower] = theyReordered ? [theirs, ours] : [ours, theirs];
  return interleave(leader.keys(), follower.keys());
}
