import type { Section } from "../../formats/section.ts";
import { variantsEqual } from "../../variant/equals.ts";
import { asNumber } from "../../variant/read.ts";
import { isMath, type Variant } from "../../variant/variant.ts";
import { listResets } from "./list-resets.ts";
import { SavedObject } from "./saved-object.ts";

/** Files before Godot 4.5 hold six digits. */
const TOLERANCE = 1e-4;

/**
 * Godot's `reset_on_save`: the scene with the values of its `RESET` animations stored in its nodes.
 * Where a key and its property are both as in `source`, the file is left as it was.
 */
export function resetOnSave(
  sections: readonly Section[],
  source: readonly Section[],
): readonly Section[] {
  const due = [...listResets(sections)].filter(
    ([, { wanted, present }]) => !isClose(wanted, present),
  );
  if (due.length === 0) return sections;
  const before = listResets(source);
  const objects = new Map<Section, SavedObject>();
  for (const [key, { section, subnames, wanted, present }] of due) {
    const old = before.get(key);
    if (old && variantsEqual(old.wanted, wanted) && variantsEqual(old.present, present)) continue;
    if (!objects.has(section)) objects.set(section, new SavedObject(section));
    objects.get(section)!.write(subnames, wanted);
  }
  return sections.map((section) => objects.get(section)?.toSection() ?? section);
}

function isClose(wanted: Variant, present: Variant | undefined): boolean {
  const [a, b] = [numbersOf(wanted), numbersOf(present)];
  if (!a || a.length !== b?.length) return variantsEqual(wanted, present);
  const isWithin = (sign: number): boolean =>
    a.every((part, i) => Math.abs(part - sign * b[i]!) <= TOLERANCE * Math.max(1, Math.abs(part)));
  return isWithin(1) || (isMath(wanted) && wanted.type === "Quaternion" && isWithin(-1));
}

function numbersOf(value: Variant | undefined): readonly number[] | undefined {
  const number = asNumber(value);
  if (number !== undefined) return [number];
  return isMath(value) ? value.components : undefined;
}
