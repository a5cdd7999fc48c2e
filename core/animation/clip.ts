// The immutable form of an animation, which files, documents and playback all share. An edit makes
// a new clip that reuses the untouched tracks, so whatever is compiled from a track can be cached
// by the track's identity.
import type { Variant } from "../variant/variant.ts";

/** In the order of Godot's `TrackType`. */
export const TRACK_TYPES = [
  "value",
  "position_3d",
  "rotation_3d",
  "scale_3d",
  "blend_shape",
  "method",
  "bezier",
  "audio",
  "animation",
] as const;
export type TrackType = (typeof TRACK_TYPES)[number];

export const Interpolation = {
  nearest: 0,
  linear: 1,
  cubic: 2,
  linearAngle: 3,
  cubicAngle: 4,
} as const;
export type Interpolation = (typeof Interpolation)[keyof typeof Interpolation];

export const UpdateMode = { continuous: 0, discrete: 1, capture: 2 } as const;
export type UpdateMode = (typeof UpdateMode)[keyof typeof UpdateMode];

export const LoopMode = { none: 0, linear: 1, pingPong: 2 } as const;
export type LoopMode = (typeof LoopMode)[keyof typeof LoopMode];

export interface Clip {
  /** Seconds, float32, at least 0.001. */
  readonly length: number;
  readonly loopMode: LoopMode;
  /** The editor's snapping interval, in seconds. */
  readonly step: number;
  readonly markers: readonly Marker[];
  readonly tracks: readonly Track[];
  /** The pages that hold the keys of compressed tracks. */
  readonly compression?: Compression;
}

export interface Marker {
  readonly name: string;
  /** Seconds, float64. */
  readonly time: number;
  /** Red, green, blue and alpha. */
  readonly color: readonly number[];
}

export interface TrackSettings {
  readonly path: string;
  readonly enabled: boolean;
  readonly imported: boolean;
  readonly interpolation: Interpolation;
  readonly loopWrap: boolean;
  /** Value tracks only. */
  readonly updateMode: UpdateMode;
  /** Audio tracks only. */
  readonly useBlend: boolean;
  /** Method tracks only: previews block every call. Godot has no such setting. */
  readonly muted: boolean;
}

export interface Track extends TrackSettings {
  /** Unique in its clip, and stable across edits of a document. */
  readonly id: string;
  readonly type: TrackType;
  /** Empty when the track is compressed. */
  readonly keys: Keys;
  /** Where the keys are in the clip's `compression`. */
  readonly compressedIndex?: number;
}

/** The keys of one track, as parallel arrays. `keys.ts` reads and builds them. */
export interface Keys {
  /** Seconds: finite and ascending. */
  readonly times: Float32Array;
  readonly transitions: Float32Array;
  /** Flat components for the types in `KEY_STRIDES`; otherwise one value for each key. */
  readonly values: Float32Array | readonly Variant[];
  /** Absent while each key's id follows from its index. */
  readonly ids?: readonly string[];
  /** Indices of the method keys that previews block. */
  readonly muted?: ReadonlySet<number>;
}

export interface Compression {
  readonly fps: number;
  /** An AABB's position and size, for each compressed index. */
  readonly bounds: readonly (readonly number[])[];
  readonly pages: readonly { readonly timeOffset: number; readonly data: Uint8Array }[];
}

export const MIN_CLIP_LENGTH = 0.001;

export const EMPTY_CLIP: Clip = {
  length: 1,
  loopMode: LoopMode.none,
  step: Math.fround(1 / 30),
  markers: [],
  tracks: [],
};

export const DEFAULT_TRACK_SETTINGS: TrackSettings = {
  path: "",
  enabled: true,
  imported: false,
  interpolation: Interpolation.linear,
  loopWrap: true,
  updateMode: UpdateMode.continuous,
  useBlend: true,
  muted: false,
};

export function isTrackType(name: unknown): name is TrackType {
  return TRACK_TYPES.includes(name as TrackType);
}
