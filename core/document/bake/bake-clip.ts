import {
  type Clip,
  DEFAULT_TRACK_SETTINGS,
  EMPTY_CLIP,
  Interpolation,
  MIN_CLIP_LENGTH,
  type Track,
  UpdateMode,
} from "../../animation/clip.ts";
import { indexedKeyId, isSameTime, packKeys } from "../../animation/keys.ts";
import type { AnimationMixer } from "../../animation/mixer/mixer.ts";
import { variantsEqual } from "../../variant/equals.ts";
import { InputError } from "../../variant/input-error.ts";
import {
  array,
  dictionary,
  isIntegerMathType,
  isMath,
  stringName,
  type Variant,
} from "../../variant/variant.ts";
import { type ErrorBound, reduceKeys } from "../operations/reduce-keys.ts";
import { type Channel, listChannels } from "./channels.ts";

export interface BakeOptions extends ErrorBound {
  /** How many values may be noted before they are reduced. */
  readonly maxValues?: number;
}

/** Calls in one frame become keys this far apart, which Godot can just tell from one time. */
const CALL_SPACING = 2e-5;

interface Sample {
  readonly time: number;
  readonly value: Variant;
}

/**
 * Records what a mixer and the modifiers after it do, as a plain clip. Each item of `frames` must
 * play the mixer's scene one frame on; the first is time 0. The error bound holds at every frame.
 */
export function bakeClip(
  mixer: AnimationMixer,
  frames: Iterable<unknown>,
  options: BakeOptions,
): Clip {
  const { root, scene } = mixer;
  if (!root || !scene) throw new InputError(`the root_node of ${mixer.name} leads nowhere`);
  const channels = listChannels(mixer, root).map((channel) => ({
    ...channel,
    resting: channel.isDriven ? undefined : channel.read(),
    samples: [] as Sample[],
  }));
  const { maxValues = Number.POSITIVE_INFINITY } = options;
  const clock = { start: 0, time: 0, count: 0 };
  const calls = noteCalls(mixer, () => (clock.count === 0 ? 0 : scene.time - clock.start));

  for (const _ of frames) {
    if (clock.count++ === 0) clock.start = scene.time;
    if (scene.time - clock.start < clock.time)
      throw new InputError("a bake cannot go back in time");
    if (clock.count * channels.length > maxValues) {
      throw new InputError(`the bake needs more than ${maxValues} values: make it shorter`);
    }
    clock.time = scene.time - clock.start;
    for (const { read, samples } of channels) addSample(samples, clock.time, read());
  }
  if (clock.count === 0) throw new InputError("the steps give no frame: add an advance");

  const sampled = channels
    .filter(({ samples, resting }) => samples.some(({ value }) => !variantsEqual(value, resting)))
    .map((channel) => trackOf(channel, channel.samples));
  const called = Array.from(calls, ([path, samples]) =>
    plainTrack({ type: "method", path }, samples),
  );
  const tracks = [...sampled, ...called].map((track, index) => ({ ...track, id: `t${index}` }));
  const length = Math.fround(
    Math.max(clock.time, ...called.map(({ keys }) => keys.times.at(-1)!), MIN_CLIP_LENGTH),
  );
  return reduceKeys({ ...EMPTY_CLIP, length, tracks }, options);
}

/** A track has one key at a time, so the later sample stands. */
function addSample(samples: Sample[], time: number, value: Variant | undefined): void {
  if (value === undefined) return;
  if (samples.length > 0 && isSameTime(samples.at(-1)!.time, time)) samples.pop();
  samples.push({ time, value });
}

/** The mixer's method keys as they fire, by track path. */
function noteCalls(mixer: AnimationMixer, now: () => number): Map<string, Sample[]> {
  const calls = new Map<string, Sample[]>();
  const scene = mixer.scene!;
  const { onCall } = scene;
  scene.onCall = (call) => {
    onCall?.(call);
    const { animation, trackId, method, args } = call.key;
    const track = mixer.findAnimation(animation)?.clip.tracks.find(({ id }) => id === trackId);
    if (call.key.mixer !== mixer || !track) return;
    const samples = calls.get(track.path) ?? [];
    const last = samples.at(-1)?.time ?? Number.NEGATIVE_INFINITY;
    const time = Math.max(now(), last + CALL_SPACING * Math.max(1, last));
    samples.push({ time, value: dictionary({ args: array(args), method: stringName(method) }) });
    calls.set(track.path, samples);
  };
  return calls;
}

function trackOf(channel: Channel, samples: readonly Sample[]): Track {
  const blends = samples.every(
    ({ value }) => typeof value === "number" || (isMath(value) && !isIntegerMathType(value.type)),
  );
  if (blends && !channel.isDiscrete) {
    const isAngle = channel.isAngle && typeof samples[0]!.value === "number";
    const interpolation = isAngle ? Interpolation.linearAngle : Interpolation.linear;
    return { ...plainTrack(channel, samples), interpolation };
  }
  const changes = samples.filter(
    ({ value }, index) => index === 0 || !variantsEqual(value, samples[index - 1]!.value),
  );
  return { ...plainTrack(channel, changes), updateMode: UpdateMode.discrete };
}

function plainTrack(
  { type, path }: Pick<Channel, "type" | "path">,
  samples: readonly Sample[],
): Track {
  const keys = samples.map((sample, index) => ({
    ...sample,
    id: indexedKeyId(index),
    transition: 1,
  }));
  return { ...DEFAULT_TRACK_SETTINGS, id: "", type, path, keys: packKeys(type, keys) };
}
