import type { FieldChange, KeyChange, SectionChange, TrackChange } from "./changes.ts";

/** A diff in words, a line for each track or setting: "run: Hip:position, 3 keys moved". */
export function describeChanges(changes: readonly SectionChange[]): string[] {
  return changes.flatMap(({ label, isAnimation, status, fields, tracks }) => {
    if (status !== "changed") {
      return `${label}: ${isAnimation ? `animation ${status}, with ${count(tracks.length, "track")}` : status}`;
    }
    return [...fields.map(describeField), ...tracks.map(describeTrack)].map(
      (words) => `${label}: ${words}`,
    );
  });
}

function describeField({ name, before, after }: FieldChange): string {
  return `${name} ${before} -> ${after}`;
}

function describeTrack({ path, status, fields, keys }: TrackChange): string {
  if (status !== "changed") return `${path}, track ${status}, with ${count(keys.length, "key")}`;
  const tally = (verb: string, isSo: (key: KeyChange) => boolean): string[] => {
    const number = keys.filter(isSo).length;
    return number > 0 ? [`${count(number, "key")} ${verb}`] : [];
  };
  return [
    path,
    ...fields.map(describeField),
    ...tally("added", (key) => key.status === "added"),
    ...tally("removed", (key) => key.status === "removed"),
    ...tally("moved", (key) => key.formerTime !== undefined),
    ...tally("changed", (key) => key.isEdited),
  ].join(", ");
}

function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
