import type { Drawing } from "./threads.ts";

export type Point = Drawing["strokes"][number]["points"][number];

/** In frame heights. */
const STEPS = { fine: 0.01, coarse: 0.05 };
const WAYS = new Map([
  ["ArrowLeft", [-1, 0]],
  ["ArrowRight", [1, 0]],
  ["ArrowUp", [0, -1]],
  ["ArrowDown", [0, 1]],
]);

export const PEN_HELP = [
  { label: "Move the pen; with Shift, further", shortcuts: ["Arrows"] },
  { label: "Put the pen down, or lift it", shortcuts: ["Space", "Enter"] },
  { label: "Give the stroke up, or stop drawing", shortcuts: ["Escape"] },
];

/** Where an arrow key takes the pen, within a frame of this width. Undefined for any other key. */
export function movePen(
  [x = 0, y = 0]: Point,
  { key, shiftKey }: Pick<KeyboardEvent, "key" | "shiftKey">,
  aspect: number,
): Point | undefined {
  const [right, down = 0] = WAYS.get(key) ?? [];
  if (right === undefined) return undefined;
  const step = STEPS[shiftKey ? "coarse" : "fine"];
  const within = (at: number, size: number): number =>
    Number(Math.max(-size / 2, Math.min(size / 2, at)).toFixed(4));
  return [within(x + right * step, aspect), within(y + down * step, 1)];
}
