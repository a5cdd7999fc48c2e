// What an AnimationPlayer stores about its animations, which it names as `library/name`.
import type * as Y from "yjs";
import type { Section } from "../../formats/section.ts";
import { InputError } from "../../variant/input-error.ts";
import { asItems, asNumber, asText } from "../../variant/read.ts";
import { array, stringName, type Variant } from "../../variant/variant.ts";
import { checkFinite } from "./check.ts";
import { setProperty } from "./edit-sections.ts";
import { findSection } from "./find.ts";

const NEXT_PREFIX = "next/";

export interface BlendTime {
  readonly from: string;
  readonly to: string;
  readonly seconds: number;
}

interface PlayerSettings {
  /** Empty for none. */
  readonly autoplay: string;
  /** What plays after each animation that has a successor. */
  readonly next: ReadonlyMap<string, string>;
  readonly blendTimes: readonly BlendTime[];
}

export function readPlayerSettings({ properties }: Section): PlayerSettings {
  const next = [...properties]
    .filter(([name]) => name.startsWith(NEXT_PREFIX))
    .map(([name, value]) => [name.slice(NEXT_PREFIX.length), asText(value) ?? ""] as const);
  const items = asItems(properties.get("blend_times")) ?? [];
  const blendTimes = Array.from({ length: Math.floor(items.length / 3) }, (_, index) => ({
    from: asText(items[3 * index]) ?? "",
    to: asText(items[3 * index + 1]) ?? "",
    seconds: asNumber(items[3 * index + 2]) ?? 0,
  }));
  return { autoplay: asText(properties.get("autoplay")) ?? "", next: new Map(next), blendTimes };
}

export function setAutoplay(doc: Y.Doc, playerId: string, name: string): void {
  const old = findSection(doc, playerId).section.properties.get("autoplay");
  // Before 4.6 it is a String. Every version reads both.
  const value = old === undefined || typeof old === "string" ? name : stringName(name);
  setProperty(doc, playerId, "autoplay", name === "" ? undefined : value);
}

/** An empty `next` leaves the animation with no successor. */
export function setNext(doc: Y.Doc, playerId: string, name: string, next: string): void {
  setProperty(doc, playerId, NEXT_PREFIX + name, next === "" ? undefined : stringName(next));
}

/** As in Godot, a time of 0 is not stored. */
export function setBlendTime(doc: Y.Doc, playerId: string, blend: BlendTime): void {
  checkFinite("a blend time", blend.seconds);
  if (blend.seconds < 0) throw new InputError("a blend time cannot be negative");
  const { blendTimes } = readPlayerSettings(findSection(doc, playerId).section);
  const index = blendTimes.findIndex(({ from, to }) => from === blend.from && to === blend.to);
  const changed = index < 0 ? [...blendTimes, blend] : blendTimes.with(index, blend);
  writeBlendTimes(
    doc,
    playerId,
    changed.filter(({ seconds }) => seconds > 0),
  );
}

/** Follows animations that were renamed. `rename` gives "" for one that was deleted. */
export function followAnimations(
  doc: Y.Doc,
  playerId: string,
  rename: (name: string) => string,
): void {
  const { autoplay, next, blendTimes } = readPlayerSettings(findSection(doc, playerId).section);
  doc.transact(() => {
    if (autoplay !== "") setAutoplay(doc, playerId, rename(autoplay));
    for (const [name, successor] of next) {
      if (rename(name) !== name) setNext(doc, playerId, name, "");
      if (rename(name) !== "") setNext(doc, playerId, rename(name), rename(successor));
    }
    if (blendTimes.every(({ from, to }) => rename(from) === from && rename(to) === to)) return;
    const renamed = blendTimes.map((blend) => ({
      ...blend,
      from: rename(blend.from),
      to: rename(blend.to),
    }));
    writeBlendTimes(
      doc,
      playerId,
      renamed.filter(({ from, to }) => from !== "" && to !== ""),
    );
  });
}

function writeBlendTimes(doc: Y.Doc, playerId: string, blendTimes: readonly BlendTime[]): void {
  const items = blendTimes.flatMap(({ from, to, seconds }): Variant[] => [
    stringName(from),
    stringName(to),
    seconds,
  ]);
  doc.transact(() => {
    // Godot drops times of animations that it has not loaded yet, so this goes after the libraries.
    setProperty(doc, playerId, "blend_times", undefined);
    if (items.length > 0) setProperty(doc, playerId, "blend_times", array(items));
  });
}
