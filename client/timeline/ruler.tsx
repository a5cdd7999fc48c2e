import {
  type KeyboardEvent,
  type ReactNode,
  type PointerEvent as ReactPointerEvent,
  useCallback,
} from "react";
import { useEditor } from "../editor/editor-context.ts";
import { trackDrag } from "../ui/track-drag.ts";
import { type CanvasSize, useCanvas } from "../ui/use-canvas.ts";
import { keepUpdated, useDerived, useSignal } from "../ui/use-signal.ts";
import { drawRuler } from "./draw-ruler.ts";
import { formatTime, stepFrom } from "./time-grid.ts";
import { timeAt } from "./timeline-view.ts";

/** Shows the times, and scrubs. To assistive technology it is the playhead's slider. */
export function Ruler(): ReactNode {
  const { timeline, playback, clip } = useEditor();
  const { start, scale } = useSignal(timeline.axis);
  const length = useDerived(() => clip.value.length);
  const sayTime = keepUpdated((slider) => {
    slider.ariaValueNow = formatTime(playback.time.value);
    slider.ariaValueText = `${slider.ariaValueNow} seconds`;
  });
  const canvas = useCanvas(
    useCallback(
      ({ height }: CanvasSize) => {
        const { axis, rate, unitRate } = timeline;
        const picture = {
          axis: axis.value,
          height,
          clip: clip.value,
          unitRate: unitRate.value,
          rate: rate.value,
        };
        return (context) => drawRuler(context, picture);
      },
      [timeline, clip],
    ),
  );

  function scrub(down: ReactPointerEvent): void {
    if (down.button !== 0) return;
    const { left } = down.currentTarget.getBoundingClientRect();
    const move = (event: PointerEvent): void =>
      playback.seek(timeline.snap(timeAt(timeline.axis.peek(), event.clientX - left), event));
    playback.pause();
    move(down.nativeEvent);
    trackDrag(down, { move });
  }

  function step(event: KeyboardEvent): void {
    if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
    if (event.altKey) return;
    event.preventDefault();
    const direction = event.key === "ArrowLeft" ? -1 : 1;
    playback.seek(stepFrom(playback.time.peek(), timeline.rate.peek(), direction));
  }

  return (
    <div
      ref={sayTime}
      className="timeline-ruler"
      role="slider"
      tabIndex={0}
      aria-label="Playhead"
      aria-valuemin={0}
      aria-valuemax={length}
      aria-valuenow={0}
      data-start={start}
      data-scale={scale}
      onPointerDown={scrub}
      onKeyDown={step}
    >
      <canvas ref={canvas} />
    </div>
  );
}
