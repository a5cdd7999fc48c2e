import type { Variant } from "../../variant/variant.ts";
import { byId } from "../merge/three-way.ts";
import { meanTheSame } from "./comparable.ts";
import { describeValue } from "./describe-value.ts";

export type Status = "added" | "removed" | "changed";

/** A setting or property, with its values in words. */
export interface FieldChange {
  readonly name: string;
  readonly before: string;
  readonly after: string;
}

export interface KeyChange {
  readonly id: string;
  readonly status: Status;
  /** Seconds; for a removed key, where it was. */
  readonly time: number;
  /** Present when the key has moved. */
  readonly formerTime?: number;
  /** Whether its value, transition or muting has changed. */
  readonly isEdited: boolean;
}

export interface TrackChange {
  readonly id: string;
  readonly path: string;
  readonly status: Status;
  readonly fields: FieldChange[];
  readonly keys: KeyChange[];
}

export interface SectionChange {
  readonly id: string;
  /** An animation's name, or words such as "node Arm/Hand". */
  readonly label: string;
  readonly isAnimation: boolean;
  readonly status: Status;
  readonly fields: FieldChange[];
  readonly tracks: TrackChange[];
}

export type NamedValues = ReadonlyMap<string, Variant | undefined>;

export function diffFields(before: NamedValues, after: NamedValues): FieldChange[] {
  return [...new Set([...after.keys(), ...before.keys()])]
    .filter((name) => !meanTheSame(before.get(name), after.get(name)))
    .map((name) => ({
      name,
      before: describeValue(before.get(name)),
      after: describeValue(after.get(name)),
    }));
}

export function pairById<Item extends { readonly id: string }>(
  before: readonly Item[],
  after: readonly Item[],
): { id: string; old: Item | undefined; now: Item | undefined; status: Status }[] {
  const [olds, news] = [byId(before), byId(after)];
  return [...new Set([...news.keys(), ...olds.keys()])].map((id) => {
    const [old, now] = [olds.get(id), news.get(id)];
    if (!old) return { id, old, now, status: "added" };
    return { id, old, now, status: now ? "changed" : "removed" };
  });
}
