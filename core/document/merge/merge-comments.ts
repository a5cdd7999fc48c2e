import type { TextEntry, TextSection } from "../../formats/godot-text/parse-sections.ts";
import type { GodotText } from "../../formats/godot-text/read-godot-text.ts";
import { sectionIdentity } from "../../formats/identity.ts";
import { mapVersions, type Versions } from "./three-way.ts";

/**
 * Our file with the comments that they changed, for the writer to take its layout from. Comments
 * mean nothing to Godot, so they never conflict: where both sides changed one, ours stands.
 */
export function mergeComments(files: Versions<GodotText>): GodotText {
  const { base, theirs } = mapVersions(
    files,
    ({ stored, syntax }) =>
      new Map(stored.map((section, i) => [sectionIdentity(section), syntax.sections[i]])),
  );
  const sections = files.ours.syntax.sections.map((ours, index) => {
    const identity = sectionIdentity(files.ours.stored[index]!);
    const [before, their] = [base.get(identity), theirs.get(identity)];
    return before && their ? mergeSection({ base: before, ours, theirs: their }) : ours;
  });
  const tail = mergeGap(mapVersions(files, ({ syntax }) => syntax.tail));
  return { ...files.ours, syntax: { sections, tail } };
}

function mergeSection(versions: Versions<TextSection>): TextSection {
  const { base, theirs } = mapVersions(
    versions,
    ({ properties }) => new Map(properties.map((entry) => [entry.name, entry])),
  );
  const mergeEntry = (ours: TextEntry): TextEntry => {
    const entries = {
      base: base.get(ours.name) ?? ours,
      ours,
      theirs: theirs.get(ours.name) ?? base.get(ours.name) ?? ours,
    };
    return {
      ...ours,
      lead: mergeGap(mapVersions(entries, ({ lead }) => lead)),
      trail: mergeGap(mapVersions(entries, ({ trail }) => trail)),
    };
  };
  return {
    ...versions.ours,
    lead: mergeGap(mapVersions(versions, ({ lead }) => lead)),
    closing: mergeGap(mapVersions(versions, ({ closing }) => closing)),
    properties: versions.ours.properties.map(mergeEntry),
  };
}

function mergeGap({ base, ours, theirs }: Versions<string>): string {
  return ours === base && (base + theirs).includes(";") ? theirs : ours;
}
