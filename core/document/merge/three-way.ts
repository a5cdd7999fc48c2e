import { interleave } from "../../formats/merge-order.ts";
import { sequencesEqual, variantsEqual } from "../../variant/equals.ts";
import type { Variant } from "../../variant/variant.ts";
import { settingValue } from "../diff/comparable.ts";
import { describeValue } from "../diff/describe-value.ts";

/** Two versions of something, and the one that both came from. */
export interface Versions<Value> {
  readonly base: Value;
  readonly ours: Value;
  readonly theirs: Value;
}

export type Side = "ours" | "theirs";

/** One thing that both sides changed, differently. */
interface Dispute {
  /** From the outside in: "animation run", "Hip:position", "the key at 0.5 s", "time". */
  readonly place: readonly string[];
  /** What each side has there, in words. */
  readonly ours: string;
  readonly theirs: string;
  /** The side that stands when nobody chooses. */
  readonly usual: Side;
}

export type Settle = (dispute: Dispute) => Side;

export interface ItemRules<Item> {
  nameOf(item: Item): string;
  /** `base` is undefined for what both sides added. */
  merge(base: Item | undefined, ours: Item, theirs: Item, settle: Settle): Item;
  /** What becomes of an item that only `side` still has: an edit of it disputes the deletion. */
  fateIfDeleted(base: Item, item: Item, side: Side): "goes" | "stays" | "disputed";
  /** Hears of each item that outlives its deletion. */
  onSpared?(item: Item): void;
  /** Who stands in such a dispute when nobody chooses. */
  readonly usualWinner: "edit" | "deletion";
}

function otherSide(side: Side): Side {
  return side === "ours" ? "theirs" : "ours";
}

export function within(place: string, settle: Settle): Settle {
  return (dispute) => settle({ ...dispute, place: [place, ...dispute.place] });
}

export function mapVersions<From, To>(
  { base, ours, theirs }: Versions<From>,
  convert: (version: From) => To,
): Versions<To> {
  return { base: convert(base), ours: convert(ours), theirs: convert(theirs) };
}

/** The side that changed a value. */
export function changedSide(
  { base, ours, theirs }: Versions<Variant | undefined>,
  settle: Settle,
): Side {
  if (variantsEqual(base, theirs) || variantsEqual(ours, theirs)) return "ours";
  if (variantsEqual(base, ours)) return "theirs";
  return settle({
    place: [],
    ours: describeValue(ours),
    theirs: describeValue(theirs),
    usual: "theirs",
  });
}

/** Merges the named fields of a record, each on its own. */
export function mergeFields<Name extends string, Item extends Partial<Record<Name, Variant>>>(
  versions: {
    readonly base: Partial<Record<Name, Variant>>;
    readonly ours: Item;
    readonly theirs: Item;
  },
  names: readonly Name[],
  settle: Settle,
): Item {
  const merged = { ...versions.ours };
  for (const name of names) {
    const side = changedSide(
      mapVersions(versions, (item) => settingValue(name, item[name])),
      within(name, settle),
    );
    if (side === "theirs") merged[name] = versions.theirs[name];
  }
  return merged;
}

/** Merges ordered maps item by item. */
export function mergeItems<Item>(
  versions: Versions<ReadonlyMap<string, Item>>,
  rules: ItemRules<Item>,
  settle: Settle,
): Map<string, Item> {
  const merged = new Map<string, Item>();
  for (const id of mergeIdOrder(versions)) {
    const { base, ours, theirs } = mapVersions(versions, (items) => items.get(id));
    const item = (ours ?? theirs)!;
    const settleHere: Settle = (dispute) => within(rules.nameOf(base ?? item), settle)(dispute);
    if (ours !== undefined && theirs !== undefined) {
      merged.set(id, rules.merge(base, ours, theirs, settleHere));
    } else if (base === undefined) {
      merged.set(id, item);
    } else if (survives(base, item, ours ? "ours" : "theirs", rules, settleHere)) {
      merged.set(id, item);
      rules.onSpared?.(item);
    }
  }
  return merged;
}

export function byId<Item extends { readonly id: string }>(
  items: readonly Item[],
): Map<string, Item> {
  return new Map(items.map((item) => [item.id, item]));
}

function survives<Item>(
  base: Item,
  item: Item,
  keeper: Side,
  rules: ItemRules<Item>,
  settle: Settle,
): boolean {
  const fate = rules.fateIfDeleted(base, item, keeper);
  if (fate !== "disputed") return fate === "stays";
  const deed = (side: Side): string => (side === keeper ? "changed" : "deleted");
  const usual = rules.usualWinner === "edit" ? keeper : otherSide(keeper);
  return settle({ place: [], ours: deed("ours"), theirs: deed("theirs"), usual }) === keeper;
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
