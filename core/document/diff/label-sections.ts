import { fullName } from "../../animation/library.ts";
import { nodePathOf, resourceIdOf, type Section } from "../../formats/section.ts";
import { asText } from "../../variant/read.ts";
import { librariesOf } from "../list-libraries.ts";

/** What a person would call each section, by its id. An animation goes by its name in a player. */
export function labelSections(sections: readonly Section[]): Map<string, string> {
  const clipNames = new Map(
    librariesOf(sections, "animation").flatMap(({ mixers, animations }) => {
      const library = mixers[0]?.libraryName ?? "";
      return animations.map(({ clipId, name }) => [clipId, fullName(library, name)]);
    }),
  );
  return new Map(
    sections.map((section) => [section.id, clipNames.get(section.id) ?? labelOf(section)]),
  );
}

function labelOf(section: Section): string {
  const text = (name: string): string | undefined => asText(section.attributes.get(name));
  switch (section.tag) {
    case "node":
      return `node ${text("parent") === undefined ? text("name") : nodePathOf(section)}`;
    case "ext_resource":
      return `reference to ${text("path")}`;
    case "sub_resource":
      return `${text("type")} ${resourceIdOf(section)}`;
    case "connection":
      return `connection of ${text("from")}:${text("signal")} to ${text("to")}:${text("method")}`;
    default:
      return `[${section.tag}]`;
  }
}
