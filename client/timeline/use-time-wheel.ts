import { type RefObject, useEffect, useRef } from "react";
import { useEditor } from "../editor/editor-context.ts";
import type { TimelineView } from "./timeline-view.ts";

/** Has the wheel zoom and pan through time, over an element that holds the ruler. */
export function useTimeWheel(): RefObject<HTMLDivElement | null> {
  const { timeline } = useEditor();
  const grid = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const element = grid.current!;
    const onWheel = (event: WheelEvent): void => zoomOrPan(timeline, element, event);
    // React's own wheel listeners are passive, and could not stop the page from zooming.
    element.addEventListener("wheel", onWheel, { passive: false });
    return () => element.removeEventListener("wheel", onWheel);
  }, [timeline]);
  return grid;
}

function zoomOrPan(view: TimelineView, grid: HTMLElement, event: WheelEvent): void {
  const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 16;
  const [dx, dy] = [event.deltaX * unit, event.deltaY * unit];
  if (event.ctrlKey || event.metaKey) {
    const { left } = grid.querySelector(".timeline-ruler")!.getBoundingClientRect();
    // A pinch sends many small steps, and a wheel few large ones.
    const step = Math.max(-30, Math.min(30, dy));
    view.zoomBy(Math.exp(-step / 100), Math.max(0, event.clientX - left));
  } else if (event.shiftKey || Math.abs(dx) > Math.abs(dy)) {
    view.panBy(dx || dy);
  } else {
    return;
  }
  event.preventDefault();
}
