// Godot reads a modifier's properties in order, and drops an item that comes before its count.
import type * as Y from "yjs";
import {
  describeSetting,
  indicesOf,
  type SettingDescription,
  settingName,
} from "../../modifiers/settings/description.ts";
import { asNumber } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";
import { readSections, writeSections } from "../storage/sections.ts";
import { checkProperties } from "./check.ts";
import { defineBeforeUse } from "./edit-resources.ts";
import { findSection } from "./find.ts";

/** The section of a modifier, and the settings that its class has. */
interface ModifierAddress {
  readonly sectionId: string;
  readonly descriptions: readonly SettingDescription[];
}

/** Sets settings, and puts them all in order. Items beyond a count that is set here go. */
export function setSettings(
  doc: Y.Doc,
  modifier: ModifierAddress,
  changes: ReadonlyMap<string, Variant>,
): void {
  checkProperties(doc, changes);
  const { properties } = findSection(doc, modifier.sectionId).section;
  const isCutOff = (name: string): boolean =>
    [...changes].some(
      ([count, length]) => (itemIndexOf(modifier, count, name) ?? -1) >= (asNumber(length) ?? 0),
    );
  const kept = [...new Map([...properties, ...changes])].filter(([name]) => !isCutOff(name));
  writeInOrder(doc, modifier, kept);
}

/** Takes an item out of the list that `count` measures, such as `setting_count`. Later ones move up. */
export function removeSettingItem(
  doc: Y.Doc,
  modifier: ModifierAddress,
  count: string,
  index: number,
): void {
  const { properties } = findSection(doc, modifier.sectionId).section;
  const length = asNumber(properties.get(count)) ?? 0;
  if (index >= length) return;
  const depth = indicesOf(count).length;
  const kept = [...properties].flatMap(([name, value]): [string, Variant][] => {
    if (name === count) return [[name, BigInt(length - 1)]];
    const item = itemIndexOf(modifier, count, name) ?? -1;
    if (item <= index) return item === index ? [] : [[name, value]];
    const pattern = describeSetting(modifier.descriptions, name)!.name;
    return [[settingName(pattern, indicesOf(name).with(depth, item - 1)), value]];
  });
  writeInOrder(doc, modifier, kept);
}

/** Which item of the list that `count` measures the setting `name` belongs to, if any. */
function itemIndexOf(
  { descriptions }: ModifierAddress,
  count: string,
  name: string,
): number | undefined {
  const items = describeSetting(descriptions, count)?.counts;
  if (!items || !describeSetting(descriptions, name)) return undefined;
  const outer = indicesOf(count);
  const index = indicesOf(name)[outer.length];
  const isWithin =
    index !== undefined && `${name}/`.startsWith(`${settingName(items, [...outer, index])}/`);
  return isWithin ? index : undefined;
}

function writeInOrder(
  doc: Y.Doc,
  { sectionId, descriptions }: ModifierAddress,
  entries: readonly (readonly [string, Variant])[],
): void {
  const ranked = entries
    .map((entry) => ({ entry, rank: rankOf(descriptions, entry[0]) }))
    .sort((a, b) => compareRanks(a.rank, b.rank));
  const properties = new Map(ranked.map(({ entry }) => entry));
  const sections = readSections(doc).map((section) =>
    section.id === sectionId ? { ...section, properties } : section,
  );
  writeSections(doc, defineBeforeUse(sections));
}

/** The place of each list around a setting and the index in it, and then the setting's own place. */
function rankOf(descriptions: readonly SettingDescription[], name: string): number[] {
  const own = describeSetting(descriptions, name);
  // Godot writes what a class inherits before its settings, and a script's properties after them.
  if (!own) return [/^(script$|metadata\/)/.test(name) ? descriptions.length : -1];
  const lists = descriptions.filter(
    ({ counts }) => counts && `${own.name}/`.startsWith(`${counts}/`),
  );
  const indices = indicesOf(name);
  const around = lists.flatMap((list, depth) => [descriptions.indexOf(list), indices[depth]!]);
  return [...around, descriptions.indexOf(own)];
}

function compareRanks(a: readonly number[], b: readonly number[]): number {
  const at = a.findIndex((place, index) => place !== b[index]);
  return at < 0 || at >= b.length ? a.length - b.length : a[at]! - b[at]!;
}
