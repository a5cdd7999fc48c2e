// Between the sections that a text or binary file stores and those that the product works on.
import type { InputError } from "../variant/input-error.ts";
import { isClipProperty, readClip } from "./clip-properties/read-clip.ts";
import type { PropertyReport } from "./clip-properties/report.ts";
import { downgradeClips } from "./godot-3/downgrade-clips.ts";
import { gatherLibraries, scatterLibraries } from "./godot-3/player-libraries.ts";
import { clipTargets } from "./godot-3/targets.ts";
import { upgradeClip } from "./godot-3/upgrade-clip.ts";
import { isGodot3File, resourceTypeOf, type Section } from "./section.ts";

export interface GodotFile {
  /** With each Animation as a clip, and in a library, as Godot 4 has them. */
  readonly sections: readonly Section[];
  /** As the file has them: properties alone. */
  readonly stored: readonly Section[];
  readonly warnings: readonly string[];
}

/** Makes the error that tells of a property. Only the file's format knows where that is. */
type DescribeProblem = (sectionIndex: number, property: string, reason: string) => InputError;

const MAX_WARNINGS = 100;

export function interpretSections(
  stored: readonly Section[],
  describe: DescribeProblem,
): GodotFile {
  const warnings: string[] = [];
  const targetsOf = isGodot3File(stored) ? clipTargets(stored) : undefined;
  const sections = stored.map((section, index) => {
    if (resourceTypeOf(section, stored[0]) !== "Animation") return section;
    const report: PropertyReport = {
      warn(property, reason) {
        if (warnings.length < MAX_WARNINGS)
          warnings.push(describe(index, property, reason).message);
      },
      fail(property, reason) {
        throw describe(index, property, reason);
      },
    };
    const { properties } = section;
    const clip = targetsOf
      ? upgradeClip(properties, targetsOf(section), report)
      : readClip(properties, report);
    return {
      ...section,
      properties: new Map([...properties].filter(([name]) => !isClipProperty(name))),
      clip,
    };
  });
  return { sections: gatherLibraries(sections), stored, warnings };
}

/** Undoes what reading `source` modernised. The clips of a Godot 3 file become properties again. */
export function inDialectOf(source: GodotFile, sections: readonly Section[]): readonly Section[] {
  if (isGodot3File(source.stored))
    return downgradeClips(
      scatterLibraries(sections, () => true),
      source,
    );
  const hadLibraries = source.sections.length === source.stored.length;
  return hadLibraries ? sections : scatterLibraries(sections, (_player, isGathered) => isGathered);
}
