import { resolveExternalPath } from "../../core/formats/references.ts";
import type { Section } from "../../core/formats/section.ts";
import { asText } from "../../core/variant/read.ts";

/** A warning for each file that the one at `path` refers to, and the project lacks. */
export function missingReferences(
  path: string,
  sections: readonly Section[],
  exists: (projectPath: string) => boolean,
): string[] {
  const warnings = sections
    .filter((section) => section.tag === "ext_resource")
    .flatMap((section) => {
      const target = resolveExternalPath(path, section);
      if (target !== undefined) return exists(target) ? [] : `${path}: res://${target} is missing`;
      const reference = asText(section.attributes.get("path")) ?? "a resource with no path";
      return `${path}: ${reference} is not in the project`;
    });
  return [...new Set(warnings)];
}
