import { variantsEqual } from "../../variant/equals.ts";
import { isPackedNumbers } from "../../variant/packed.ts";
import { asText } from "../../variant/read.ts";
import {
  type CompoundVariant,
  type DictionaryValue,
  isCompound,
  isMath,
  stringName,
  type Variant,
} from "../../variant/variant.ts";
import { mergeOrder } from "../merge-order.ts";
import type { Dialect } from "./dialect.ts";
import { formatComponent, formatLiteral } from "./format-value.ts";
import { IDENTIFIER, TYPING } from "./read-value.ts";
import { Scanner } from "./scanner.ts";
import { skipValue } from "./skip-value.ts";

/** A bracketed literal, cut up. `gaps[i]` stands between `items[i]` and the next. */
interface Pieces {
  readonly opening: string;
  /** `label` is a dictionary key with its colon, and empty in a list. */
  readonly items: readonly { readonly label: string; readonly text: string }[];
  readonly gaps: readonly string[];
  readonly closing: string;
}

/** Spells `value`, reusing every part of `literal`, the spelling of `old`, that still holds. */
export function patchLiteral(
  literal: string,
  old: Variant,
  value: Variant,
  dialect: Dialect,
): string {
  if (variantsEqual(old, value)) return literal;
  const patched =
    isCompound(old) && isCompound(value) && haveOneShape(old, value)
      ? patchParts(literal, old, value, dialect)
      : undefined;
  return patched ?? formatLiteral(value, dialect);
}

function haveOneShape(a: CompoundVariant, b: CompoundVariant): boolean {
  const typing = (value: CompoundVariant): unknown => "typing" in value && value.typing;
  return a.type === b.type && (typing(a) || "") === (typing(b) || "");
}

function patchParts(
  literal: string,
  old: CompoundVariant,
  value: CompoundVariant,
  dialect: Dialect,
): string | undefined {
  if (old.type === "Dictionary" && value.type === "Dictionary") {
    if (old.entries.length === 0 || value.entries.length === 0) return undefined;
    return patchDictionary(cutUp(literal, "{", "}"), old, value, dialect);
  }
  const before = listedParts(old);
  const after = listedParts(value);
  if (before.length === 0 || after.length === 0) return undefined;
  const pieces = old.type === "Array" ? cutUp(literal, "[", "]") : cutUp(literal, "(", ")");

  const spell = (index: number, oldIndex: number | undefined): string => {
    const part = after[index]!;
    if (isMath(value) || isPackedNumbers(value)) {
      return formatComponent(value, part as number | bigint, dialect);
    }
    if (oldIndex === undefined) return formatLiteral(part, dialect);
    return patchLiteral(pieces.items[oldIndex]!.text, before[oldIndex]!, part, dialect);
  };
  return patchList(pieces, before, after, spell);
}

/** The comma-separated parts of a literal. Bytes have none, as they may be base64. */
function listedParts(value: CompoundVariant): ArrayLike<Variant> {
  if (isMath(value)) return value.components;
  if (isPackedNumbers(value)) return value.type === "PackedByteArray" ? [] : value.numbers;
  return value.type === "Array" ? value.items : [];
}

function patchList(
  pieces: Pieces,
  before: ArrayLike<Variant>,
  after: ArrayLike<Variant>,
  spell: (index: number, oldIndex: number | undefined) => string,
): string {
  const growth = after.length - before.length;
  let firstChange = 0;
  while (firstChange < after.length && variantsEqual(before[firstChange], after[firstChange])) {
    firstChange++;
  }
  const texts = Array.from(after, (part, index) => {
    // Past the first change, parts line up from the end: that is where an insertion leaves them.
    const oldIndex = index < firstChange ? index : index - growth;
    if (index >= firstChange && oldIndex < firstChange) return spell(index, undefined);
    return variantsEqual(before[oldIndex], part)
      ? pieces.items[oldIndex]!.text
      : spell(index, oldIndex);
  });
  return join(pieces, texts, ", ");
}

/** The order of a dictionary's entries means nothing, so the file's own stays. */
function patchDictionary(
  pieces: Pieces,
  old: DictionaryValue,
  value: DictionaryValue,
  dialect: Dialect,
): string {
  const oldIndices = new Map(old.entries.map(([key], index) => [keyIdentity(key), index]));
  const entries = new Map(value.entries.map((entry) => [keyIdentity(entry[0]), entry]));
  const texts = mergeOrder(oldIndices.keys(), entries.keys()).map((identity) => {
    const [key, item] = entries.get(identity)!;
    const index = oldIndices.get(identity);
    if (index === undefined) {
      const spelledKey = formatLiteral(spellLike(old.entries[0]![0], key), dialect);
      return `${spelledKey}: ${formatLiteral(item, dialect)}`;
    }
    const { label, text } = pieces.items[index]!;
    return label + patchLiteral(text, old.entries[index]![1], item, dialect);
  });
  return join(pieces, texts, ",\n");
}

function isName(key: Variant): boolean {
  return typeof key === "string" || (isCompound(key) && key.type === "StringName");
}

/** String and StringName keys are interchangeable. */
function keyIdentity(key: Variant): string {
  return formatLiteral(spellLike("", key));
}

function spellLike(sibling: Variant, key: Variant): Variant {
  if (!isName(sibling) || !isName(key)) return key;
  return typeof sibling === "string" ? asText(key)! : stringName(asText(key)!);
}

function join({ opening, gaps, closing }: Pieces, texts: string[], usualGap: string): string {
  const joined = texts.map((text, i) => (i === 0 ? text : (gaps[i - 1] ?? usualGap) + text));
  return opening + joined.join("") + closing;
}

function cutUp(literal: string, opener: string, closer: string): Pieces {
  const scanner = new Scanner("value", literal);
  const isTyped = scanner.match(IDENTIFIER) !== undefined && scanner.match(TYPING) !== undefined;
  if (isTyped) scanner.expect("(");
  scanner.expect(opener);
  const opening = literal.slice(0, scanner.mark());
  const items: { label: string; text: string }[] = [];
  const gaps: string[] = [];
  let end = 0;
  scanner.readList(closer, () => {
    const start = scanner.mark();
    if (items.length > 0) gaps.push(literal.slice(end, start));
    if (opener === "{") {
      skipValue(scanner);
      scanner.expect(":");
    }
    const valueStart = scanner.mark();
    skipValue(scanner);
    end = scanner.offset;
    items.push({ label: literal.slice(start, valueStart), text: literal.slice(valueStart, end) });
  });
  return { opening, items, gaps, closing: literal.slice(end) };
}
