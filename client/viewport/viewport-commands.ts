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

/** What the stage's own controls do while the viewport has the focus. */
export const VIEWPORT_HELP = [
  { label: "Orbit, or pan in 2D", shortcuts: ["Arrows"] },
  { label: "Pan", shortcuts: ["Shift+Arrows"] },
  { label: "Zoom", shortcuts: ["+", "-"] },
];

/** What waits to be keyed, or else the selection's whole transform. Reads signals. */
function poseToKey({ posing, selectedNode, scene }: Editor): readonly PropertyAddress[] {
  if (posing.unkeyed.value.length > 0) return posing.unkeyed.value;
  const node =
    selectedNode.value === undefined ? undefined : scene.root.value?.findNode(selectedNode.value);
  if (!node?.isA("Node3D") && !node?.isA("CanvasItem")) return [];
  const prefix = posing.bone.value === undefined ? "" : `bones/${posing.bone.value}/`;
  return TRANSFORM_PARTS.map((part) => ({ node: node.path, property: prefix + part }));
}

function toolCommand(tool: Tool, label: string, icon: LucideIcon, key: string): ButtonCommand {
  return {
    label,
    icon,
    shortcuts: [key],
    isOn: ({ viewport }) => viewport.tool.value === tool,
    run({ viewport }) {
      viewport.tool.value = tool;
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
