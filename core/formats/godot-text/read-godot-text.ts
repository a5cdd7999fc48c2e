import { locate, SourceError } from "../../variant/input-error.ts";
import { asNumber, asText } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";
import { headOf, wrongContentError } from "../identify-content.ts";
import { type GodotFile, interpretSections } from "../interpret-sections.ts";
import type { Section } from "../section.ts";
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
export interface GodotText extends GodotFile {
  /** One text section for each of `stored`. */
  readonly syntax: ParsedText;
  readonly dialect: Dialect;
  readonly encoding: TextEncoding;
}

const NEWEST_FORMAT = 4;
const EXPECTED = "a Godot text file";
const LAST_SECTIONS = new Map([
  ["gd_scene", "node"],
  ["gd_resource", "resource"],
]);

/** Reads a Godot text file, or throws a `SourceError` that says where and why it cannot. */
export function readGodotText(file: string, bytes: Uint8Array): GodotText {
  refuseOtherContent(file, bytes);
  const { text, encoding } = decodeText(file, bytes);
  const errorAt = (offset: number, reason: string): SourceError =>
    new SourceError(locate(file, text, offset), reason);

  if (!["[", "<"].includes(new Scanner(file, text).peek()))
    throw wrongContentError(file, bytes, EXPECTED);
  const syntax = parseSections(file, text);
  const header = readPlainSection(syntax.sections[0]!, 0);
  const format = asNumber(header.attributes.get("format")) ?? GODOT_4.format;
  const problem = checkOutline(syntax, format);
  if (problem)
    throw errorAt(problem.atEnd ? text.length : syntax.sections[0]!.offset, problem.reason);

  const stored = syntax.sections.map((source, index) => {
    const section = readPlainSection(source, index);
    if (section.tag === "node" && asText(section.attributes.get("name")) === undefined) {
      throw errorAt(source.offset, "this node has no name");
    }
    return section;
  });
  const content = interpretSections(stored, (index, property, reason) => {
    const { properties, offset } = syntax.sections[index]!;
    return errorAt(properties.findLast(({ name }) => name === property)?.offset ?? offset, reason);
  });
  return { ...content, syntax, dialect: { ...GODOT_4, format }, encoding };
}

/** Before decoding, which would only say that a binary file is not UTF-8. */
function refuseOtherContent(file: string, bytes: Uint8Array): void {
  if (!/^\s*(?:[[;]|<{7}|$)/.test(headOf(bytes))) throw wrongContentError(file, bytes, EXPECTED);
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
