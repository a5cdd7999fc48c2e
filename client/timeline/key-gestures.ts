import { batch, type Signal } from "@preact/signals-core";
import { equalityDeep } from "lib0/function";
import type { PointerEvent as ReactPointerEvent } from "react";
import type { Editor } from "../editor/editor.ts";
import {
  includesAll,
  type KeyPlace,
  NO_KEYS,
  selectionOf,
  spanOf,
  timeOf,
  withKeys,
  withoutKeys,
} from "../editor/key-selection.ts";
import { attempt } from "../ui/attempt.ts";
import { type Drag, trackDrag } from "../ui/track-drag.ts";
import { ROW_HEIGHT } from "../ui/use-visible-rows.ts";
import { keysAtPixel, keysBetween } from "./hit-test.ts";
import { retimeSelectedKeys, selectRipple } from "./key-edits.ts";
import { retimeClip, scaleAround, shiftBy } from "./retiming.ts";
import type { Row } from "./rows.ts";
import { type TimelineView, timeAt } from "./timeline-view.ts";

/** Stretching stops here, short of putting every key at one time. */
const LEAST_SCALE = 0.05;

/** A place in the timeline, which stays put when the view scrolls or zooms. */
export interface Spot {
  readonly time: number;
  /** Pixels below the top of the first row. */
  readonly y: number;
}

export interface Box {
  readonly from: Spot;
  readonly to: Spot;
}

export interface Target extends Spot {
  readonly row: Row | undefined;
  readonly keys: readonly KeyPlace[];
}

type Position = Pick<MouseEvent, "clientX" | "clientY">;

/** What is under the pointer. `area` is the element in which the keys are drawn. */
export function targetAt(
  view: TimelineView,
  area: Element,
  { clientX, clientY }: Position,
): Target {
  const { left, top } = area.getBoundingClientRect();
  const axis = view.axis.peek();
  const y = clientY - top + view.scrollTop.peek();
  const row = view.rows.peek()[Math.floor(y / ROW_HEIGHT)];
  const keys = row ? keysAtPixel(row, axis, clientX - left) : [];
  return { time: timeAt(axis, clientX - left), y, row, keys };
}

/** Starts what a press among the keys means: a pan, a drag of keys, or a selection box. */
export function pressKeys(
  editor: Editor,
  down: ReactPointerEvent,
  box: Signal<Box | undefined>,
): void {
  const area = down.currentTarget;
  const locate = (position: Position): Target => targetAt(editor.timeline, area, position);
  if (down.button === 1) {
    down.preventDefault();
    trackDrag(down, { move: (event) => editor.timeline.panBy(-event.movementX) });
    return;
  }

  const target = locate(down);
  const pressed = selectionOf(target.keys);
  const selection = editor.selection.peek();
  const isAdding = down.shiftKey || down.ctrlKey || down.metaKey;
  const wasSelected = includesAll(selection, pressed);
  editor.timeline.activeRowId.value = target.row?.id;
  if (!wasSelected) editor.selection.value = isAdding ? withKeys(selection, pressed) : pressed;
  if (down.button !== 0) return;

  if (target.keys.length === 0) {
    if (!isAdding) editor.selection.value = NO_KEYS;
    trackDrag(down, selectByBox(editor, target, locate, box));
    return;
  }
  trackDrag(down, {
    ...dragKeys(editor, target, locate),
    click() {
      if (wasSelected)
        editor.selection.value = isAdding ? withoutKeys(selection, pressed) : pressed;
    },
  });
}

/** Moves the selection. With Alt, stretches it from the end that is farther from the grip. */
function dragKeys(editor: Editor, grip: Target, locate: (position: Position) => Spot): Drag {
  const { timeline, retiming, selected, gesture } = editor;
  const anchor = timeOf(grip.keys[0]!);
  const { from, to } = spanOf(selected.peek());
  const pivot = anchor - from >= to - anchor ? from : to;
  return {
    move(event) {
      if (!editor.editable.peek()) return;
      const landing = timeline.snap(anchor + locate(event).time - grip.time, event);
      const next =
        event.altKey && anchor !== pivot
          ? scaleAround(
              pivot,
              Math.max(LEAST_SCALE, (Math.max(0, landing) - pivot) / (anchor - pivot)),
            )
          : shiftBy(Math.max(landing - anchor, Math.min(0, -from)));
      if (equalityDeep(next, retiming.peek())) return;
      batch(() => {
        if (!retiming.peek()) selectRipple(editor);
        retiming.value = next;
        gesture.value = (clip) => retimeClip(clip, selected.peek(), next);
      });
    },
    commit() {
      const last = retiming.peek();
      if (last) attempt(() => retimeSelectedKeys(editor, last));
    },
    end() {
      retiming.value = undefined;
      gesture.value = undefined;
    },
  };
}

function selectByBox(
  editor: Editor,
  from: Spot,
  locate: (position: Position) => Spot,
  box: Signal<Box | undefined>,
): Drag {
  return {
    move(event) {
      box.value = { from, to: locate(event) };
    },
    commit() {
      const { to } = box.peek()!;
      const rowAt = (y: number): number => Math.max(0, Math.floor(y / ROW_HEIGHT));
      const rows = editor.timeline.rows
        .peek()
        .slice(rowAt(Math.min(from.y, to.y)), rowAt(Math.max(from.y, to.y)) + 1)
        // An open node's row would take in tracks that the box does not reach.
        .filter((row, _, all) => row.kind === "track" || !row.isOpen || all.length === 1);
      const boxed = keysBetween(rows, Math.min(from.time, to.time), Math.max(from.time, to.time));
      editor.selection.value = withKeys(editor.selection.peek(), selectionOf(boxed));
    },
    end() {
      box.value = undefined;
    },
  };
}
