import { isNear } from "../../math/scalar.ts";
import type { Vector } from "../../math/vector.ts";
import type { Arguments, MethodTable } from "../../scene/method-table.ts";
import { InputError } from "../../variant/input-error.ts";
import { withMember } from "../../variant/members.ts";
import { asFloats, asText, field } from "../../variant/read.ts";
import { array, dictionary, math, stringName, type Variant } from "../../variant/variant.ts";
import { IN, OUT, onItsSide, withHandle } from "../bezier-handles.ts";
import { type TrackType, UpdateMode } from "../clip.ts";
import { keysOf } from "../compression/decompress.ts";
import type { Key } from "../keys.ts";
import { searchBackward, searchForward } from "../sampling/search.ts";
import { TrackSampler } from "../sampling/track-sampler.ts";
import { type AnimationApi, ofType } from "./animation-api.ts";

type Entry = MethodTable<AnimationApi>[string];

const FindMode = { nearest: 0, approximate: 1, exact: 2 } as const;

export const KEY_METHODS: MethodTable<AnimationApi> = {
  track_get_key_count: (self, args) => BigInt(timesOf(self, args).length),
  track_find_key: (self, args) => BigInt(findKey(self, args)),
  track_insert_key: (self, args) => {
    const key = { time: args.number(1), value: args.value(2), transition: args.number(3, 1) };
    return BigInt(self.insertKey(args.number(0), key));
  },
  track_remove_key: (self, args) => self.removeKey(args.number(0), args.number(1)),
  track_remove_key_at_time: (self, args) => {
    const [times, time] = [timesOf(self, args), args.number(1)];
    const index = searchForward(times, time);
    if (!isNear(time, times[index]!)) throw new InputError(`the track has no key at ${time}`);
    self.removeKey(args.number(0), index);
  },
  track_get_key_time: (self, args) => keyOf(self, args).time,
  track_get_key_transition: (self, args) => keyOf(self, args).transition,
  track_get_key_value: (self, args) => keyOf(self, args).value,
  track_set_key_time: (self, args) =>
    void self.updateKey(args.number(0), args.number(1), { time: args.number(2) }),
  track_set_key_transition: (self, args) =>
    void self.updateKey(args.number(0), args.number(1), { transition: args.number(2) }),
  track_set_key_value: (self, args) =>
    void self.updateKey(args.number(0), args.number(1), { value: args.value(2) }),

  value_track_interpolate: interpolating("value"),
  position_track_interpolate: interpolating("position_3d"),
  rotation_track_interpolate: interpolating("rotation_3d"),
  scale_track_interpolate: interpolating("scale_3d"),
  blend_shape_track_interpolate: interpolating("blend_shape"),
  bezier_track_interpolate: interpolating("bezier"),

  position_track_insert_key: inserting("position_3d"),
  rotation_track_insert_key: inserting("rotation_3d"),
  scale_track_insert_key: inserting("scale_3d"),
  blend_shape_track_insert_key: inserting("blend_shape"),

  method_track_get_name: reading("method", (value) => field(value, "method")),
  method_track_get_params: reading("method", (value) => field(value, "args")),

  animation_track_insert_key: inserting("animation"),
  animation_track_get_key_animation: reading("animation", (value) =>
    stringName(asText(value) ?? ""),
  ),
  animation_track_set_key_animation: changing("animation", (_, args) => args.text(2)),

  audio_track_insert_key: inserting("audio", (args) =>
    dictionary({
      stream: args.value(2),
      start_offset: offset(args, 3),
      end_offset: offset(args, 4),
    }),
  ),
  audio_track_get_key_stream: reading("audio", (value) => field(value, "stream")),
  audio_track_get_key_start_offset: reading("audio", (value) => field(value, "start_offset")),
  audio_track_get_key_end_offset: reading("audio", (value) => field(value, "end_offset")),
  audio_track_set_key_stream: changing(
    "audio",
    (old, args) => withMember(old, "stream", args.value(2))!,
  ),
  audio_track_set_key_start_offset: changing(
    "audio",
    (old, args) => withMember(old, "start_offset", offset(args, 2))!,
  ),
  audio_track_set_key_end_offset: changing(
    "audio",
    (old, args) => withMember(old, "end_offset", offset(args, 2))!,
  ),

  bezier_track_insert_key: inserting("bezier", (args) => {
    const handle = (index: number, side: number): Vector =>
      onItsSide(args.components(index, "Vector2", [0, 0]), side);
    return array([args.number(2), ...handle(3, IN), ...handle(4, OUT)]);
  }),
  bezier_track_get_key_value: reading("bezier", (value) => asFloats(value)![0]),
  bezier_track_get_key_in_handle: reading("bezier", (value) => handleOf(value, IN)),
  bezier_track_get_key_out_handle: reading("bezier", (value) => handleOf(value, OUT)),
  bezier_track_set_key_value: changing("bezier", (old, args) =>
    array([...asFloats(old)!.with(0, args.number(2))]),
  ),
  bezier_track_set_key_in_handle: movingHandle(IN),
  bezier_track_set_key_out_handle: movingHandle(OUT),
};

function timesOf(self: AnimationApi, args: Arguments): Float32Array {
  return keysOf(self.clip, self.track(args.number(0))).times;
}

function keyOf(self: AnimationApi, args: Arguments): Key {
  return self.key(args.number(0), args.number(1));
}

function findKey(self: AnimationApi, args: Arguments): number {
  const [times, time] = [timesOf(self, args), args.number(1)];
  const mode = args.member(2, FindMode, FindMode.nearest);
  const index = (args.boolean(4, false) ? searchBackward : searchForward)(times, time);
  const found = times[index]!;
  if (args.boolean(3, false) && (found < 0 || found > self.clip.length)) return -1;
  if (mode === FindMode.nearest) return index;
  return (mode === FindMode.exact ? found === time : isNear(found, time)) ? index : -1;
}

function interpolating(type: TrackType): Entry {
  return (self, args) => {
    const track = self.track(ofType(self, args.number(0), type));
    const sampler = new TrackSampler(self.clip, track);
    const looksAhead = args.boolean(2, false) && track.updateMode === UpdateMode.discrete;
    return looksAhead ? sampler.upcomingValueAt(args.number(1)) : sampler.valueAt(args.number(1));
  };
}

function inserting(type: TrackType, value = (args: Arguments): Variant => args.value(2)): Entry {
  return (self, args) => {
    const key = { time: args.number(1), value: value(args) };
    return BigInt(self.insertKey(ofType(self, args.number(0), type), key));
  };
}

function reading(type: TrackType, read: (value: Variant) => Variant | undefined): Entry {
  return (self, args) => read(self.key(ofType(self, args.number(0), type), args.number(1)).value);
}

function changing(type: TrackType, change: (old: Variant, args: Arguments) => Variant): Entry {
  return (self, args) => {
    const [track, index] = [ofType(self, args.number(0), type), args.number(1)];
    self.updateKey(track, index, { value: change(self.key(track, index).value, args) });
  };
}

function offset(args: Arguments, index: number): number {
  return Math.max(0, args.number(index, 0));
}

function handleOf(key: Variant, side: number): Variant {
  return math("Vector2", asFloats(key)!.subarray(side, side + 2));
}

function movingHandle(side: number): Entry {
  return changing("bezier", (old, args) =>
    withHandle(old, side, args.components(2, "Vector2"), args.number(3, 1) || 1),
  );
}
