import type { Track } from "../animation/clip.ts";
import { DEFAULT_KEY_VALUES, keyId, keyValue } from "../animation/keys.ts";
import { fromJson, type Json } from "../variant/json.ts";
import { type MathType, math, type Variant } from "../variant/variant.ts";

const VECTOR_TYPES = new Map<number, MathType>([
  [2, "Vector2"],
  [3, "Vector3"],
  [4, "Vector4"],
]);

/**
 * Reads JSON as the value of a key of `track`. JSON has no types, so it takes that of the key `id`,
 * or else that of the track's first key. For an empty value track it goes by the path and the shape.
 */
export function keyValueFromJson(
  track: Pick<Track, "type" | "path" | "keys">,
  json: Json,
  id?: string,
): Variant {
  const { type, keys } = track;
  const index = keys.times.findIndex((_, i) => keyId(keys, i) === id);
  // One call's arguments say nothing about another's.
  const hasExample = index >= 0 || (type === "value" && keys.times.length > 0);
  if (hasExample) return fromJson(json, keyValue(type, keys, Math.max(index, 0)));
  return fromJson(
    json,
    type === "value" ? guessExample(track.path, json) : DEFAULT_KEY_VALUES[type],
  );
}

/** A value of the type that JSON most likely stands for in the property at `path`. */
export function guessExample(path: string, json: Json): Variant {
  // An int as the first key would make the whole track round.
  if (typeof json === "number") return /[:_](?:frame|index|amount)$/.test(path) ? 0n : 0;
  if (!Array.isArray(json) || !json.every((item) => typeof item === "number")) return null;
  let type = VECTOR_TYPES.get(json.length);
  if (type === "Vector4" && /(?:modulate|color|emission)$/.test(path)) type = "Color";
  if (type === "Vector4" && /(?:quaternion|rotation)$/.test(path)) type = "Quaternion";
  if (type === "Vector4" && path.endsWith("rect")) type = "Rect2";
  return type ? math(type, json) : null;
}
