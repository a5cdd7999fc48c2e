import type { Stage } from "../stage/stage.ts";

interface DrawLoop {
  /** However often it is called, the next frame is drawn once. */
  readonly redrawSoon: () => void;
  readonly stop: () => void;
}

/** Keeps a stage as large as its canvas, and draws on request and on a resize, unless it is hidden. */
export function startDrawLoop(canvas: HTMLCanvasElement, stage: Stage, draw: () => void): DrawLoop {
  let frameRequest = 0;
  // Asking the canvas at each frame would have the page laid out.
  let isInView = false;

  function drawNow(): void {
    cancelAnimationFrame(frameRequest);
    frameRequest = 0;
    if (isInView) draw();
  }

  const resizing = new ResizeObserver(() => {
    isInView = canvas.clientWidth > 0;
    stage.resize(canvas.clientWidth, canvas.clientHeight, devicePixelRatio);
    drawNow();
  });
  resizing.observe(canvas);

  return {
    redrawSoon() {
      frameRequest ||= requestAnimationFrame(drawNow);
    },
    stop() {
      // An image that arrives later still asks for a frame.
      isInView = false;
      resizing.disconnect();
      cancelAnimationFrame(frameRequest);
    },
  };
}
