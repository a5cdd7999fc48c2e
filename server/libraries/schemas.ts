import { z } from "zod";
import { Interpolation, LoopMode, TRACK_TYPES, UpdateMode } from "../../core/animation/clip.ts";
import type { Json } from "../../core/variant/json.ts";
import { changesTo } from "../http/schemas.ts";

const FLOAT32_MAX = 3.4e38;
export const Float = z.number().min(-FLOAT32_MAX).max(FLOAT32_MAX);
export const Seconds = Float.describe("In seconds");

/** Not `z.json()`, which would drop a key called `__proto__`. The core checks shape and depth. */
const Value = (z.unknown() as z.ZodType<Json>)
  .refine((value) => value !== undefined, "is required")
  .describe("Shaped by the track; vectors and colours are lists of numbers");

export const LibraryParams = z.object({ libraryId: z.string() });
export const AnimationParams = LibraryParams.extend({ name: z.string() });
export const TrackParams = AnimationParams.extend({ trackId: z.string() });
export const KeyParams = TrackParams.extend({ keyId: z.string() });
export const MarkerParams = AnimationParams.extend({ markerName: z.string() });

const KeyFields = z.object({
  time: Seconds,
  value: Value,
  transition: Float.describe("Godot's easing curve; 1 is linear"),
  muted: z.boolean().describe("Whether previews block this method key"),
});
export const Key = KeyFields.extend({
  id: z.string(),
  // A file may hold any float32 here, and JSON cannot.
  time: z.number(),
  transition: z.number().nullable(),
});
export const NewKey = KeyFields.partial({ transition: true, muted: true });
export const KeyChanges = changesTo(KeyFields);

const TrackSettings = z.object({
  path: z.string().describe("A node path, with `:property` or `:bone` where needed"),
  enabled: z.boolean(),
  interpolation: named(Interpolation),
  loopWrap: z.boolean(),
  updateMode: named(UpdateMode).describe("Value tracks only"),
  useBlend: z.boolean().describe("Audio tracks only"),
  muted: z.boolean().describe("Whether previews block this method track"),
});
export const Track = TrackSettings.extend({
  id: z.string(),
  type: z.enum(TRACK_TYPES),
  compressed: z.boolean().describe("Its keys can be read, but not changed"),
  keys: z.array(Key),
});
export const NewTrack = TrackSettings.partial().extend({
  type: z.enum(TRACK_TYPES),
  path: TrackSettings.shape.path,
  keys: z.array(NewKey).optional(),
});
export const TrackChanges = changesTo(
  TrackSettings.extend({ position: z.int().min(0).describe("Its place among the tracks, from 0") }),
);

const MarkerFields = z.object({
  name: z.string().min(1),
  time: Seconds,
  color: z.array(Float).length(4).describe("Red, green, blue and alpha, from 0 to 1"),
});
export const Marker = MarkerFields.extend({ time: z.number(), color: z.array(z.number()) });
export const NewMarker = MarkerFields.partial({ color: true });
export const MarkerChanges = changesTo(MarkerFields);

const AnimationSettings = z.object({
  name: z.string().max(1000),
  length: Seconds,
  loopMode: named(LoopMode),
  step: Seconds,
});
export const Animation = AnimationSettings.extend({
  name: z.string(),
  length: z.number(),
  step: z.number(),
  markers: z.array(Marker),
  tracks: z.array(Track),
});
export const NewAnimation = AnimationSettings.partial().extend({
  name: AnimationSettings.shape.name,
  markers: z
    .array(NewMarker)
    .refine((all) => new Set(all.map(({ name }) => name)).size === all.length, "two have one name")
    .optional(),
  tracks: z.array(NewTrack).optional(),
});
export const AnimationChanges = changesTo(AnimationSettings);

/** One of Godot's numbered enums, by name on the wire. */
function named<Name extends string, Code extends number>(
  codes: Readonly<Record<Name, Code>>,
): z.ZodCodec<z.ZodType<Name, Name>, z.ZodType<Code, Code>> {
  const names = Object.keys(codes) as Name[];
  return z.codec(z.enum(names), z.literal(Object.values<Code>(codes)), {
    decode: (name) => codes[name],
    encode: (code) => names.find((name) => codes[name] === code)!,
  });
}
