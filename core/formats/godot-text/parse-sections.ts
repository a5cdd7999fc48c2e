import type { Variant } from "../../variant/variant.ts";
import { readString } from "./read-string.ts";
import { IDENTIFIER, readValue } from "./read-value.ts";
import { Scanner } from "./scanner.ts";

/** `lead + nameText + equals + valueText + trail` is exactly what the file holds. */
export interface TextEntry {
  readonly name: string;
  readonly value: Variant;
  /** Where the value starts in the file. */
  readonly offset: number;
  /** Blanks and comments before the name. */
  readonly lead: string;
  readonly nameText: string;
  readonly equals: string;
  readonly valueText: string;
  /** Blanks and a comment up to the end of the line. */
  readonly trail: string;
}

/** `lead + opening + attributes + closing + properties` is exactly what the file holds. */
export interface TextSection {
  readonly tag: string;
  /** Where the header starts in the file. */
  readonly offset: number;
  readonly lead: string;
  readonly opening: string;
  readonly attributes: readonly TextEntry[];
  readonly closing: string;
  readonly properties: readonly TextEntry[];
}

/** A file's syntax, with every character kept. */
export interface ParsedText {
  readonly sections: readonly TextSection[];
  /** What follows the last section. */
  readonly tail: string;
}

/** Exporters leave names with spaces unquoted. Godot reads on to the "=", and drops the spaces. */
const PROPERTY_NAME = /(?![<>|]{7}|,)[^\s=";[\]]+(?:[^\r\n=";]*[^\s=";](?=[ \t]*=))?/y;
const TRAIL = /[ \t]*(?:;[^\r\n]*)?(?=[\r\n]|$)/y;

export function parseSections(file: string, text: string): ParsedText {
  const scanner = new Scanner(file, text);
  const sections: TextSection[] = [];
  while (peekWithoutSkipping(scanner) !== "") sections.push(readSection(scanner));
  return { sections, tail: text.slice(scanner.offset) };
}

function readSection(scanner: Scanner): TextSection {
  const lead = readLead(scanner);
  const { offset } = scanner;
  scanner.expect("[");
  const tag = scanner.match(IDENTIFIER) ?? scanner.failExpecting("the name of a section");
  const opening = scanner.text.slice(offset, scanner.offset);

  const attributes: TextEntry[] = [];
  while (peekWithoutSkipping(scanner) !== "]") {
    attributes.push(readEntry(scanner, IDENTIFIER, 'an attribute or "]"'));
  }
  const closingStart = scanner.offset;
  scanner.expect("]");
  const closing = scanner.text.slice(closingStart, scanner.offset) + readTrail(scanner);

  const properties: TextEntry[] = [];
  while (!["[", ""].includes(peekWithoutSkipping(scanner))) {
    properties.push(readEntry(scanner, PROPERTY_NAME, "a property or a section"));
  }
  return { tag, offset, lead, opening, attributes, closing, properties };
}

function readEntry(scanner: Scanner, namePattern: RegExp, expected: string): TextEntry {
  const { text } = scanner;
  const lead = readLead(scanner);
  const nameStart = scanner.offset;
  const name =
    scanner.peek() === '"'
      ? readString(scanner)
      : (scanner.match(namePattern)?.replace(/[ \t]/g, "") ?? scanner.failExpecting(expected));
  const nameEnd = scanner.offset;
  scanner.expect("=");
  const offset = scanner.mark();
  const value = readValue(scanner);
  return {
    name,
    value,
    offset,
    lead,
    nameText: text.slice(nameStart, nameEnd),
    equals: text.slice(nameEnd, offset),
    valueText: text.slice(offset, scanner.offset),
    trail: readTrail(scanner),
  };
}

function readLead(scanner: Scanner): string {
  return scanner.text.slice(scanner.offset, scanner.mark());
}

function readTrail(scanner: Scanner): string {
  TRAIL.lastIndex = scanner.offset;
  const trail = TRAIL.exec(scanner.text)?.[0] ?? "";
  scanner.offset += trail.length;
  return trail;
}

/** Leaves the blanks in place, for whatever comes next to claim as its lead. */
function peekWithoutSkipping(scanner: Scanner): string {
  const { offset } = scanner;
  const next = scanner.peek();
  scanner.offset = offset;
  return next;
}
