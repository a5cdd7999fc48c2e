import { signal } from "@preact/signals-core";
import { type ReactNode, useCallback, useEffect, useState } from "react";
import { menuItemsOf, runShortcut } from "../editor/command.ts";
import type { Editor } from "../editor/editor.ts";
import { useEditor } from "../editor/editor-context.ts";
import { resolveSelection } from "../editor/key-selection.ts";
import { KEY_MENU } from "../timeline/key-commands.ts";
import { attempt } from "../ui/attempt.ts";
import { ContextMenu, type MenuItem } from "../ui/menu.tsx";
import { type CanvasSize, useCanvas } from "../ui/use-canvas.ts";
import { useSignal } from "../ui/use-signal.ts";
import { CURVE_COMMANDS, HANDLE_COMMANDS } from "./curve-commands.ts";
import { insertOnCurve, type PixelBox, plotOf, pointUnder, pressCurves } from "./curve-gestures.ts";
import { type CurvesPicture, drawCurves } from "./draw-curves.ts";

/** The canvas of curves. */
export function CurveArea(): ReactNode {
  const editor = useEditor();
  const { timeline, curves } = editor;
  const [box] = useState(() => signal<PixelBox>());
  const boxPlace = useSignal(box);
  const { top, scale } = useSignal(curves.axis);
  const canvas = useCanvas(
    useCallback(
      ({ width, height }: CanvasSize) => {
        timeline.width.value = width;
        curves.height.value = height;
        const picture = pictureOf(editor, height);
        return (context) => drawCurves(context, picture);
      },
      [editor, timeline, curves],
    ),
  );

  useEffect(() => {
    const element = canvas.current!;
    // Along time, the wheel works as it does in the timeline.
    const onWheel = (event: WheelEvent): void => {
      const { ctrlKey, metaKey, shiftKey, altKey, deltaX, deltaY, offsetY } = event;
      if (ctrlKey || metaKey || shiftKey || Math.abs(deltaX) > Math.abs(deltaY)) return;
      event.preventDefault();
      const step = Math.max(-30, Math.min(30, deltaY));
      if (altKey) curves.zoomBy(Math.exp(-step / 100), offsetY);
      else curves.panBy(step);
    };
    element.addEventListener("wheel", onWheel, { passive: false });
    return () => element.removeEventListener("wheel", onWheel);
  }, [canvas, curves]);

  const menu = (): MenuItem[][] =>
    [HANDLE_COMMANDS, ...KEY_MENU].map((commands) => menuItemsOf(commands, editor));
  return (
    <ContextMenu groups={menu}>
      <div className="curve-area">
        <canvas
          ref={canvas}
          tabIndex={0}
          aria-label="Curves. Arrow keys select keys, and with Alt move them."
          data-top={top}
          data-scale={scale}
          onPointerDown={(event) => pressCurves(editor, event, box)}
          onPointerMove={(event) => {
            if (event.buttons === 0)
              event.currentTarget.style.cursor = pointUnder(editor, event) ? "move" : "";
          }}
          onDoubleClick={(event) => attempt(() => insertOnCurve(editor, event))}
          onKeyDown={(event) => runShortcut(event.nativeEvent, CURVE_COMMANDS, editor)}
        />
        {boxPlace && <div className="selection-box" style={boxPlace} />}
      </div>
    </ContextMenu>
  );
}

function pictureOf(editor: Editor, height: number): CurvesPicture {
  const { timeline, curves, gesture } = editor;
  const clip = gesture.value?.(editor.clip.value) ?? editor.clip.value;
  const tracks = new Map(clip.tracks.map((track) => [track.id, track]));
  const selected = resolveSelection(clip, editor.selection.value);
  const moving = [...selected.keys()].flatMap((track) => curves.movingChannels(track));
  return {
    ...plotOf(editor),
    height,
    unitRate: timeline.unitRate.value,
    clip,
    channels: curves.shown.value.map((channel) => ({
      ...channel,
      track: tracks.get(channel.track.id) ?? channel.track,
    })),
    selected,
    moving: new Set(moving.map(({ id }) => id)),
    activeTrackId: timeline.activeRowId.value,
    others: editor.peers.held.value,
    changes: editor.comparison.clipChange.value?.tracks ?? [],
  };
}
