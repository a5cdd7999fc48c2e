import { type Signal, signal } from "@preact/signals-core";
import { type MouseEvent, type ReactNode, useCallback, useState } from "react";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { changePainter } from "../history/draw-changes.ts";
import { insertKeysAt } from "../keys/insert-keys.tsx";
import { attempt } from "../ui/attempt.ts";
import { readToken } from "../ui/tokens.ts";
import { type CanvasSize, useCanvas } from "../ui/use-canvas.ts";
import { useSignal } from "../ui/use-signal.ts";
import { drawKeys, type KeysPicture } from "./draw-keys.ts";
import { type Box, pressKeys, type Target, targetAt } from "./key-gestures.ts";
import { KeyHint } from "./key-labels.tsx";
import { KeyMedia } from "./key-media.ts";
import { xOf } from "./timeline-view.ts";

/** The canvas of keys, and what floats over it. */
export function KeyArea(): ReactNode {
  const editor = useEditor();
  const [box] = useState(() => signal<Box>());
  const [hovered] = useState(() => signal<Target>());
  const [media] = useState(() => new KeyMedia(editor));
  const [changes] = useState(() => changePainter(editor));
  const canvas = useCanvas(
    useCallback(
      ({ width, height }: CanvasSize) => {
        editor.timeline.width.value = width;
        editor.timeline.height.value = height;
        const picture = pictureOf(editor, media, height);
        const drawChanges = changes.value;
        return (context) => {
          drawKeys(context, picture);
          drawChanges(context);
        };
      },
      [editor, media, changes],
    ),
  );
  const targetOf = (event: MouseEvent): Target =>
    targetAt(editor.timeline, event.currentTarget, event);

  function hover(event: MouseEvent<HTMLElement>): void {
    const target = event.buttons === 0 ? targetOf(event) : undefined;
    hovered.value = target?.keys.length ? target : undefined;
    if (target) event.currentTarget.style.cursor = hovered.peek() ? "pointer" : "";
  }

  function insert(event: MouseEvent): void {
    const { row, keys, time } = targetOf(event);
    if (!row || keys.length > 0 || !editor.editable.peek()) return;
    attempt(() => insertKeysAt(editor, row.tracks, Math.max(0, editor.timeline.snap(time, event))));
  }

  return (
    <div className="timeline-keys">
      <canvas
        ref={canvas}
        onPointerDown={(event) => {
          hovered.value = undefined;
          pressKeys(editor, event, box);
        }}
        onPointerMove={hover}
        onPointerLeave={() => {
          hovered.value = undefined;
        }}
        onDoubleClick={insert}
      />
      <SelectionBox box={box} />
      <KeyHint hovered={hovered} />
    </div>
  );
}

function pictureOf(editor: Editor, media: KeyMedia, height: number): KeysPicture {
  const { timeline } = editor;
  const verdicts = editor.calls.verdicts.value;
  return {
    axis: timeline.axis.value,
    height,
    scrollTop: timeline.scrollTop.value,
    rows: timeline.rows.value,
    activeRowId: timeline.activeRowId.value,
    clipLength: editor.clip.value.length,
    unitRate: timeline.unitRate.value,
    mine: {
      name: editor.user.name,
      color: readToken("--accent"),
      keys: editor.selected.value,
      retiming: editor.retiming.value,
    },
    others: editor.peers.held.value,
    media: media.track(),
    markOf: (track, index) => verdicts(track, index).mark,
  };
}

function SelectionBox(props: { readonly box: Signal<Box | undefined> }): ReactNode {
  const { timeline } = useEditor();
  const box = useSignal(props.box);
  const axis = useSignal(timeline.axis);
  const scrollTop = useSignal(timeline.scrollTop);
  if (!box) return null;
  const { from, to } = box;
  const style = {
    left: xOf(axis, Math.min(from.time, to.time)),
    top: Math.min(from.y, to.y) - scrollTop,
    width: Math.abs(to.time - from.time) * axis.scale,
    height: Math.abs(to.y - from.y),
  };
  return <div className="selection-box" style={style} />;
}
