import type { Resource } from "../../scene/resource.ts";
import { InputError } from "../../variant/input-error.ts";
import type { Variant } from "../../variant/variant.ts";
import type { Clip, Track, TrackSettings, TrackType } from "../clip.ts";
import type { Key } from "../keys.ts";

export interface NewKey {
  readonly time: number;
  /** In the shape that `Key.value` has for the track's type. */
  readonly value: Variant;
  readonly transition?: number;
}

/** What the methods in this folder, which bear Godot's names, need of an `Animation`. */
export interface AnimationApi extends Resource {
  clip: Clip;
  track(index: number): Track;
  addTrack(type: TrackType, settings: Partial<TrackSettings>, position: number): number;
  configureTrack(index: number, settings: Partial<TrackSettings>): void;
  removeTrack(index: number): void;
  moveTrack(index: number, before: number): void;
  swapTracks(first: number, second: number): void;
  key(track: number, index: number): Key;
  insertKey(track: number, key: NewKey): number;
  updateKey(track: number, index: number, changes: Partial<NewKey>): number;
  removeKey(track: number, index: number): void;
  addMarker(name: string, time: number, color?: readonly number[]): void;
}

/** `index`, once it is known to be that of a track of `type`. */
export function ofType(animation: AnimationApi, index: number, type: TrackType): number {
  const actual = animation.track(index).type;
  if (actual !== type) throw new InputError(`track ${index} is of type ${actual}, not ${type}`);
  return index;
}
