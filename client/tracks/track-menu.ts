import { Check, Crosshair, Trash2 } from "lucide-react";
import {
  Interpolation,
  type Track,
  type TrackSettings,
  UpdateMode,
} from "../../core/animation/clip.ts";
import { decompressClip } from "../../core/animation/compression/decompress.ts";
import { rewriteClip } from "../../core/document/operations/edit-clip.ts";
import { deleteTrack, updateTrack } from "../../core/document/operations/edit-tracks.ts";
import { type Command, menuItemsOf } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import type { MenuItem } from "../ui/menu.tsx";
import { askForTarget, moveTrackDown, moveTrackUp } from "./track-commands.tsx";

type Choice = readonly [label: string, settings: Partial<TrackSettings>];

const UPDATE_MODES: readonly Choice[] = [
  ["Continuous", { updateMode: UpdateMode.continuous }],
  ["Discrete", { updateMode: UpdateMode.discrete }],
  ["Capture", { updateMode: UpdateMode.capture }],
];
const INTERPOLATIONS: readonly Choice[] = [
  ["Nearest", { interpolation: Interpolation.nearest }],
  ["Linear", { interpolation: Interpolation.linear }],
  ["Cubic", { interpolation: Interpolation.cubic }],
];
const ANGLE_INTERPOLATIONS: readonly Choice[] = [
  ["Linear Angle", { interpolation: Interpolation.linearAngle }],
  ["Cubic Angle", { interpolation: Interpolation.cubicAngle }],
];
const LOOP_WRAPS: readonly Choice[] = [
  ["Clamp Loop Interp", { loopWrap: false }],
  ["Wrap Loop Interp", { loopWrap: true }],
];

const decompress: Command = {
  label: "Decompress Animation",
  run(editor) {
    const { doc, clipId } = editor.clipToEdit();
    rewriteClip(doc, clipId, decompressClip);
  },
};

function changeTrack(editor: Editor, track: Track, settings: Partial<TrackSettings>): void {
  const { doc, clipId } = editor.clipToEdit();
  updateTrack(doc, { clipId, trackId: track.id }, settings);
}

export function trackMenu(editor: Editor, track: Track): MenuItem[][] {
  const choose = ([label, settings]: Choice): Command => ({
    label,
    icon: isSetTo(track, settings) ? Check : undefined,
    run: () => changeTrack(editor, track, settings),
  });
  const toggle = (label: string, name: "enabled" | "muted" | "useBlend"): Command => ({
    label,
    icon: track[name] ? Check : undefined,
    run: () => changeTrack(editor, track, { [name]: !track[name] }),
  });
  const groups: Command[][] = [
    track.compressedIndex === undefined ? [] : [decompress],
    ...choicesFor(track).map((choices) => choices.map(choose)),
    [
      toggle("Enabled", "enabled"),
      ...(track.type === "method" ? [toggle("Muted in Previews", "muted")] : []),
      ...(track.type === "audio" ? [toggle("Use Blend", "useBlend")] : []),
    ],
    [
      { label: "Change Target…", icon: Crosshair, run: () => askForTarget(editor, track) },
      moveTrackUp,
      moveTrackDown,
      { label: "Remove Track", icon: Trash2, run: () => removeTrack(editor, track) },
    ],
  ];
  const whenEditable = (command: Command): Command => ({
    ...command,
    isEnabled: () => editor.editable.value !== undefined && (command.isEnabled?.(editor) ?? true),
  });
  return groups.map((commands) => menuItemsOf(commands.map(whenEditable), editor));
}

function choicesFor({ type }: Track): (readonly Choice[])[] {
  if (type === "value")
    return [UPDATE_MODES, [...INTERPOLATIONS, ...ANGLE_INTERPOLATIONS], LOOP_WRAPS];
  return type.endsWith("_3d") || type === "blend_shape" ? [INTERPOLATIONS, LOOP_WRAPS] : [];
}

function isSetTo(track: Track, settings: Partial<TrackSettings>): boolean {
  return Object.entries(settings).every(([name, value]) => track[name as keyof Track] === value);
}

function removeTrack(editor: Editor, track: Track): void {
  const { doc, clipId } = editor.clipToEdit();
  deleteTrack(doc, { clipId, trackId: track.id });
}
