import { asEntries } from "../../variant/read.ts";
import { isCompound, type Variant } from "../../variant/variant.ts";
import { keyText, meanTheSame } from "../diff/comparable.ts";
import { changedSide, mapVersions, mergeItems, type Settle, type Versions } from "./three-way.ts";

type Entry = readonly [key: Variant, value: Variant];

/** Whether a value that one side removed must stay all the same. */
type IsNeeded = (value: Variant) => boolean;

/** Merges attributes or properties name by name, and dictionaries among them key by key. */
export function mergeNamedValues(
  versions: Versions<ReadonlyMap<string, Variant>>,
  isNeeded: IsNeeded,
  settle: Settle,
): Map<string, Variant> {
  const entries = mergeEntries(
    mapVersions(versions, (values) => [...values]),
    isNeeded,
    settle,
  );
  return new Map(entries.map(([name, value]) => [keyText(name), value]));
}

function mergeEntries(
  versions: Versions<readonly Entry[]>,
  isNeeded: IsNeeded,
  settle: Settle,
): Entry[] {
  const merged = mergeItems<Entry>(
    mapVersions(versions, (entries) => new Map(entries.map((entry) => [keyText(entry[0]), entry]))),
    {
      nameOf: ([key]) => keyText(key),
      merge: (base, [key, ours], [, theirs], settleEntry) => [
        key,
        mergeVariant({ base: base?.[1], ours, theirs }, isNeeded, settleEntry),
      ],
      fateIfDeleted([, base], [, value]) {
        if (isNeeded(value)) return "stays";
        return meanTheSame(base, value) ? "goes" : "disputed";
      },
      usualWinner: "edit",
    },
    settle,
  );
  return [...merged.values()];
}

function mergeVariant(
  versions: Versions<Variant | undefined>,
  isNeeded: IsNeeded,
  settle: Settle,
): Variant {
  const { base = [], ours, theirs } = mapVersions(versions, asEntries);
  if (ours && theirs && isCompound(versions.theirs) && versions.theirs.type === "Dictionary") {
    return { ...versions.theirs, entries: mergeEntries({ base, ours, theirs }, isNeeded, settle) };
  }
  return versions[changedSide(versions, settle)] ?? null;
}
