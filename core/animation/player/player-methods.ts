import { type Arguments, accessorsFor, type MethodTable } from "../../scene/method-table.ts";
import { array, stringName } from "../../variant/variant.ts";
import type { MixerApi } from "../mixer/mixer-methods.ts";
import type { PlayOptions, SeekOptions } from "./play-options.ts";
import type { Section } from "./playback.ts";
import type { Transitions } from "./transitions.ts";

/** What the methods below need of a player. */
export interface PlayerApi extends MixerApi {
  readonly transitions: Transitions;
  readonly isPlaying: boolean;
  readonly playingSpeed: number;
  readonly queued: readonly string[];
  readonly assignedAnimation: string;
  section: Section | undefined;
  play(name: string, options: PlayOptions): void;
  queue(name: string): void;
  clearQueue(): void;
  seek(time: number, options: SeekOptions): void;
  pause(): void;
  stop(options: { keepState: boolean }): void;
}

export const PLAYER_METHODS: MethodTable<PlayerApi> = {
  ...accessorsFor({
    assigned_animation: ["get_assigned_animation", "set_assigned_animation"],
    autoplay: ["get_autoplay", "set_autoplay"],
    current_animation: ["get_current_animation", "set_current_animation"],
    current_animation_length: ["get_current_animation_length"],
    current_animation_position: ["get_current_animation_position"],
    movie_quit_on_finish: ["is_movie_quit_on_finish_enabled", "set_movie_quit_on_finish_enabled"],
    playback_auto_capture: ["is_auto_capture", "set_auto_capture"],
    playback_auto_capture_duration: ["get_auto_capture_duration", "set_auto_capture_duration"],
    playback_auto_capture_ease_type: ["get_auto_capture_ease_type", "set_auto_capture_ease_type"],
    playback_auto_capture_transition_type: [
      "get_auto_capture_transition_type",
      "set_auto_capture_transition_type",
    ],
    playback_default_blend_time: ["get_default_blend_time", "set_default_blend_time"],
    speed_scale: ["get_speed_scale", "set_speed_scale"],
    callback_mode_method: ["get_method_call_mode", "set_method_call_mode"],
    callback_mode_process: ["get_process_callback", "set_process_callback"],
    root_node: ["get_root", "set_root"],
  }),

  play: (player, args) => player.play(args.text(0, ""), forward(args, 1)),
  play_backwards: (player, args) => player.play(args.text(0, ""), backward(args, 1)),
  play_with_capture: (player, args) =>
    player.play(args.text(0, ""), {
      ...forward(args, 2),
      capture: {
        duration: args.number(1, -1),
        transition: args.number(5, 0),
        ease: args.number(6, 0),
      },
    }),
  play_section: (player, args) =>
    player.play(args.text(0, ""), { ...forward(args, 3), section: timedSection(args, 1) }),
  play_section_backwards: (player, args) =>
    player.play(args.text(0, ""), { ...backward(args, 3), section: timedSection(args, 1) }),
  play_section_with_markers: (player, args) => playMarked(player, args, forward(args, 3)),
  play_section_with_markers_backwards: (player, args) =>
    playMarked(player, args, backward(args, 3)),
  seek: (player, args) =>
    player.seek(args.number(0), {
      update: args.boolean(1, false),
      updateOnly: args.boolean(2, false),
    }),
  pause: (player) => player.pause(),
  stop: (player, args) => player.stop({ keepState: args.boolean(0, false) }),
  is_playing: (player) => player.isPlaying,
  get_playing_speed: (player) => player.playingSpeed,

  queue: (player, args) => player.queue(args.text(0)),
  clear_queue: (player) => player.clearQueue(),
  get_queue: (player) => array(player.queued.map(stringName)),
  animation_get_next: ({ transitions }, args) => stringName(transitions.next(args.text(0))),
  animation_set_next: ({ transitions }, args) => transitions.setNext(args.text(0), args.text(1)),
  get_blend_time: ({ transitions }, args) => transitions.blendTime(args.text(0), args.text(1)),
  set_blend_time: ({ transitions }, args) =>
    transitions.setBlendTime(args.text(0), args.text(1), args.number(2)),

  has_section: (player) => player.section !== undefined,
  get_section_start_time: (player) => player.section?.start ?? 0,
  get_section_end_time: (player) =>
    player.section?.end ?? player.getNumber("current_animation_length"),
  set_section: (player, args) => {
    player.section = timedSection(args, 0);
  },
  set_section_with_markers: (player, args) => {
    const section = markedSection(player, "", args, 0);
    if (section) player.section = section;
  },
  reset_section: (player) => {
    player.section = undefined;
  },
};

function forward(args: Arguments, first: number): PlayOptions {
  return {
    blend: args.number(first, -1),
    speed: args.number(first + 1, 1),
    fromEnd: args.boolean(first + 2, false),
  };
}

function backward(args: Arguments, first: number): PlayOptions {
  return { blend: args.number(first, -1), speed: -1, fromEnd: true };
}

function timedSection(args: Arguments, first: number): Section {
  return { start: args.number(first, -1), end: args.number(first + 1, -1) };
}

function playMarked(player: PlayerApi, args: Arguments, options: PlayOptions): void {
  const section = markedSection(player, args.text(0, ""), args, 1);
  if (section) player.play(args.text(0, ""), { ...options, section });
}

/** Undefined, with a warning, when the animation lacks one of the markers. */
function markedSection(
  player: PlayerApi,
  given: string,
  args: Arguments,
  first: number,
): Section | undefined {
  const name = given || player.assignedAnimation;
  const [start, end] = [args.text(first, ""), args.text(first + 1, "")].map((marker) => {
    if (marker === "") return -1;
    const found = player.findAnimation(name)?.clip.markers.find((own) => own.name === marker);
    if (!found) player.warn(`"${name}" has no marker "${marker}"`);
    return found?.time;
  });
  return start === undefined || end === undefined ? undefined : { start, end };
}
