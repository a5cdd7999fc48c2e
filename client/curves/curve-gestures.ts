import { batch, type Signal } from "@preact/signals-core";
import type { MouseEvent as ReactMouseEvent, PointerEvent as ReactPointerEvent } from "react";
import type { Editor } from "../editor/editor.ts";
import {
  includesAll,
  NO_KEYS,
  selectionOf,
  spanOf,
  timeOf,
  withKeys,
  withoutKeys,
} from "../editor/key-selection.ts";
import { insertKeysAt } from "../keys/insert-keys.tsx";
import { tidyTime } from "../timeline/key-edits.ts";
import { shiftBy } from "../timeline/retiming.ts";
import { timeAt } from "../timeline/timeline-view.ts";
import { type Drag, trackDrag } from "../ui/track-drag.ts";
import { amountOf, dragSelectedKeys, pickCurve, raiseBy } from "./curve-edits.ts";
import {
  type CurvePoint,
  curveNear,
  type Pixel,
  type Plot,
  pointNear,
  pointOf,
  pointsBetween,
} from "./curve-geometry.ts";
import { moveHandle } from "./handles.ts";

/** Pixels that a drag may stray along one axis and still change only the other. */
const STRAY = 5;

export interface PixelBox {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

type Locate = (position: Pick<MouseEvent, "clientX" | "clientY">) => Pixel;

export function plotOf({ timeline, curves }: Editor): Plot {
  return { time: timeline.axis.value, value: curves.axis.value };
}

export function pointUnder(editor: Editor, event: ReactMouseEvent): CurvePoint | undefined {
  const at = locatorOf(event)(event);
  return pointNear(plotOf(editor), editor.curves.shown.peek(), editor.selected.peek(), at);
}

/** Starts what a press among the curves means: a pan, a drag of keys or of a handle, or a box. */
export function pressCurves(
  editor: Editor,
  down: ReactPointerEvent,
  box: Signal<PixelBox | undefined>,
): void {
  const { timeline, curves, selection } = editor;
  const locate = locatorOf(down);
  if (down.button === 1) {
    down.preventDefault();
    trackDrag(down, {
      move({ movementX, movementY }) {
        timeline.panBy(-movementX);
        curves.panBy(-movementY);
      },
    });
    return;
  }
  const point = pointUnder(editor, down);
  const isAdding = down.shiftKey || down.ctrlKey || down.metaKey;
  if (!point) {
    const curve = curveNear(plotOf(editor), editor.clip.peek(), curves.shown.peek(), locate(down));
    if (down.button !== 0) return;
    if (!isAdding) selection.value = NO_KEYS;
    if (curve && !isAdding) pickCurve(editor, curve);
    trackDrag(down, selectByBox(editor, locate(down), locate, box));
    return;
  }

  const [before, pressed] = [selection.peek(), selectionOf([point])];
  const wasSelected = includesAll(before, pressed);
  const isHandle = point.side !== undefined;
  const wasMoving = curves.movingChannels(point.track).includes(point.channel);
  batch(() => {
    const picked = curves.picked.peek();
    pickCurve(editor, point.channel);
    if (isAdding || (wasSelected && wasMoving))
      curves.picked.value = new Set([...picked, point.channel.id]);
    if (isHandle || !wasSelected)
      selection.value = isAdding && !isHandle ? withKeys(before, pressed) : pressed;
    curves.hold();
  });
  if (down.button !== 0) return;
  trackDrag(down, {
    ...(isHandle ? dragHandle(editor, point, locate) : dragKeys(editor, point, down)),
    click() {
      if (!wasSelected || isHandle) return;
      if (!isAdding) pickCurve(editor, point.channel);
      selection.value = isAdding ? withoutKeys(before, pressed) : pressed;
    },
  });
}

/** Puts a key on the curve under the pointer. */
export function insertOnCurve(editor: Editor, event: ReactMouseEvent): void {
  const [plot, at] = [plotOf(editor), locatorOf(event)(event)];
  const curve = curveNear(plot, editor.clip.peek(), editor.curves.shown.peek(), at);
  if (!curve || pointUnder(editor, event) || !editor.editable.peek()) return;
  insertKeysAt(
    editor,
    [curve.track],
    Math.max(0, editor.timeline.snap(timeAt(plot.time, at.x), event)),
  );
}

function locatorOf({ currentTarget }: ReactMouseEvent): Locate {
  const { left, top } = currentTarget.getBoundingClientRect();
  return ({ clientX, clientY }) => ({ x: clientX - left, y: clientY - top });
}

function dragKeys(editor: Editor, grip: CurvePoint, down: ReactPointerEvent): Drag {
  const { timeline } = editor;
  const anchor = timeOf(grip);
  const { from } = spanOf(editor.selected.peek());
  return dragSelectedKeys(editor, (event) => {
    const [dx = 0, dy = 0] = [event.clientX - down.clientX, down.clientY - event.clientY].map(
      (pixels, axis, both) =>
        Math.abs(pixels) < STRAY && Math.abs(pixels) < Math.abs(both[1 - axis]!) ? 0 : pixels,
    );
    const landing = timeline.snap(anchor + dx / timeline.axis.peek().scale, event);
    const offset = dx === 0 ? 0 : Math.max(landing - anchor, Math.min(0, -from));
    const raise = raiseBy(editor, dy);
    editor.retiming.value = shiftBy(offset);
    return (place) => ({
      ...raise(place),
      ...(offset !== 0 && { time: tidyTime(timeOf(place) + offset, timeline.rate.peek()) }),
    });
  });
}

function dragHandle(editor: Editor, { channel, index, side }: CurvePoint, locate: Locate): Drag {
  return dragSelectedKeys(editor, (event) => {
    const plot = plotOf(editor);
    const [key, at] = [pointOf(plot, channel, index), locate(event)];
    const to = [amountOf(at.x - key.x, plot.time.scale), amountOf(key.y - at.y, plot.value.scale)];
    return (place) => ({ value: moveHandle(place, side!, to, editor.curves.ratio.peek()) });
  });
}

function selectByBox(
  editor: Editor,
  from: Pixel,
  locate: Locate,
  box: Signal<PixelBox | undefined>,
): Drag {
  const { curves, selection } = editor;
  return {
    move(event) {
      const to = locate(event);
      const [left, top] = [Math.min(from.x, to.x), Math.min(from.y, to.y)];
      box.value = { left, top, width: Math.abs(to.x - from.x), height: Math.abs(to.y - from.y) };
    },
    commit() {
      const { left, top, width, height } = box.peek()!;
      const boxed = curves.shown
        .peek()
        .flatMap((channel) => pointsBetween(plotOf(editor), channel, left, left + width))
        .filter(({ y }) => y >= top && y <= top + height);
      const kept = selection.peek().size > 0 ? curves.picked.peek() : [];
      curves.picked.value = new Set([...kept, ...boxed.map(({ channel }) => channel.id)]);
      selection.value = withKeys(selection.peek(), selectionOf(boxed));
    },
    end() {
      box.value = undefined;
    },
  };
}
