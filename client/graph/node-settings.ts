// The settings of each kind of node, with Godot's names and defaults.
import { math, stringName, type Variant } from "../../core/variant/variant.ts";

export interface Setting {
  readonly name: string;
  readonly usual: Variant;
  /** Of an enumeration, in the order of their numbers. */
  readonly choices?: readonly string[];
  readonly least?: number;
  /** It is shown only while this other setting is on. */
  readonly needs?: string;
}

const flag = (name: string): Setting => ({ name, usual: false });
const seconds = (name: string, usual = 0): Setting => ({ name, usual, least: 0 });
const curve = (name: string): Setting => ({ name, usual: null });
const choice = (name: string, ...choices: string[]): Setting => ({ name, usual: 0n, choices });
const under = (needs: string, ...settings: Setting[]): Setting[] => [
  flag(needs),
  ...settings.map((setting) => ({ ...setting, needs })),
];

const MIXING = [flag("sync"), flag("filter_enabled")];
const SPACE = [choice("blend_mode", "Interpolated", "Discrete", "Carry"), flag("sync")];

/** By class name, less `AnimationNode`. */
export const SETTINGS: ReadonlyMap<string, readonly Setting[]> = new Map([
  [
    "Animation",
    [
      { name: "animation", usual: stringName("") },
      choice("play_mode", "Forward", "Backward"),
      flag("advance_on_start"),
      ...under(
        "use_custom_timeline",
        { name: "timeline_length", usual: 1, least: 0.001 },
        { name: "stretch_time_scale", usual: true },
        { name: "start_offset", usual: 0 },
        choice("loop_mode", "None", "Linear", "Ping-pong"),
      ),
    ],
  ],
  [
    "StateMachine",
    [
      choice("state_machine_type", "Root", "Nested", "Grouped"),
      flag("allow_transition_to_self"),
      flag("reset_ends"),
    ],
  ],
  [
    "StateMachineTransition",
    [
      seconds("xfade_time"),
      curve("xfade_curve"),
      choice("switch_mode", "Immediate", "Sync", "At End"),
      { ...choice("advance_mode", "Disabled", "Enabled", "Auto"), usual: 1n },
      { name: "advance_condition", usual: stringName("") },
      { name: "advance_expression", usual: "" },
      { name: "priority", usual: 1n, least: 0 },
      { name: "reset", usual: true },
      flag("break_loop_at_end"),
    ],
  ],
  [
    "BlendSpace1D",
    [
      ...SPACE,
      { name: "min_space", usual: -1 },
      { name: "max_space", usual: 1 },
      { name: "snap", usual: 0.1, least: 0 },
      { name: "value_label", usual: "value" },
    ],
  ],
  [
    "BlendSpace2D",
    [
      ...SPACE,
      { name: "auto_triangles", usual: true },
      { name: "min_space", usual: math("Vector2", [-1, -1]) },
      { name: "max_space", usual: math("Vector2", [1, 1]) },
      { name: "snap", usual: math("Vector2", [0.1, 0.1]), least: 0 },
      { name: "x_label", usual: "x" },
      { name: "y_label", usual: "y" },
    ],
  ],
  ["Blend2", MIXING],
  ["Blend3", [flag("sync")]],
  ["Add2", MIXING],
  ["Add3", MIXING],
  ["Sub2", MIXING],
  [
    "OneShot",
    [
      choice("mix_mode", "Blend", "Add"),
      seconds("fadein_time"),
      curve("fadein_curve"),
      seconds("fadeout_time"),
      curve("fadeout_curve"),
      flag("break_loop_at_end"),
      flag("abort_on_reset"),
      ...under("autorestart", seconds("autorestart_delay", 1), seconds("autorestart_random_delay")),
      ...MIXING,
    ],
  ],
  ["TimeSeek", [{ name: "explicit_elapse", usual: true }]],
  [
    "Transition",
    [seconds("xfade_time"), curve("xfade_curve"), flag("allow_transition_to_self"), flag("sync")],
  ],
]);

/** `xfade_time` is "Xfade time". */
export function labelOf(name: string): string {
  return name.replaceAll("_", " ").replace(/^./, (first) => first.toUpperCase());
}
