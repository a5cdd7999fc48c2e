// Yjs cannot roll a transaction back, so every operation checks all of its input before it writes.
import type * as Y from "yjs";
import type { Clip } from "../../animation/clip.ts";
import { isClipProperty } from "../../formats/clip-properties/read-clip.ts";
import { MAX_NESTING } from "../../formats/godot-text/read-value.ts";
import { referenceFinder } from "../../formats/map-references.ts";
import { InputError } from "../../variant/input-error.ts";
import { isCompound, type Variant } from "../../variant/variant.ts";
import type { Fields } from "../storage/layout.ts";
import { LIBRARY_DATA } from "../storage/library-entries.ts";
import { readSections } from "../storage/sections.ts";

/** A file wraps a key's value in a list inside a dictionary. */
const DEPTH_IN_FILE = 2;

export function checkFinite(what: string, number: number | undefined): void {
  if (number !== undefined && !Number.isFinite(Math.fround(number))) {
    throw new InputError(`${what} must be a finite number, not ${number}`);
  }
}

/** Refuses a value with which the exported file would not load. */
export function checkValue(doc: Y.Doc, value: Variant, depth = DEPTH_IN_FILE): void {
  if (depth > MAX_NESTING) throw new InputError(`a value is nested more than ${MAX_NESTING} deep`);
  if (!isCompound(value)) return;
  if (value.type === "Object") throw new InputError("a running object cannot be stored");
  if ("id" in value && !referenceFinder(readSections(doc))(value)) {
    throw new InputError(`this file has no ${value.type} with the id "${value.id}"`);
  }
  if (value.type === "Array") for (const item of value.items) checkValue(doc, item, depth + 1);
  if (value.type === "Dictionary") {
    for (const item of value.entries.flat()) checkValue(doc, item, depth + 1);
  }
}

export function checkProperties(
  doc: Y.Doc,
  properties: ReadonlyMap<string, Variant | undefined>,
): void {
  for (const [name, value] of properties) {
    if (name === "") throw new InputError("a property needs a name");
    if (value !== undefined) checkValue(doc, value);
  }
}

/** Refuses the properties in which a file keeps an animation's content or a library's entries. */
export function checkPropertyIsFree(section: Fields, name: string): void {
  const isTaken = section.has("tracks")
    ? isClipProperty(name)
    : section.has("animations") && name === LIBRARY_DATA;
  if (isTaken)
    throw new InputError(`${name} is changed by editing the animation, not as a property`);
}

export function checkClassName(type: string): void {
  if (!/^[A-Za-z_]\w*$/.test(type)) throw new InputError(`"${type}" is not the name of a class`);
}

export function checkUncompressed({ tracks }: Clip): void {
  if (tracks.some(({ compressedIndex }) => compressedIndex !== undefined)) {
    throw new InputError("the animation's keys are compressed; decompress it first");
  }
}

/** Godot's rule for the name of an animation or a library. */
export function checkAnimationName(name: string): void {
  if (name === "" || /[/:,[]/.test(name)) {
    throw new InputError(`"${name}" cannot be a name: it must not be empty or contain / : , or [`);
  }
}
