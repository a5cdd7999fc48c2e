import { type Arguments, accessorsFor, type MethodTable } from "../../scene/method-table.ts";
import { asNumber } from "../../variant/read.ts";
import { nodePath, type Variant } from "../../variant/variant.ts";
import { EMPTY_CLIP, Interpolation, TRACK_TYPES, type TrackType, UpdateMode } from "../clip.ts";
import { compressClip } from "../compression/compress.ts";
import { type AnimationApi, ofType } from "./animation-api.ts";

export const TRACK_METHODS: MethodTable<AnimationApi> = {
  ...accessorsFor({
    length: ["get_length", "set_length"],
    loop_mode: ["get_loop_mode", "set_loop_mode"],
    step: ["get_step", "set_step"],
  }),
  clear: (self) => {
    self.clip = { ...EMPTY_CLIP, step: self.clip.step, markers: self.clip.markers };
  },
  compress: (self, args) => {
    self.clip = compressClip(self.clip, {
      pageSize: args.number(0, 8192),
      fps: args.number(1, 120),
      splitTolerance: args.number(2, 4),
    });
  },

  get_track_count: ({ clip }) => BigInt(clip.tracks.length),
  add_track: (self, args) => BigInt(self.addTrack(trackType(args, 0), {}, args.number(1, -1))),
  remove_track: (self, args) => self.removeTrack(args.number(0)),
  find_track: ({ clip }, args) => {
    const [path, type] = [args.text(0), trackType(args, 1)];
    return BigInt(clip.tracks.findIndex((track) => track.path === path && track.type === type));
  },
  track_move_to: (self, args) => self.moveTrack(args.number(0), args.number(1)),
  track_swap: (self, args) => self.swapTracks(args.number(0), args.number(1)),
  // In Godot, up is toward the end of the list.
  track_move_up: (self, args) => shift(self, args.number(0), 1),
  track_move_down: (self, args) => shift(self, args.number(0), -1),

  track_get_type: (self, args) => BigInt(TRACK_TYPES.indexOf(self.track(args.number(0)).type)),
  track_is_compressed: (self, args) => self.track(args.number(0)).compressedIndex !== undefined,
  track_get_path: (self, args) => nodePath(self.track(args.number(0)).path),
  track_set_path: (self, args) => self.configureTrack(args.number(0), { path: args.text(1) }),
  track_is_enabled: (self, args) => self.track(args.number(0)).enabled,
  track_set_enabled: (self, args) =>
    self.configureTrack(args.number(0), { enabled: args.boolean(1) }),
  track_is_imported: (self, args) => self.track(args.number(0)).imported,
  track_set_imported: (self, args) =>
    self.configureTrack(args.number(0), { imported: args.boolean(1) }),
  track_get_interpolation_loop_wrap: (self, args) => self.track(args.number(0)).loopWrap,
  track_set_interpolation_loop_wrap: (self, args) =>
    self.configureTrack(args.number(0), { loopWrap: args.boolean(1) }),
  track_get_interpolation_type: (self, args) => BigInt(self.track(args.number(0)).interpolation),
  track_set_interpolation_type: (self, args) =>
    self.configureTrack(args.number(0), { interpolation: args.member(1, Interpolation) }),
  value_track_get_update_mode: (self, args) =>
    BigInt(self.track(ofType(self, args.number(0), "value")).updateMode),
  value_track_set_update_mode: (self, args) =>
    self.configureTrack(ofType(self, args.number(0), "value"), {
      updateMode: args.member(1, UpdateMode),
    }),
  audio_track_is_use_blend: (self, args) =>
    self.track(ofType(self, args.number(0), "audio")).useBlend,
  audio_track_set_use_blend: (self, args) =>
    self.configureTrack(ofType(self, args.number(0), "audio"), { useBlend: args.boolean(1) }),
};

function trackType(args: Arguments, index: number): TrackType {
  const convert = (value: Variant): TrackType | undefined => TRACK_TYPES[asNumber(value) ?? -1];
  return args.read(index, `a track type from 0 to ${TRACK_TYPES.length - 1}`, convert);
}

function shift(self: AnimationApi, index: number, direction: number): void {
  if (self.clip.tracks[index + direction]) self.swapTracks(index, index + direction);
}
