import { type CSSProperties, type PointerEvent, type ReactNode, useState } from "react";
import type { Marker } from "../../core/animation/clip.ts";
import { menuItemsOf, runShortcut } from "../editor/command.ts";
import { useEditor } from "../editor/editor-context.ts";
import { attempt } from "../ui/attempt.ts";
import { ContextMenu } from "../ui/menu.tsx";
import { trackDrag } from "../ui/track-drag.ts";
import { useSignal } from "../ui/use-signal.ts";
import { cssColor } from "./draw-ruler.ts";
import { commandsOfMarker, moveMarker, setLoopEnd } from "./marker-commands.ts";
import { formatTime } from "./time-grid.ts";
import { type TimelineView, xOf } from "./timeline-view.ts";

/** The clip's markers and the loop range, over the ruler. */
export function RulerMarks(): ReactNode {
  const { markers } = useSignal(useEditor().clip);
  return (
    <div className="ruler-marks">
      <LoopRange />
      {markers.map((marker) => (
        <MarkerFlag key={marker.name} marker={marker} />
      ))}
    </div>
  );
}

function MarkerFlag({ marker }: { readonly marker: Marker }): ReactNode {
  const editor = useEditor();
  const axis = useSignal(editor.timeline.axis);
  const [draggedTo, setDraggedTo] = useState<number>();
  const commands = commandsOfMarker(marker);
  const left = Math.round(xOf(axis, draggedTo ?? marker.time));
  const style = { left, "--color": cssColor(marker.color) } as CSSProperties;

  function drag(down: PointerEvent): void {
    if (down.button !== 0 || !editor.editable.peek()) return;
    let time = marker.time;
    trackDrag(down, {
      move(event) {
        time = draggedTime(editor.timeline, marker.time, down, event);
        setDraggedTo(time);
      },
      commit: () => attempt(() => moveMarker(editor, marker, time)),
      end: () => setDraggedTo(undefined),
    });
  }

  return (
    <>
      <div className="marker-line" style={style} />
      <ContextMenu groups={() => [menuItemsOf(commands, editor)]}>
        <button
          type="button"
          className="marker truncate"
          style={style}
          aria-label={`Marker ${marker.name} at ${formatTime(marker.time)} s`}
          onPointerDown={drag}
          onClick={() => editor.playback.seek(marker.time)}
          onKeyDown={(event) => runShortcut(event.nativeEvent, commands, editor)}
        >
          {marker.name}
        </button>
      </ContextMenu>
    </>
  );
}

function LoopRange(): ReactNode {
  const editor = useEditor();
  const axis = useSignal(editor.timeline.axis);
  const range = useSignal(editor.playback.loopRange);
  if (!range) return null;
  const width = (range.to - range.from) * axis.scale;
  return (
    <>
      <div className="loop-range" style={{ left: xOf(axis, range.from), width }} />
      {(["from", "to"] as const).map((end) => (
        <button
          key={end}
          type="button"
          className="loop-handle"
          style={{ left: xOf(axis, range[end]) }}
          aria-label={`Loop ${end} ${formatTime(range[end])} s`}
          onClick={() => editor.playback.seek(range[end])}
          onPointerDown={(down) =>
            trackDrag(down, {
              move: (event) =>
                setLoopEnd(editor, end, draggedTime(editor.timeline, range[end], down, event)),
            })
          }
        />
      ))}
    </>
  );
}

function draggedTime(
  view: TimelineView,
  from: number,
  down: PointerEvent,
  now: MouseEvent,
): number {
  return Math.max(0, view.snap(from + (now.clientX - down.clientX) / view.axis.peek().scale, now));
}
