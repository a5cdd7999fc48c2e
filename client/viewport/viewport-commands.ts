import type { Signal } from "@preact/signals-core";
import { Bone, Focus, Grid3x3 } from "lucide-react";
import type { Command } from "../editor/command.ts";

export const frameAnimation = {
  label: "Frame the Animation",
  icon: Focus,
  shortcuts: ["F"],
  run({ viewport }) {
    viewport.view.value = { kind: "free" };
    viewport.fitRequests.value++;
  },
} satisfies Command;

export const toggleGrid = {
  label: "Show Grid",
  icon: Grid3x3,
  shortcuts: ["#"],
  isOn: ({ viewport }) => viewport.showsGrid.value,
  run: ({ viewport }) => flip(viewport.showsGrid),
} satisfies Command;

export const toggleSkeletons = {
  label: "Show Bones",
  icon: Bone,
  shortcuts: ["Shift+B"],
  isOn: ({ viewport }) => viewport.showsSkeletons.value,
  run: ({ viewport }) => flip(viewport.showsSkeletons),
} satisfies Command;

export const VIEWPORT_COMMANDS: readonly Command[] = [frameAnimation, toggleGrid, toggleSkeletons];

/** What the stage's own controls do while the viewport has the focus. */
export const VIEWPORT_HELP = [
  { label: "Orbit, or pan in 2D", shortcuts: ["Arrows"] },
  { label: "Pan", shortcuts: ["Shift+Arrows"] },
  { label: "Zoom", shortcuts: ["+", "-"] },
];

function flip(setting: Signal<boolean>): void {
  setting.value = !setting.peek();
}
