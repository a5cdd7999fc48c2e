import type { NodePathValue } from "../../variant/variant.ts";
import { list, type Methods, text, whole } from "./arguments.ts";
import { compare, isTruthy } from "./compare.ts";
import { typedArray } from "./convert-type.ts";
import { parseFloatText, parseIntText } from "./number-text.ts";
import { stringify } from "./stringify.ts";
import { Dictionary, type Value } from "./values.ts";
import { quote, wildcard } from "./wildcard.ts";

const WORD = /\p{Lu}+(?!\p{Ll})|\p{Lu}?\p{Ll}+|\d+[a-z]?(?![a-z])|\d+|[^\s_-]/gu;
const EXTENSION = /\.([^./\\]*)$/;

export const STRING_METHODS: Methods<string> = {
  length: (s) => BigInt([...s].length),
  is_empty: (s) => s === "",
  hash: hashText,
  unicode_at: (s, at) => BigInt([...s][whole(at)]?.codePointAt(0) ?? 0),

  begins_with: (s, start) => s.startsWith(text(start)),
  ends_with: (s, end) => s.endsWith(text(end)),
  contains: (s, part) => s.includes(text(part)),
  containsn: (s, part) => s.toLowerCase().includes(text(part).toLowerCase()),
  find: (s, part, from = 0n) => BigInt(s.indexOf(text(part), whole(from))),
  findn: (s, part, from = 0n) =>
    BigInt(s.toLowerCase().indexOf(text(part).toLowerCase(), whole(from))),
  rfind: (s, part, from = -1n) =>
    BigInt(s.lastIndexOf(text(part), whole(from) < 0 ? s.length : whole(from))),
  count: (s, part) => BigInt(text(part) === "" ? 0 : s.split(text(part)).length - 1),
  match: (s, pattern) => wildcard(text(pattern), "s").test(s),
  matchn: (s, pattern) => wildcard(text(pattern), "si").test(s),
  casecmp_to: (s, other) => BigInt(compare(s, text(other))),
  nocasecmp_to: (s, other) => BigInt(compare(s.toUpperCase(), text(other).toUpperCase())),

  left: (s, count) => slice(s, 0, whole(count)),
  right: (s, count) => (whole(count) === 0 ? "" : slice(s, -whole(count))),
  substr: (s, from, count = -1n) =>
    slice(s, whole(from), whole(count) < 0 ? undefined : whole(from) + whole(count)),
  insert: (s, at, part) => slice(s, 0, whole(at)) + text(part) + slice(s, whole(at)),
  erase: (s, at, count = 1n) => slice(s, 0, whole(at)) + slice(s, whole(at) + whole(count)),
  replace: (s, old, fresh) => (text(old) === "" ? s : s.split(text(old)).join(text(fresh))),
  replacen: (s, old, fresh) => s.replace(new RegExp(quote(text(old)), "gi"), () => text(fresh)),
  repeat: (s, count) => s.repeat(Math.max(whole(count), 0)),
  reverse: (s) => [...s].reverse().join(""),
  trim_prefix: (s, start) => (s.startsWith(text(start)) ? s.slice(text(start).length) : s),
  trim_suffix: (s, end) => (s.endsWith(text(end)) ? s.slice(0, s.length - text(end).length) : s),
  lstrip: (s, characters) => s.replace(new RegExp(`^[${quote(text(characters))}]+`), ""),
  rstrip: (s, characters) => s.replace(new RegExp(`[${quote(text(characters))}]+$`), ""),
  strip_edges(s, left = true, right = true) {
    const trimmed = isTruthy(left) ? s.trimStart() : s;
    return isTruthy(right) ? trimmed.trimEnd() : trimmed;
  },
  lpad: (s, width, fill = " ") => s.padStart(whole(width), text(fill)),
  rpad: (s, width, fill = " ") => s.padEnd(whole(width), text(fill)),
  pad_zeros: (s, digits) => s.replace(/\d+/, (integer) => integer.padStart(whole(digits), "0")),
  pad_decimals(s, digits) {
    const [integer = "", decimals = ""] = s.split(".");
    const count = whole(digits);
    return count > 0 ? `${integer}.${decimals.padEnd(count, "0").slice(0, count)}` : integer;
  },
  indent: (s, prefix) => s.replace(/^(?=.)/gm, () => text(prefix)),

  to_lower: (s) => s.toLowerCase(),
  to_upper: (s) => s.toUpperCase(),
  capitalize: (s) => wordsOf(s).map(capitalized).join(" "),
  to_pascal_case: (s) => wordsOf(s).map(capitalized).join(""),
  to_camel_case: (s) =>
    wordsOf(s)
      .map((word, i) => (i > 0 ? capitalized(word) : word))
      .join(""),
  to_snake_case: (s) => wordsOf(s).join("_"),
  to_kebab_case: (s) => wordsOf(s).join("-"),

  split: (s, ...options) => typedArray("PackedStringArray", split(s, ...options)),
  rsplit(s, delimiter = "", ...options) {
    const reverse = (part: Value): string => [...text(part)].reverse().join("");
    const parts = split(reverse(s), reverse(delimiter), ...options);
    return typedArray("PackedStringArray", parts.map(reverse).reverse());
  },
  split_floats: (s, ...options) =>
    typedArray("PackedFloat64Array", split(s, ...options).map(parseFloatText)),
  get_slice: (s, delimiter, index) =>
    s.includes(text(delimiter)) ? (s.split(text(delimiter))[whole(index)] ?? "") : s,
  get_slice_count: (s, delimiter) => BigInt(s === "" ? 0 : s.split(text(delimiter)).length),
  join: (s, parts) => list(parts).map(stringify).join(s),
  format(s, values, placeholder = "{_}") {
    const named = (item: Value, index: number): Value[] =>
      Array.isArray(item) && item.length === 2 ? item : [BigInt(index), item];
    const pairs = values instanceof Dictionary ? values.entries : list(values).map(named);
    let result = s;
    for (const [key, value] of pairs) {
      const marker = text(placeholder).replace("_", () => stringify(key!));
      const fill = (): string => stringify(value!);
      const isNamed = text(placeholder).includes("_");
      result = isNamed ? result.replaceAll(marker, fill) : result.replace(marker, fill);
    }
    return result;
  },

  to_int: parseIntText,
  to_float: parseFloatText,
  hex_to_int: (s) => BigInt(Number.parseInt(s, 16) || 0),
  bin_to_int: (s) => BigInt(Number.parseInt(s.replace("0b", ""), 2) || 0),
  is_valid_int: (s) => /^[-+]?\d+$/.test(s),
  is_valid_float: (s) => /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(s),
  is_valid_identifier: (s) => /^[a-z_]\w*$/i.test(s),

  get_file: (s) => s.replace(/^.*[/\\]/s, ""),
  get_base_dir: (s) => /^(\w+:\/\/(?!.*\/)|\/(?!.*\/)|.*(?=\/))/s.exec(s)?.[0] ?? "",
  get_extension: (s) => EXTENSION.exec(s)?.[1] ?? "",
  get_basename: (s) => s.replace(EXTENSION, ""),
  path_join: (s, file) => (s === "" || s.endsWith("/") ? s + text(file) : `${s}/${text(file)}`),
};

const namesOf = (path: NodePathValue): string[] =>
  path.text.split(":")[0]!.split("/").filter(Boolean);
const subnamesOf = (path: NodePathValue): string[] => path.text.split(":").slice(1);

export const NODE_PATH_METHODS: Methods<NodePathValue> = {
  is_empty: (path) => path.text === "",
  is_absolute: (path) => path.text.startsWith("/"),
  get_name_count: (path) => BigInt(namesOf(path).length),
  get_name: (path, index) => namesOf(path)[whole(index)] ?? "",
  get_subname_count: (path) => BigInt(subnamesOf(path).length),
  get_subname: (path, index) => subnamesOf(path)[whole(index)] ?? "",
  get_concatenated_names: (path) => path.text.split(":")[0]!,
  get_concatenated_subnames: (path) => subnamesOf(path).join(":"),
};

/** The djb2 hash, as Godot's strings have it. */
export function hashText(source: string): bigint {
  let hash = 5381;
  for (const character of source) hash = (Math.imul(hash, 33) + character.codePointAt(0)!) >>> 0;
  return BigInt(hash);
}

function split(
  s: string,
  delimiter: Value = "",
  keepsEmpty: Value = true,
  most: Value = 0n,
): string[] {
  const glue = text(delimiter);
  const parts = (glue === "" ? [...s] : s.split(glue)).filter(
    (part) => part || isTruthy(keepsEmpty),
  );
  const limit = whole(most);
  if (limit <= 0 || parts.length <= limit) return parts;
  return [...parts.slice(0, limit), parts.slice(limit).join(glue)];
}

function slice(s: string, from: number, to?: number): string {
  return [...s].slice(from, to).join("");
}

function wordsOf(s: string): string[] {
  return (s.match(WORD) ?? []).map((word) => word.toLowerCase());
}

function capitalized(word: string): string {
  return word.charAt(0).toUpperCase() + word.slice(1);
}
