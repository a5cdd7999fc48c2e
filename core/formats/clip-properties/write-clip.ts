import {
  type Clip,
  type Compression,
  EMPTY_CLIP,
  type Keys,
  type Marker,
  type Track,
} from "../../animation/clip.ts";
import { KEY_STRIDES } from "../../animation/keys.ts";
import { arrayOfRun, runOf } from "../../variant/math-run.ts";
import { listOf, packNumbers } from "../../variant/packed.ts";
import {
  array,
  dictionary,
  math,
  nodePath,
  stringName,
  type Variant,
} from "../../variant/variant.ts";

const COMPRESSION_FORMAT_VERSION = 1n;

/** All of a clip but its tracks, as Godot stores it: defaults are left out. */
export function writeClipSettings(clip: Omit<Clip, "tracks">): Map<string, Variant> {
  const properties = new Map<string, Variant>();
  if (clip.length !== EMPTY_CLIP.length) properties.set("length", clip.length);
  if (clip.loopMode !== EMPTY_CLIP.loopMode) properties.set("loop_mode", BigInt(clip.loopMode));
  if (clip.step !== EMPTY_CLIP.step) properties.set("step", clip.step);
  if (clip.compression) properties.set("_compression", writeCompression(clip.compression));
  if (clip.markers.length > 0) properties.set("markers", array(clip.markers.map(writeMarker)));
  return properties;
}

/** A track as Godot stores it, by the names that follow `tracks/N/`. */
export function writeTrack(track: Track): Map<string, Variant> {
  const properties = new Map<string, Variant>([
    ["type", track.type],
    ["imported", track.imported],
    ["enabled", track.enabled],
    ["path", nodePath(track.path)],
  ]);
  if (track.compressedIndex === undefined) {
    properties.set("interp", BigInt(track.interpolation));
    properties.set("loop_wrap", track.loopWrap);
    properties.set("keys", writeKeys(track));
  } else {
    properties.set("compressed_track", BigInt(Math.trunc(track.compressedIndex)));
  }
  if (track.type === "audio") properties.set("use_blend", track.useBlend);
  return properties;
}

function writeKeys({ type, keys, updateMode }: Track): Variant {
  const times = floats(keys.times);
  const transitions = floats(keys.transitions);
  const ofValueTrack = (values: Variant): Variant =>
    dictionary({ times, transitions, update: BigInt(updateMode), values });
  const run = type === "value" ? runOf(keys) : undefined;
  if (run) return ofValueTrack(arrayOfRun(run));
  const { values } = keys;
  if (values instanceof Float32Array) {
    return type === "bezier" ? writeBezierKeys(times, values) : interleave(keys, values);
  }
  if (type === "audio") return dictionary({ clips: array(values), times });
  if (type === "animation")
    return dictionary({ clips: listOf("PackedStringArray", values), times });
  if (type === "method") return dictionary({ times, transitions, values: array(values) });
  return ofValueTrack(array(values));
}

function interleave({ times, transitions }: Keys, values: Float32Array): Variant {
  const stride = values.length / times.length;
  const numbers = new Float32Array(values.length + times.length * 2);
  let at = 0;
  for (let key = 0; key < times.length; key++) {
    numbers[at++] = times[key]!;
    numbers[at++] = transitions[key]!;
    for (let i = 0; i < stride; i++) numbers[at++] = values[key * stride + i]!;
  }
  return floats(numbers);
}

function writeBezierKeys(times: Variant, values: Float32Array): Variant {
  const stride = KEY_STRIDES.bezier!;
  const isMode = (index: number): boolean => index % stride === stride - 1;
  const modes = values.filter((_, index) => isMode(index));
  return dictionary({
    handle_modes: packNumbers("PackedInt32Array", modes),
    points: floats(values.filter((_, index) => !isMode(index))),
    times,
  });
}

function writeMarker({ color, name, time }: Marker): Variant {
  return dictionary({ color: math("Color", color), name: stringName(name), time });
}

function writeCompression({ bounds, fps, pages }: Compression): Variant {
  const writePage = ({ data, timeOffset }: Compression["pages"][number]): Variant =>
    dictionary({ data: { type: "PackedByteArray", numbers: data }, time_offset: timeOffset });
  return dictionary({
    bounds: array(bounds.map((box) => math("AABB", box))),
    format_version: COMPRESSION_FORMAT_VERSION,
    fps: BigInt(Math.round(fps)),
    pages: array(pages.map(writePage)),
  });
}

function floats(numbers: Float32Array): Variant {
  return { type: "PackedFloat32Array", numbers };
}
