import { readFileSync } from "node:fs";
import * as Y from "yjs";
import { type Key, listKeys } from "../../core/animation/keys.ts";
import { exportDocument } from "../../core/document/export-document.ts";
import { listLibraries } from "../../core/document/list-libraries.ts";
import { findTrack, type TrackAddress } from "../../core/document/operations/find.ts";
import { seedDocument } from "../../core/document/seed-document.ts";

/** A small scene with two animations: one as Godot saves it, one as a person might type it. */
export const LAMP = readFileSync(new URL("../fixtures/lamp.tscn", import.meta.url), "utf8");

export const LIBRARY = "s4";
export const SWING = "s2";
export const BLINK = "s3";
export const ARM = { clipId: SWING, trackId: "t0" };
export const CALLS = { clipId: SWING, trackId: "t1" };
export const BULB = { clipId: SWING, trackId: "t2" };
export const FRAMES = { clipId: BLINK, trackId: "t0" };

export function documentOf(text = LAMP, path = "lamp.tscn"): Y.Doc {
  const doc = new Y.Doc();
  seedDocument(doc, path, Buffer.from(text));
  return doc;
}

/** Copies of one document. Where two set one field at once, the later copy's value wins. */
export function replicas(count = 2): Y.Doc[] {
  const state = Y.encodeStateAsUpdate(documentOf());
  return Array.from({ length: count }, (_, index) => {
    const doc = new Y.Doc();
    doc.clientID = index + 1;
    Y.applyUpdate(doc, state);
    return doc;
  });
}

export function sync(...docs: Y.Doc[]): void {
  const states = docs.map((doc) => Y.encodeStateAsUpdate(doc));
  for (const doc of docs) for (const state of states) Y.applyUpdate(doc, state);
}

export function exported(doc: Y.Doc, source = LAMP): string {
  return Buffer.from(exportDocument(doc, "lamp.tscn", Buffer.from(source))).toString();
}

export function keysOf(doc: Y.Doc, address: TrackAddress): Key[] {
  const { track } = findTrack(doc, address);
  return listKeys(track.type, track.keys);
}

export function timesOf(doc: Y.Doc, address: TrackAddress): number[] {
  return keysOf(doc, address).map(({ time }) => Number(time.toPrecision(6)));
}

export function animationNames(doc: Y.Doc): string[] {
  return listLibraries(doc).flatMap(({ animations }) => animations.map(({ name }) => name));
}

/** `text` with one passage replaced. It fails if the passage is not there. */
export function changed(text: string, passage: string, replacement: string): string {
  if (!text.includes(passage)) throw new Error(`no such passage: ${passage}`);
  return text.replace(passage, () => replacement);
}
