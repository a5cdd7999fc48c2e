import { variantsEqual } from "../../variant/equals.ts";
import { asEntries, asText } from "../../variant/read.ts";
import { isCompound, type Variant } from "../../variant/variant.ts";
import { storeValue } from "../storage/literals.ts";
import {
  mapVersions,
  mergeItems,
  mergeValue,
  type ReportConflict,
  type Versions,
} from "./three-way.ts";

type Entry = readonly [key: Variant, value: Variant];

/** Merges attributes or properties name by name, and dictionaries among them key by key. */
export function mergeNamedValues(
  versions: Versions<ReadonlyMap<string, Variant>>,
  report: ReportConflict,
): Map<string, Variant> {
  const entries = mergeEntries(
    mapVersions(versions, (values) => [...values]),
    report,
  );
  return new Map(entries.map(([name, value]) => [nameOf(name), value]));
}

function mergeEntries(versions: Versions<readonly Entry[]>, report: ReportConflict): Entry[] {
  const named = mapVersions(
    versions,
    (entries) => new Map(entries.map((entry) => [nameOf(entry[0]), entry])),
  );
  const merged = mergeItems<Entry>(named, {
    merge: (base, [key, ours], [, theirs]) => [
      key,
      mergeVariant({ base: base?.[1], ours, theirs }, (what) =>
        report(`${nameOf(key)} ${what}`.trim()),
      ),
    ],
    isUnchanged: (base, version) => variantsEqual(base[1], version[1]),
    reportDeletedEdit: ([key]) => report(`${nameOf(key)}, which one side removed`),
  });
  return [...merged.values()];
}

function mergeVariant(versions: Versions<Variant | undefined>, report: ReportConflict): Variant {
  const { base = [], ours, theirs } = mapVersions(versions, asEntries);
  if (ours && theirs && isCompound(versions.theirs) && versions.theirs.type === "Dictionary") {
    return { ...versions.theirs, entries: mergeEntries({ base, ours, theirs }, report) };
  }
  return mergeValue(versions, variantsEqual, () => report("")) ?? null;
}

function nameOf(key: Variant): string {
  return asText(key) ?? storeValue(key);
}
