import { locate, SourceError } from "../../variant/input-error.ts";
import { asNumber, asText } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";
import { isClipProperty, readClip } from "../clip-properties/read-clip.ts";
import type { PropertyReport } from "../clip-properties/report.ts";
import { resourceTypeOf, type Section } from "../section.ts";
import { decodeText, type TextEncoding } from "../text-encoding.ts";
import { type Dialect, GODOT_4 } from "./dialect.ts";
import {
  type ParsedText,
  parseSections,
  type TextEntry,
  type TextSection,
} from "./parse-sections.ts";
import { Scanner } from "./scanner.ts";

/** A .tscn or .tres file: what it means, and all that is needed to write it back as it was. */
export interface GodotText {
  readonly sections: readonly Section[];
  readonly warnings: readonly string[];
  /** One text section for each of `sections`. */
  readonly syntax: ParsedText;
  readonly dialect: Dialect;
  readonly encoding: TextEncoding;
}

const NEWEST_FORMAT = 4;
const MAX_WARNINGS = 100;
const LAST_SECTIONS = new Map([
  ["gd_scene", "node"],
  ["gd_resource", "resource"],
]);

/** Reads a Godot text file, or throws a `SourceError` that says where and why it cannot. */
export function readGodotText(file: string, bytes: Uint8Array): GodotText {
  const { text, encoding } = decodeText(file, bytes);
  const errorAt = (offset: number, reason: string): SourceError =>
    new SourceError(locate(file, text, offset), reason);

  if (text.startsWith("version https://git-lfs")) {
    throw errorAt(0, "this is a Git LFS pointer, not the file itself; run git lfs pull");
  }
  if (!["[", "<"].includes(new Scanner(file, text).peek())) {
    throw errorAt(0, "this is not a Godot text file, which starts with [gd_scene or [gd_resource");
  }
  const syntax = parseSections(file, text);
  const header = readPlainSection(syntax.sections[0]!, 0);
  const format = asNumber(header.attributes.get("format")) ?? GODOT_4.format;
  const problem = checkOutline(syntax, format);
  if (problem)
    throw errorAt(problem.atEnd ? text.length : syntax.sections[0]!.offset, problem.reason);

  const warnings: string[] = [];
  const sections = syntax.sections.map((source, index) => {
    const section = readPlainSection(source, index);
    if (section.tag === "node" && asText(section.attributes.get("name")) === undefined) {
      throw errorAt(source.offset, "this node has no name");
    }
    if (resourceTypeOf(section, header) !== "Animation") return section;
    const offsetOf = (name: string): number =>
      source.properties.findLast((entry) => entry.name === name)?.offset ?? source.offset;
    return withClip(section, {
      warn(property, reason) {
        if (warnings.length < MAX_WARNINGS)
          warnings.push(errorAt(offsetOf(property), reason).message);
      },
      fail(property, reason) {
        throw errorAt(offsetOf(property), reason);
      },
    });
  });
  return { sections, warnings, syntax, dialect: { ...GODOT_4, format }, encoding };
}

export function valuesByName(entries: readonly TextEntry[]): Map<string, Variant> {
  return new Map(entries.map(({ name, value }) => [name, value]));
}

function checkOutline(
  { sections }: ParsedText,
  format: number,
): { reason: string; atEnd?: true } | undefined {
  const { tag } = sections[0]!;
  const needed = LAST_SECTIONS.get(tag);
  if (!needed) return { reason: `expected [gd_scene or [gd_resource, but found [${tag}` };
  if (format > NEWEST_FORMAT) {
    return { reason: `format ${format} is from a newer Godot; up to ${NEWEST_FORMAT} can be read` };
  }
  if (sections.some((section) => section.tag === needed)) return undefined;
  return { reason: `the file has no [${needed}] section; it may be cut off`, atEnd: true };
}

function readPlainSection({ tag, attributes, properties }: TextSection, index: number): Section {
  return {
    id: `s${index}`,
    tag,
    attributes: valuesByName(attributes),
    properties: valuesByName(properties),
  };
}

function withClip(section: Section, report: PropertyReport): Section {
  const others = [...section.properties].filter(([name]) => !isClipProperty(name));
  return { ...section, properties: new Map(others), clip: readClip(section.properties, report) };
}
