import type { Vector } from "../../math/vector.ts";
import { InputError } from "../../variant/input-error.ts";
import { isMath } from "../../variant/variant.ts";
import { type Clip, type Compression, Interpolation, type Track } from "../clip.ts";
import { packKeys } from "../keys.ts";
import { timingOf } from "../sampling/key-cursor.ts";
import { TrackSampler } from "../sampling/track-sampler.ts";
import { decompressClip } from "./decompress.ts";
import { type PackedKey, writePage } from "./page.ts";
import { quantize } from "./quantize.ts";

export interface CompressOptions {
  /** About how many bytes of keys go in a page. */
  readonly pageSize?: number;
  /** Keys move to the nearest frame at this rate. */
  readonly fps?: number;
  /** By how many bits a sudden change may widen the keys before it, rather than start a packet. */
  readonly splitTolerance?: number;
}

/** One track, ready to be cut into pages. */
interface Channel {
  /** Those that get a key, ascending. */
  readonly frames: readonly number[];
  readonly bounds: Vector;
  codesAt(frame: number): Vector;
}

const COMPRESSIBLE = ["position_3d", "rotation_3d", "scale_3d", "blend_shape"];
const MAX_FRAMES = 2_000_000;
const MAX_PAGE_FRAMES = 0xffff;
const MAX_KEY_BYTES = 8;
/** A packet's offset has twelve bits, which this keeps clear of. */
const MAX_PAGE_KEYS = 1600;
const LEAST_EXTENT = 1e-5;

/** Godot's `Animation.compress`: packs the 3D and blend shape tracks into 16 bits a component. */
export function compressClip(
  original: Clip,
  { pageSize = 8192, fps = 120, splitTolerance = 4 }: CompressOptions = {},
): Clip {
  const clip = decompressClip(original);
  const lastFrame = Math.max(1, Math.round(clip.length * fps));
  if (!Number.isInteger(fps) || fps < 1 || lastFrame > MAX_FRAMES) {
    throw new InputError(`compression needs a whole frame rate, and at most ${MAX_FRAMES} frames`);
  }
  const chosen = clip.tracks.filter(
    (track) => COMPRESSIBLE.includes(track.type) && timingOf(clip, track).times.length > 0,
  );
  if (chosen.length === 0) return clip;
  const channels = chosen.map((track) => channelOf(clip, track, fps, lastFrame));
  const keysInPage = Math.min(MAX_PAGE_KEYS, Math.max(1, pageSize / MAX_KEY_BYTES));
  const cut = (
    first: number,
    last: number,
    inner: readonly (readonly number[])[],
  ): Compression["pages"] => {
    const keyCount = inner.reduce((sum, frames) => sum + frames.length, 0);
    if (keyCount <= keysInPage && last - first <= MAX_PAGE_FRAMES) {
      const tracks = channels.map((channel, i) => packedKeys(channel, [first, ...inner[i]!, last]));
      return [{ timeOffset: first / fps, data: writePage(tracks, splitTolerance) }];
    }
    const middle = Math.floor((first + last) / 2);
    return [
      ...cut(
        first,
        middle,
        inner.map((frames) => frames.filter((frame) => frame < middle)),
      ),
      ...cut(
        middle,
        last,
        inner.map((frames) => frames.filter((frame) => frame > middle)),
      ),
    ];
  };
  const pages = cut(
    0,
    lastFrame,
    channels.map(({ frames }) => frames.slice(1, -1)),
  );
  const tracks = clip.tracks.map((track) => {
    const compressedIndex = chosen.indexOf(track);
    if (compressedIndex < 0) return track;
    const keys = packKeys(track.type, []);
    return { ...track, interpolation: Interpolation.linear, loopWrap: true, keys, compressedIndex };
  });
  return {
    ...clip,
    tracks,
    compression: { fps, pages, bounds: channels.map(({ bounds }) => bounds) },
  };
}

function packedKeys({ codesAt }: Channel, frames: readonly number[]): PackedKey[] {
  return frames.map((frame) => ({ frame: frame - frames[0]!, codes: codesAt(frame) }));
}

function channelOf(clip: Clip, track: Track, fps: number, lastFrame: number): Channel {
  const sampler = new TrackSampler(clip, track);
  const valueAt = (frame: number): Vector => {
    const value = sampler.valueAt(frame === lastFrame ? clip.length : frame / fps);
    const components = isMath(value) ? value.components : [Number(value)];
    if (components.every(Number.isFinite)) return components;
    throw new InputError(`the track ${track.path} has a key that is not finite`);
  };
  const candidates = framesOf(track, fps, lastFrame);
  const values = candidates.map(valueAt);
  const isFlat = (at: number): boolean =>
    [values[at - 1], values[at + 1]].every((other) =>
      other?.every((part, i) => part === values[at]![i]),
    );
  const isVector = track.type === "position_3d" || track.type === "scale_3d";
  const bounds = isVector ? boundsOf(values) : [0, 0, 0, 0, 0, 0];
  return {
    frames: candidates.filter((_, at) => !isFlat(at)),
    bounds,
    codesAt: (frame) => quantize(track.type, valueAt(frame), bounds),
  };
}

/** Compressed keys are joined by straight lines, so any other curve is sampled at every frame. */
function framesOf(track: Track, fps: number, lastFrame: number): number[] {
  const { times, transitions } = track.keys;
  if (track.interpolation !== Interpolation.linear || transitions.some((ease) => ease !== 1)) {
    return Array.from({ length: lastFrame + 1 }, (_, frame) => frame);
  }
  const own = Array.from(times, (time) => Math.round(time * fps));
  return [...new Set([0, ...own.filter((frame) => frame > 0 && frame < lastFrame), lastFrame])];
}

function boundsOf(points: readonly Vector[]): Vector {
  const extreme = (pick: (a: number, b: number) => number): Vector =>
    points.reduce((best, point) => best.map((part, i) => pick(part, point[i]!)));
  const [low, high] = [extreme(Math.min), extreme(Math.max)];
  return [...low, ...high.map((part, i) => Math.max(part - low[i]!, LEAST_EXTENT))].map(
    Math.fround,
  );
}
