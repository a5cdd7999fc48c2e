import type { Signal } from "@preact/signals-core";
import {
  Axis3d,
  Bone,
  CircleDot,
  Crosshair,
  Diamond,
  Focus,
  Grid3x3,
  KeyRound,
  Layers2,
  type LucideIcon,
  MousePointer2,
  Move,
  RotateCw,
  Route,
  Scaling,
  Volume2,
} from "lucide-react";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { TRANSFORM_PARTS } from "../posing/channels.ts";
import { keyProperties } from "../posing/key-properties.ts";
import type { PropertyAddress } from "../posing/posing.ts";
import type { Tool } from "./viewport-settings.ts";

type ButtonCommand = Command & { readonly icon: LucideIcon };

export const TOOL_COMMANDS: readonly ButtonCommand[] = [
  toolCommand("select", "Select Mode", MousePointer2, "Q"),
  toolCommand("move", "Move Mode", Move, "W"),
  toolCommand("rotate", "Rotate Mode", RotateCw, "E"),
  toolCommand("scale", "Scale Mode", Scaling, "R"),
  toggle("Use Local Space", Axis3d, "T", ({ viewport }) => viewport.usesLocalSpace),
];

export const toggleAutoKey = toggle(
  "Auto-Key",
  CircleDot,
  "Alt+K",
  ({ posing }) => posing.isAutoKeying,
);

export const keyPose = {
  label: "Key the Pose",
  icon: KeyRound,
  shortcuts: ["Shift+K"],
  isEnabled: (editor) => editor.editable.value !== undefined && poseToKey(editor).length > 0,
  run: (editor) => keyProperties(editor, poseToKey(editor)),
} satisfies Command;

export const frameAnimation = {
  label: "Frame the Animation",
  icon: Focus,
  shortcuts: ["F"],
  run({ viewport }) {
    viewport.view.value = { kind: "free" };
    viewport.fitRequests.value++;
  },
} satisfies Command;

export const focusSelection = {
  label: "Center the Selection",
  icon: Crosshair,
  shortcuts: ["Shift+F"],
  isEnabled: ({ selectedNode }) => selectedNode.value !== undefined,
  run({ viewport }) {
    viewport.view.value = { kind: "free" };
    viewport.focusRequests.value++;
  },
} satisfies Command;

export const toggleOnionSkin = toggle(
  "Onion Skin",
  Layers2,
  "Shift+O",
  ({ viewport }) => viewport.showsOnionSkin,
);
export const toggleRootMotion = toggle(
  "Show Root Motion",
  Route,
  "Shift+P",
  ({ viewport }) => viewport.showsRootMotion,
);

export const SHOW_COMMANDS: readonly ButtonCommand[] = [
  toggle("Play Sound", Volume2, "Shift+M", ({ viewport }) => viewport.playsSound),
  toggle("Show Grid", Grid3x3, "#", ({ viewport }) => viewport.showsGrid),
  toggle("Show Bones", Bone, "Shift+B", ({ viewport }) => viewport.showsSkeletons),
  toggle("Show Targets and Markers", Diamond, "Shift+G", ({ viewport }) => viewport.showsMarks),
];

export const VIEWPORT_COMMANDS: readonly Command[] = [
  ...TOOL_COMMANDS,
  toggleAutoKey,
  keyPose,
  frameAnimation,
  focusSelection,
  ...SHOW_COMMANDS,
  toggleRootMotion,
  toggleOnionSkin,
];

/** What keys do while the viewport has the focus, which choosing a mode gives it. */
export const VIEWPORT_HELP = [
  { label: "Move, rotate or scale the selection", shortcuts: ["Arrows"] },
  { label: "The third axis; scale all axes", shortcuts: ["PageUp", "PageDown"] },
  { label: "By a snapping step", shortcuts: ["Shift+Arrows"] },
  { label: "Orbit, or pan in 2D", shortcuts: ["Alt+Arrows", "2 4 6 8"] },
  { label: "Pan", shortcuts: ["Shift+Alt+Arrows"] },
  { label: "Zoom", shortcuts: ["+", "-"] },
  { label: "Front, right or top view", shortcuts: ["1 3 7"] },
  { label: "Opposite view", shortcuts: ["9"] },
  { label: "Reset the view", shortcuts: ["0"] },
];

/** What waits to be keyed, or else the selection's whole transform. Reads signals. */
function poseToKey({ posing, scene }: Editor): readonly PropertyAddress[] {
  if (posing.unkeyed.value.length > 0) return posing.unkeyed.value;
  const prefix = posing.bone.value === undefined ? "" : `bones/${posing.bone.value}/`;
  return posing.nodes.value.flatMap((path) => {
    const node = scene.root.value?.findNode(path);
    if (!node?.isA("Node3D") && !node?.isA("CanvasItem")) return [];
    return TRANSFORM_PARTS.map((part) => ({ node: path, property: prefix + part }));
  });
}

function toolCommand(tool: Tool, label: string, icon: LucideIcon, key: string): ButtonCommand {
  return {
    label,
    icon,
    shortcuts: [key],
    isOn: ({ viewport }) => viewport.tool.value === tool,
    run({ viewport }) {
      viewport.tool.value = tool;
      document.querySelector<HTMLElement>(".viewport > canvas")?.focus();
    },
  };
}

function toggle(
  label: string,
  icon: LucideIcon,
  key: string,
  settingOf: (editor: Editor) => Signal<boolean>,
): ButtonCommand {
  return {
    label,
    icon,
    shortcuts: [key],
    isOn: (editor) => settingOf(editor).value,
    run(editor) {
      settingOf(editor).value = !settingOf(editor).peek();
    },
  };
}
