import { variantsEqual } from "../../variant/equals.ts";
import { asNumber } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";
import { rewriteClip, type StoredProperty } from "../clip-properties/rewrite-clip.ts";
import { sectionIdentity, uniqueNodeId } from "../identity.ts";
import { inDialectOf } from "../interpret-sections.ts";
import { pairUp } from "../pair-up.ts";
import type { Section } from "../section.ts";
import { encodeText, PLAIN_UTF8 } from "../text-encoding.ts";
import { type Dialect, GODOT_4 } from "./dialect.ts";
import { formatLiteral, quoteName } from "./format-value.ts";
import type { TextEntry, TextSection } from "./parse-sections.ts";
import { patchLiteral } from "./patch-literal.ts";
import { type GodotText, valuesByName } from "./read-godot-text.ts";

/** A section as the source has it. */
interface Original {
  readonly section: Section;
  readonly syntax: TextSection;
  readonly previousTag: string | undefined;
}

/** How Godot lays out an entry that the source does not have. */
interface Layout {
  readonly lead: string;
  readonly equals: string;
}

const ATTRIBUTE: Layout = { lead: " ", equals: "=" };
const PROPERTY: Layout = { lead: "\n", equals: " = " };
const ONE_LINE_TAGS = new Set(["ext_resource", "connection", "editable"]);
const NEEDS_QUOTES = /^$|^[<>|,]|[^!-~]|[=";[\]]/;

/**
 * Writes a .tscn or .tres file. Given the `source` that the sections came from, it rewrites only
 * what differs, in that file's dialect; the rest, comments included, stays byte for byte.
 */
export function writeGodotText(content: readonly Section[], source?: GodotText): Uint8Array {
  const sections = source ? inDialectOf(source, content) : content;
  const dialect = source?.dialect ?? dialectOf(sections[0]);
  const originals = findOriginals(sections, source);
  const texts = sections.map((section, index) => {
    const original = originals.get(section);
    const wanted = index === 0 && source ? withLoadSteps(sections, source.stored) : section;
    return (
      gapBefore(section, sections[index - 1], original) + writeSection(wanted, original, dialect)
    );
  });
  return encodeText(texts.join("") + (source?.syntax.tail ?? "\n"), source?.encoding ?? PLAIN_UTF8);
}

function dialectOf(header: Section | undefined): Dialect {
  return { ...GODOT_4, format: asNumber(header?.attributes.get("format")) ?? GODOT_4.format };
}

/** A wrong guess costs only some formatting: every section is written to say what it now holds. */
function findOriginals(sections: readonly Section[], source?: GodotText): Map<Section, Original> {
  const read = new Map(source?.sections.map((section) => [section.id, section]));
  const olds = source?.stored.map(({ id }) => read.get(id)!) ?? [];
  const originals = new Map(
    olds.map((section, index) => [
      section,
      { section, syntax: source!.syntax.sections[index]!, previousTag: olds[index - 1]?.tag },
    ]),
  );
  const anyNode = (section: Section): string | undefined =>
    section.tag === "node" ? "node" : undefined;
  const pairs = pairUp(olds, sections, [sectionIdentity, uniqueNodeId, anyNode]);
  return new Map([...pairs].map(([section, old]) => [section, originals.get(old)!]));
}

/** Before 4.6, the first header counts the file's resources. */
function withLoadSteps(sections: readonly Section[], olds: readonly Section[]): Section {
  const header = sections[0]!;
  const steps = olds[0]?.attributes.get("load_steps");
  if (typeof steps !== "bigint" || !header.attributes.has("load_steps")) return header;
  const count = (list: readonly Section[]): bigint =>
    BigInt(list.filter(({ tag }) => tag === "ext_resource" || tag === "sub_resource").length);
  const attributes = new Map(header.attributes).set(
    "load_steps",
    steps + count(sections) - count(olds),
  );
  return { ...header, attributes };
}

function gapBefore(section: Section, previous: Section | undefined, original?: Original): string {
  if (original && (original.previousTag === previous?.tag || original.syntax.lead.includes(";"))) {
    return original.syntax.lead;
  }
  if (!previous) return "";
  return previous.tag === section.tag && ONE_LINE_TAGS.has(section.tag) ? "\n" : "\n\n";
}

function writeSection(section: Section, original: Original | undefined, dialect: Dialect): string {
  const syntax = original?.syntax;
  const properties = section.clip
    ? rewriteClip(
        section.clip,
        section.properties,
        original?.section.clip && {
          clip: original.section.clip,
          properties: valuesByName(original.syntax.properties),
        },
      )
    : unrenamed(section.properties);
  return (
    (syntax?.opening ?? `[${section.tag}`) +
    writeEntries(unrenamed(section.attributes), syntax?.attributes ?? [], ATTRIBUTE, dialect) +
    (syntax?.closing ?? "]") +
    writeEntries(properties, syntax?.properties ?? [], PROPERTY, dialect)
  );
}

function unrenamed(values: ReadonlyMap<string, Variant>): StoredProperty[] {
  return [...values].map(([name, value]) => ({ name, value, formerName: name }));
}

function writeEntries(
  wanted: readonly StoredProperty[],
  entries: readonly TextEntry[],
  layout: Layout,
  dialect: Dialect,
): string {
  const olds = new Map(entries.map((entry) => [entry.name, entry]));
  const isUnchanged =
    wanted.length === olds.size &&
    wanted.every(({ name, value }) => variantsEqual(olds.get(name)?.value, value));
  // Written from the entries themselves, so that even a name given twice stays.
  if (isUnchanged) return entries.map(spell).join("");

  const texts = wanted.map(({ name, value, formerName }) => {
    const old = formerName === undefined ? undefined : olds.get(formerName);
    const nameText = NEEDS_QUOTES.test(name) ? quoteName(name) : name;
    if (!old) return layout.lead + nameText + layout.equals + formatLiteral(value, dialect);
    return spell({
      ...old,
      nameText: name === old.name ? old.nameText : nameText,
      valueText: patchLiteral(old.valueText, old.value, value, dialect),
    });
  });
  return texts.join("");
}

function spell({ lead, nameText, equals, valueText, trail }: TextEntry): string {
  return lead + nameText + equals + valueText + trail;
}
