import { accessorsFor, type MethodTable } from "../../scene/method-table.ts";
import type { Node } from "../../scene/node.ts";
import { POSE_PARTS, type PosePart } from "../../scene/pose-buffer.ts";
import { array, math, stringName } from "../../variant/variant.ts";
import { Animation } from "../animation.ts";
import { AnimationLibrary } from "../library.ts";
import type { CaptureOptions } from "./capture.ts";
import type { LibrarySet } from "./library-set.ts";
import type { RootMotion } from "./root-motion.ts";

/** What the methods below need of a mixer. */
export interface MixerApi extends Node {
  readonly libraries: LibrarySet;
  readonly rootMotion: RootMotion;
  findAnimation(name: string): Animation | undefined;
  advance(delta: number): void;
  capture(name: string, options: CaptureOptions): void;
  clearCaches(): void;
}

const OK = 0n;

export const MIXER_METHODS: MethodTable<MixerApi> = {
  ...accessorsFor({
    active: ["is_active", "set_active"],
    audio_max_polyphony: ["get_audio_max_polyphony", "set_audio_max_polyphony"],
    callback_mode_discrete: ["get_callback_mode_discrete", "set_callback_mode_discrete"],
    callback_mode_method: ["get_callback_mode_method", "set_callback_mode_method"],
    callback_mode_process: ["get_callback_mode_process", "set_callback_mode_process"],
    deterministic: ["is_deterministic", "set_deterministic"],
    reset_on_save: ["is_reset_on_save_enabled", "set_reset_on_save_enabled"],
    root_motion_local: ["is_root_motion_local", "set_root_motion_local"],
    root_motion_track: ["get_root_motion_track", "set_root_motion_track"],
    root_node: ["get_root_node", "set_root_node"],
  }),
  advance: (mixer, args) => mixer.advance(args.number(0)),
  capture: (mixer, args) =>
    mixer.capture(args.text(0), {
      duration: args.number(1),
      transition: args.number(2, 0),
      ease: args.number(3, 0),
    }),
  clear_caches: (mixer) => mixer.clearCaches(),

  add_animation_library: ({ libraries }, args) => {
    libraries.add(args.text(0), args.object(1, AnimationLibrary));
    return OK;
  },
  remove_animation_library: ({ libraries }, args) => libraries.remove(args.text(0)),
  rename_animation_library: ({ libraries }, args) => libraries.rename(args.text(0), args.text(1)),
  has_animation_library: ({ libraries }, args) => libraries.find(args.text(0)) !== undefined,
  get_animation_library: ({ libraries }, args) => libraries.find(args.text(0))?.asValue,
  get_animation_library_list: ({ libraries }) => array(libraries.names.map(stringName)),
  find_animation_library: ({ libraries }, args) => {
    const name = libraries.nameOf(args.object(0, Animation)) ?? "";
    return stringName(name.slice(0, Math.max(0, name.indexOf("/"))));
  },

  has_animation: (mixer, args) => mixer.findAnimation(args.text(0)) !== undefined,
  get_animation: (mixer, args) => mixer.findAnimation(args.text(0))?.asValue,
  get_animation_list: ({ libraries }) => ({
    type: "PackedStringArray",
    strings: [...libraries.animations.keys()],
  }),
  find_animation: ({ libraries }, args) =>
    stringName(libraries.nameOf(args.object(0, Animation)) ?? ""),

  ...rootMotionGetters("position"),
  ...rootMotionGetters("rotation"),
  ...rootMotionGetters("scale"),
};

function rootMotionGetters(part: PosePart): MethodTable<MixerApi> {
  const { type } = POSE_PARTS[part];
  return {
    [`get_root_motion_${part}`]: ({ rootMotion }) => math(type, rootMotion.movement[part]),
    [`get_root_motion_${part}_accumulator`]: ({ rootMotion }) =>
      math(type, rootMotion.accumulator[part]),
  };
}
