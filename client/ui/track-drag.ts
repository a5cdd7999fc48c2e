import { batch } from "@preact/signals-core";
import type { PointerEvent as ReactPointerEvent } from "react";

/** Pixels that a pointer may wander and still click. */
const SLACK = 3;

/** A gesture is a draft that commits once or is discarded. */
export interface Drag {
  move(event: PointerEvent): void;
  commit?(): void;
  /** The pointer came up where it went down. */
  click?(): void;
  /** Comes last, however the gesture ended: Escape gives it up without a commit. */
  end?(): void;
}

/** Follows the pointer that `down` put down, wherever it goes. */
export function trackDrag(down: ReactPointerEvent, drag: Drag): void {
  const listening = new AbortController();
  const options = { signal: listening.signal, capture: true };
  let hasMoved = false;

  function end(): void {
    listening.abort();
    drag.end?.();
  }

  function onMove(event: PointerEvent): void {
    // The panels' dividers would measure the whole page at each move, to see if they are hovered.
    event.stopPropagation();
    hasMoved ||= Math.hypot(event.clientX - down.clientX, event.clientY - down.clientY) > SLACK;
    if (hasMoved) drag.move(event);
  }

  function onUp(): void {
    // As one change, so that nothing sees the draft on top of what it became.
    batch(() => {
      try {
        if (hasMoved) drag.commit?.();
        else drag.click?.();
      } finally {
        end();
      }
    });
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key !== "Escape") return;
    event.preventDefault();
    end();
  }

  down.currentTarget.setPointerCapture(down.pointerId);
  window.addEventListener("pointermove", onMove, options);
  window.addEventListener("pointerup", onUp, options);
  window.addEventListener("pointercancel", end, options);
  window.addEventListener("keydown", onKeyDown, options);
}
