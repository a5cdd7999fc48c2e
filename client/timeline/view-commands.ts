import { ArrowRightFromLine, Magnet, ScanLine, ZoomIn, ZoomOut } from "lucide-react";
import type { Command } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { xOf } from "./timeline-view.ts";

const ZOOM_STEP = 1.5;

export const zoomIn = {
  label: "Zoom In",
  icon: ZoomIn,
  shortcuts: ["+", "="],
  run: (editor) => zoomAtPlayhead(editor, ZOOM_STEP),
} satisfies Command;

export const zoomOut = {
  label: "Zoom Out",
  icon: ZoomOut,
  shortcuts: ["-"],
  run: (editor) => zoomAtPlayhead(editor, 1 / ZOOM_STEP),
} satisfies Command;

export const fitView = {
  label: "Fit to Panel",
  icon: ScanLine,
  shortcuts: ["Alt+F"],
  run: ({ timeline }) => timeline.fit(),
} satisfies Command;

export const toggleSnapping = {
  label: "Snap to Steps",
  icon: Magnet,
  shortcuts: ["Shift+S"],
  isOn: ({ timeline }) => timeline.isSnapping.value,
  run({ timeline: { isSnapping } }) {
    isSnapping.value = !isSnapping.peek();
  },
} satisfies Command;

export const toggleRipple = {
  label: "Ripple: Later Keys Move Along",
  icon: ArrowRightFromLine,
  shortcuts: ["Shift+R"],
  isOn: ({ timeline }) => timeline.isRippling.value,
  run({ timeline: { isRippling } }) {
    isRippling.value = !isRippling.peek();
  },
} satisfies Command;

export const VIEW_COMMANDS: readonly Command[] = [
  zoomIn,
  zoomOut,
  fitView,
  toggleSnapping,
  toggleRipple,
];

function zoomAtPlayhead({ timeline, playback }: Editor, factor: number): void {
  const axis = timeline.axis.peek();
  const x = xOf(axis, playback.time.peek());
  timeline.zoomBy(factor, x >= 0 && x <= axis.width ? x : axis.width / 2);
}
