import type { FieldChange, KeyChange, SectionChange, TrackChange } from "./changes.ts";

/** One line of a diff in words, and the place that it speaks of. */
export interface ChangeLine {
  readonly text: string;
  readonly sectionId?: string;
  readonly trackId?: string;
}

/** A diff in words, a line for each track or setting: "run: Hip:position, 3 keys moved". */
export function describeChanges(changes: readonly SectionChange[]): string[] {
  return changes.flatMap(linesOf).map(({ text }) => text);
}

export function linesOf(change: SectionChange): ChangeLine[] {
  const { id: sectionId, label, isAnimation, status, fields, tracks } = change;
  const line = (words: string, trackId?: string): ChangeLine => ({
    text: `${label}: ${words}`,
    sectionId,
    trackId,
  });
  if (status !== "changed") {
    return [
      line(isAnimation ? `animation ${status}, with ${count(tracks.length, "track")}` : status),
    ];
  }
  return [
    ...fields.map((field) => line(describeField(field))),
    ...tracks.map((track) => line(describeTrack(track), track.id)),
  ];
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

export function count(number: number, noun: string): string {
  return `${number} ${noun}${number === 1 ? "" : "s"}`;
}
