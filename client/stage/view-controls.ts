import { Vector2 } from "three";
import type { Stage } from "./stage.ts";
import type { ViewMoves } from "./view/free-view.ts";

export interface ViewControlOptions {
  /** Called for a click or tap, with the path of the node under it. */
  readonly onPick?: (node: string | undefined, click: PointerEvent) => void;
}

/** A press that travels fewer pixels than this is a click. */
const CLICK_SLOP = 4;
const ZOOM_PER_WHEEL_PIXEL = 0.0015;
/** Browsers report a trackpad's pinch as a slow wheel with the control key down. */
const PINCH_SPEED = 6;
const WHEEL_LINE_PIXELS = 32;
const KEY_ZOOM = 1.25;
const KEY_DRAG = 24;
const ARROWS = new Map([
  ["ArrowLeft", [-KEY_DRAG, 0]],
  ["ArrowRight", [KEY_DRAG, 0]],
  ["ArrowUp", [0, -KEY_DRAG]],
  ["ArrowDown", [0, KEY_DRAG]],
]);
/** The digits are those of Godot's numpad. */
const VIEW_KEYS = new Map<string, (view: ViewMoves) => void>([
  ["+", (view) => view.zoom(KEY_ZOOM)],
  ["=", (view) => view.zoom(KEY_ZOOM)],
  ["-", (view) => view.zoom(1 / KEY_ZOOM)],
  ["0", (view) => view.reset()],
  ["1", (view) => view.face(0, 0)],
  ["3", (view) => view.face(0, Math.PI / 2)],
  ["7", (view) => view.face(-Math.PI / 2, 0)],
  ["9", (view) => view.turnAround()],
  ["4", (view) => view.orbit(KEY_DRAG, 0)],
  ["6", (view) => view.orbit(-KEY_DRAG, 0)],
  ["8", (view) => view.orbit(0, KEY_DRAG)],
  ["2", (view) => view.orbit(0, -KEY_DRAG)],
]);

/**
 * Lets the user move the free view: drag to orbit (or pan, in 2D); drag with Shift or another
 * button, or two fingers, to pan; wheel or pinch to zoom; double-click to reset. On a focused
 * canvas the arrows, +, - and the digits do the same. Returns a function that detaches it all.
 */
export function attachViewControls(
  canvas: HTMLCanvasElement,
  stage: Stage,
  options: ViewControlOptions = {},
): () => void {
  const attachment = new AbortController();
  const { signal } = attachment;
  canvas.style.touchAction = "none";
  followPointers(canvas, stage, options, signal);
  canvas.addEventListener("wheel", (event) => zoomByWheel(event, stage), {
    signal,
    passive: false,
  });
  canvas.addEventListener("keydown", (event) => moveByKey(event, stage), { signal });
  canvas.addEventListener("dblclick", () => stage.moveView((view) => view.reset()), { signal });
  canvas.addEventListener("contextmenu", (event) => event.preventDefault(), { signal });
  return () => attachment.abort();
}

function followPointers(
  canvas: HTMLCanvasElement,
  stage: Stage,
  { onPick }: ViewControlOptions,
  signal: AbortSignal,
): void {
  const pointers = new Map<number, Vector2>();
  let travelled = 0;
  const press = (event: PointerEvent): void => {
    canvas.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, positionOf(event));
    travelled = pointers.size > 1 || event.button !== 0 ? CLICK_SLOP : 0;
  };
  const drag = (event: PointerEvent): void => {
    const from = pointers.get(event.pointerId);
    if (!from) return;
    const to = positionOf(event);
    const { x, y } = to.clone().sub(from);
    const other = [...pointers.values()].find((position) => position !== from);
    pointers.set(event.pointerId, to);
    travelled += Math.hypot(x, y);
    stage.moveView((view) => {
      if (other) {
        view.pan(x / 2, y / 2);
        view.zoom(
          (to.distanceTo(other) + 1) / (from.distanceTo(other) + 1),
          other.clone().lerp(to, 0.5),
        );
      } else if (event.shiftKey || event.buttons !== 1) view.pan(x, y);
      else view.orbit(x, y);
    });
  };
  const release = (event: PointerEvent): void => {
    const isClick = pointers.delete(event.pointerId) && travelled < CLICK_SLOP;
    if (isClick && event.type === "pointerup")
      onPick?.(stage.pick(event.offsetX, event.offsetY), event);
  };
  canvas.addEventListener("pointerdown", press, { signal });
  canvas.addEventListener("pointermove", drag, { signal });
  canvas.addEventListener("pointerup", release, { signal });
  canvas.addEventListener("pointercancel", release, { signal });
}

function zoomByWheel(event: WheelEvent, stage: Stage): void {
  event.preventDefault();
  const pixels =
    event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : WHEEL_LINE_PIXELS);
  const factor = Math.exp(-pixels * ZOOM_PER_WHEEL_PIXEL * (event.ctrlKey ? PINCH_SPEED : 1));
  stage.moveView((view) => view.zoom(factor, positionOf(event)));
}

function moveByKey(event: KeyboardEvent, stage: Stage): void {
  if (event.ctrlKey || event.metaKey) return;
  const move = event.altKey ? undefined : VIEW_KEYS.get(event.key);
  const [x, y = 0] = ARROWS.get(event.key) ?? [];
  if (x !== undefined)
    stage.moveView((view) => (event.shiftKey ? view.pan(x, y) : view.orbit(x, y)));
  else if (move) stage.moveView(move);
  else return;
  event.preventDefault();
  event.stopPropagation();
}

function positionOf(event: MouseEvent): Vector2 {
  return new Vector2(event.offsetX, event.offsetY);
}
