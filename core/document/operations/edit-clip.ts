import type * as Y from "yjs";
import { type Clip, LoopMode, type Marker, MIN_CLIP_LENGTH } from "../../animation/clip.ts";
import { InputError } from "../../variant/input-error.ts";
import { NameTakenError, NotFoundError } from "../errors.ts";
import { DEFAULT_MARKER_COLOR, readMarkers, writeMarkers } from "../storage/markers.ts";
import { putNamedValue } from "../storage/named-values.ts";
import { writeSection } from "../storage/sections.ts";
import { ensureMap, put } from "../storage/write.ts";
import { checkFinite } from "./check.ts";
import { findClip, findSection } from "./find.ts";

export type ClipChanges = Partial<Pick<Clip, "length" | "loopMode" | "step">>;

export function updateClip(doc: Y.Doc, clipId: string, changes: ClipChanges): void {
  checkClipChanges(changes);
  const { fields, clip } = findClip(doc, clipId);
  const { length = clip.length, loopMode = clip.loopMode, step = clip.step } = changes;
  doc.transact(() => {
    const properties = ensureMap(fields, "properties");
    if (Math.fround(length) !== clip.length)
      putNamedValue(properties, "length", Math.fround(length));
    if (loopMode !== clip.loopMode) putNamedValue(properties, "loop_mode", BigInt(loopMode));
    if (Math.fround(step) !== clip.step) putNamedValue(properties, "step", Math.fround(step));
  });
}

/** Makes an animation what `change` gives, writing only what differs. Tracks and keys match by id. */
export function rewriteClip(doc: Y.Doc, clipId: string, change: (clip: Clip) => Clip): void {
  const clip = change(findClip(doc, clipId).clip);
  checkClipChanges({ length: clip.length });
  const { fields, section } = findSection(doc, clipId);
  doc.transact(() => writeSection(fields, { ...section, clip }, undefined));
}

export function checkClipChanges({ length, loopMode, step }: ClipChanges): void {
  checkFinite("an animation's length", length);
  checkFinite("an animation's step", step);
  if (length !== undefined && length < MIN_CLIP_LENGTH) {
    throw new InputError(`an animation's length must be at least ${MIN_CLIP_LENGTH} seconds`);
  }
  if (step !== undefined && step < 0)
    throw new InputError("an animation's step cannot be negative");
  if (loopMode !== undefined && !Object.values(LoopMode).includes(loopMode)) {
    throw new InputError("the loop mode must be 0 (none), 1 (linear) or 2 (ping-pong)");
  }
}

/** Adds a marker, or changes the one that has this name. */
export function setMarker(
  doc: Y.Doc,
  clipId: string,
  { name, time, color }: Pick<Marker, "name" | "time"> & Partial<Marker>,
): void {
  checkMarkerName(name);
  checkFinite("a marker's time", time);
  if (color && color.length !== 4) throw new InputError("a marker's colour needs 4 numbers");
  const { fields, clip } = findClip(doc, clipId);
  const old = clip.markers.find((marker) => marker.name === name);
  const marker = { name, time, color: color ?? old?.color ?? DEFAULT_MARKER_COLOR };
  const markers = old
    ? clip.markers.with(clip.markers.indexOf(old), marker)
    : [...clip.markers, marker];
  doc.transact(() => writeMarkers(ensureMap(fields, "markers"), markers));
}

export function renameMarker(doc: Y.Doc, clipId: string, name: string, newName: string): void {
  checkMarkerName(newName);
  const stored = ensureMap(findClip(doc, clipId).fields, "markers");
  const markers = readMarkers(stored);
  const marker = markers.find((other) => other.name === name) ?? noMarker(name);
  if (markers.some((other) => other !== marker && other.name === newName)) {
    throw new NameTakenError(`there is already a marker named "${newName}"`);
  }
  put(ensureMap(stored, marker.id), "name", newName);
}

export function deleteMarker(doc: Y.Doc, clipId: string, name: string): void {
  const { fields, clip } = findClip(doc, clipId);
  const others = clip.markers.filter((marker) => marker.name !== name);
  if (others.length === clip.markers.length) noMarker(name);
  doc.transact(() => writeMarkers(ensureMap(fields, "markers"), others));
}

function checkMarkerName(name: string): void {
  if (name === "") throw new InputError("a marker needs a name");
}

function noMarker(name: string): never {
  throw new NotFoundError(`the animation has no marker named "${name}"`);
}
