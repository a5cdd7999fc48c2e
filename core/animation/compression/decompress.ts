import { slerp } from "../../math/quaternion.ts";
import { lerpVectors, type Vector } from "../../math/vector.ts";
import {
  type Clip,
  type Compression,
  Interpolation,
  type Keys,
  type Track,
  type TrackType,
} from "../clip.ts";
import { readPage } from "./page.ts";
import { codeCountOf, dequantize } from "./quantize.ts";

interface Sample {
  readonly time: number;
  readonly value: Vector;
}

const decoded = new WeakMap<Compression, Map<string, Keys>>();

/** A track's keys, whether it is compressed or not. One whose pages are damaged has none. */
export function keysOf({ compression }: Clip, { type, keys, compressedIndex }: Track): Keys {
  if (compressedIndex === undefined || !compression) return keys;
  const tracks = decoded.get(compression) ?? new Map<string, Keys>();
  decoded.set(compression, tracks);
  const name = `${type} ${compressedIndex}`;
  if (!tracks.has(name)) tracks.set(name, decode(compression, compressedIndex, type) ?? keys);
  return tracks.get(name)!;
}

/** The clip with ordinary, editable tracks in place of its compressed ones. It plays alike. */
export function decompressClip(clip: Clip): Clip {
  const { compression, ...plain } = clip;
  if (!compression) return clip;
  const tracks = clip.tracks.map((track): Track => {
    const { compressedIndex, ...settings } = track;
    if (compressedIndex === undefined) return track;
    const keys = keysOf(clip, track);
    // Rounded to a frame, the last key may lie just beyond the end, where it would not count.
    const times = keys.times.map((time, i) =>
      i > 0 && keys.times[i - 1]! >= clip.length ? time : Math.min(time, clip.length),
    );
    return {
      ...settings,
      interpolation: Interpolation.linear,
      loopWrap: false,
      keys: { ...keys, times },
    };
  });
  return { ...plain, tracks };
}

function decode(compression: Compression, index: number, type: TrackType): Keys | undefined {
  const samples = readSamples(compression, index, type);
  const isSound = samples?.every(
    ({ time }, i) => Number.isFinite(time) && time >= (samples[i - 1]?.time ?? time),
  );
  if (!samples || !isSound) return undefined;
  return {
    times: Float32Array.from(samples, ({ time }) => time),
    transitions: new Float32Array(samples.length).fill(1),
    values: Float32Array.from(samples.flatMap(({ value }) => value)),
  };
}

function readSamples(
  compression: Compression,
  index: number,
  type: TrackType,
): Sample[] | undefined {
  const { pages, fps } = compression;
  const bounds = compression.bounds[index];
  if (!bounds) return undefined;
  try {
    const samples = pages.flatMap(({ data, timeOffset }, page) => {
      const own = readPage(data, index, codeCountOf(type)).map(({ frame, codes }) => ({
        time: timeOffset + frame / fps,
        value: dequantize(type, codes, bounds),
      }));
      return within(own, page > 0 ? timeOffset : undefined, pages[page + 1]?.timeOffset, type);
    });
    return samples.filter((sample, i) => !repeats(sample, samples[i - 1]));
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** A page alone decides the values between its seams, so it gets a key at each and none beyond. */
function within(
  samples: readonly Sample[],
  start: number | undefined,
  end: number | undefined,
  type: TrackType,
): Sample[] {
  if (samples.length === 0) return [];
  const seam = (time: number | undefined): Sample[] =>
    time === undefined ? [] : [{ time, value: valueAt(samples, time, type) }];
  const inside = samples.filter(({ time }) => end === undefined || time < end);
  return [...seam(start), ...inside, ...seam(end)];
}

function valueAt(samples: readonly Sample[], time: number, type: TrackType): Vector {
  const next = samples.findIndex((sample) => sample.time >= time);
  const to = samples.at(next)!;
  const from = samples[next - 1];
  if (!from || to.time === time) return to.value;
  const between = type === "rotation_3d" ? slerp : lerpVectors;
  return between(from.value, to.value, (time - from.time) / (to.time - from.time));
}

function repeats(sample: Sample, previous: Sample | undefined): boolean {
  return (
    previous !== undefined &&
    Math.fround(previous.time) === Math.fround(sample.time) &&
    sample.value.every((component, i) => Math.fround(component - previous.value[i]!) === 0)
  );
}
