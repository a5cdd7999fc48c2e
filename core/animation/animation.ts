import { isNear } from "../math/scalar.ts";
import { type MethodTable, methodFrom } from "../scene/method-table.ts";
import { Resource } from "../scene/resource.ts";
import type { Method } from "../scene/scene-object.ts";
import { InputError } from "../variant/input-error.ts";
import { asEnum, asFinite } from "../variant/read.ts";
import { typeOf, type Variant } from "../variant/variant.ts";
import {
  type Clip,
  DEFAULT_TRACK_SETTINGS,
  EMPTY_CLIP,
  LoopMode,
  MIN_CLIP_LENGTH,
  type Track,
  type TrackSettings,
  type TrackType,
} from "./clip.ts";
import { keysOf } from "./compression/decompress.ts";
import { indicesAt, spliceKeys } from "./key-changes.ts";
import { fitKeyValue, type Key, keyAt, keyId, packKeys } from "./keys.ts";
import type { AnimationApi, NewKey } from "./methods/animation-api.ts";
import { KEY_METHODS } from "./methods/key-methods.ts";
import { MARKER_METHODS } from "./methods/marker-methods.ts";
import { TRACK_METHODS } from "./methods/track-methods.ts";

const METHODS: MethodTable<Animation> = {
  ...TRACK_METHODS,
  ...KEY_METHODS,
  ...MARKER_METHODS,
  copy_track: (self, args) => self.copyTrack(args.number(0), args.object(1, Animation)),
};

/**
 * Godot's `Animation`: a resource that holds a clip. Each edit replaces the clip, and throws an
 * `InputError` if it cannot be made. Tracks and keys are counted from 0.
 */
export class Animation extends Resource implements AnimationApi {
  #clip: Clip;
  #idCount = 0;

  constructor(clip = EMPTY_CLIP) {
    super("Animation");
    this.#clip = clip;
  }

  get clip(): Clip {
    return this.#clip;
  }

  /** Mixers that play this animation follow the change, and keep their place. */
  set clip(clip: Clip) {
    if (clip === this.#clip) return;
    this.#clip = clip;
    this.emit("changed");
  }

  track(index: number): Track {
    const track = this.#clip.tracks[index];
    if (!track) throw new InputError(`the animation has no track ${index}`);
    return track;
  }

  /** Adds a track at `position`, or by default at the end. Gives its index. */
  addTrack(type: TrackType, settings: Partial<TrackSettings> = {}, position = -1): number {
    const { tracks } = this.#clip;
    const index = position in tracks ? position : tracks.length;
    const id = this.#freshId(tracks.map((other) => other.id));
    const track = { ...DEFAULT_TRACK_SETTINGS, ...settings, id, type, keys: packKeys(type, []) };
    this.#setTracks(tracks.toSpliced(index, 0, track));
    return index;
  }

  configureTrack(index: number, settings: Partial<TrackSettings>): void {
    const track = { ...this.track(index), ...settings };
    this.#setTracks(this.#clip.tracks.with(index, track));
  }

  removeTrack(index: number): void {
    const removed = this.track(index);
    this.#setTracks(this.#clip.tracks.filter((track) => track !== removed));
  }

  /** Puts a track before the one that is now at `before`, which may be the track count. */
  moveTrack(index: number, before: number): void {
    const [moved, { tracks }] = [this.track(index), this.#clip];
    if (before !== tracks.length) this.track(before);
    this.#setTracks(
      tracks.toSpliced(index, 1).toSpliced(before > index ? before - 1 : before, 0, moved),
    );
  }

  swapTracks(first: number, second: number): void {
    const [a, b] = [this.track(first), this.track(second)];
    this.#setTracks(this.#clip.tracks.with(first, b).with(second, a));
  }

  /** Appends a copy of a track to `other`. A compressed track arrives as an ordinary one. */
  copyTrack(index: number, other: Animation): void {
    const { compressedIndex: _, ...track } = this.track(index);
    const { tracks } = other.#clip;
    const id = other.#freshId(tracks.map((own) => own.id));
    other.#setTracks([...tracks, { ...track, id, keys: keysOf(this.#clip, this.track(index)) }]);
  }

  key(trackIndex: number, index: number): Key {
    const track = this.track(trackIndex);
    const keys = keysOf(this.#clip, track);
    if (!(index in keys.times)) throw new InputError(`track ${trackIndex} has no key ${index}`);
    return keyAt(track.type, keys, index);
  }

  /** Gives the new key's index. One already at that time is replaced, but its transition stays. */
  insertKey(trackIndex: number, { time, value, transition = 1 }: NewKey): number {
    const { keys } = this.track(trackIndex);
    const [taken] = indicesAt(keys.times, time);
    if (taken !== undefined) return this.updateKey(trackIndex, taken, { time, value });
    const id = this.#freshId(keys.ids ?? []);
    return this.#putKey(trackIndex, { id, time, value, transition });
  }

  /** Gives the key's index, which a new time may change. */
  updateKey(trackIndex: number, index: number, changes: Partial<NewKey>): number {
    return this.#putKey(trackIndex, { ...this.key(trackIndex, index), ...changes });
  }

  removeKey(trackIndex: number, index: number): void {
    this.#splice(trackIndex, [this.key(trackIndex, index).id], []);
  }

  /** Replaces any marker of that name or at that time. */
  addMarker(name: string, time: number, color: readonly number[] = [1, 1, 1, 1]): void {
    const others = this.#clip.markers.filter((old) => old.name !== name && !isNear(old.time, time));
    const markers = [...others, { name, time, color }].sort((a, b) => a.time - b.time);
    this.clip = { ...this.#clip, markers };
  }

  override get(property: string): Variant | undefined {
    if (property === "length" || property === "step") return this.#clip[property];
    return property === "loop_mode" ? BigInt(this.#clip.loopMode) : super.get(property);
  }

  override store(property: string, value: Variant): void {
    const clip = this.#clip;
    const seconds = Math.fround(asFinite(value) ?? this.getNumber(property));
    if (property === "length") this.clip = { ...clip, length: Math.max(seconds, MIN_CLIP_LENGTH) };
    else if (property === "step") this.clip = { ...clip, step: seconds };
    else if (property === "loop_mode") {
      this.clip = { ...clip, loopMode: asEnum(value, LoopMode) ?? clip.loopMode };
    } else super.store(property, value);
  }

  override findMethod(name: string): Method | undefined {
    return methodFrom(METHODS, this, name);
  }

  #putKey(trackIndex: number, key: Key): number {
    const { type, keys } = this.track(trackIndex);
    const value = fitKeyValue(type, key.value);
    const time = asFinite(key.time);
    if (value === undefined) {
      throw new InputError(`a key of a ${type} track cannot hold this ${typeOf(key.value)}`);
    }
    if (time === undefined) throw new InputError(`a key's time must be finite, not ${key.time}`);
    const displaced = indicesAt(keys.times, time).map((index) => keyId(keys, index));
    this.#splice(trackIndex, [key.id, ...displaced], [{ ...key, value }]);
    return indicesAt(this.track(trackIndex).keys.times, time)[0]!;
  }

  #splice(trackIndex: number, removed: readonly string[], added: readonly Key[]): void {
    const track = this.track(trackIndex);
    if (track.compressedIndex !== undefined) {
      throw new InputError(
        `track ${trackIndex} is compressed; decompress the clip to edit its keys`,
      );
    }
    const keys = spliceKeys(track.type, track.keys, new Set(removed), added);
    this.#setTracks(this.#clip.tracks.with(trackIndex, { ...track, keys }));
  }

  #setTracks(tracks: readonly Track[]): void {
    this.clip = { ...this.#clip, tracks };
  }

  #freshId(taken: readonly string[]): string {
    while (taken.includes(`n${this.#idCount}`)) this.#idCount++;
    return `n${this.#idCount++}`;
  }
}
