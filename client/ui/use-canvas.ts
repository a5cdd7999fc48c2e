import { effect, signal } from "@preact/signals-core";
import { type RefObject, useEffect, useRef } from "react";

export interface CanvasSize {
  readonly width: number;
  readonly height: number;
}

/**
 * Keeps a canvas as large as its box and up to date. `prepare` reads signals and gives the function
 * that paints, in CSS pixels; however often they change, the canvas is painted once a frame.
 */
export function useCanvas(
  prepare: (size: CanvasSize) => (context: CanvasRenderingContext2D) => void,
): RefObject<HTMLCanvasElement | null> {
  const ref = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const canvas = ref.current!;
    const context = canvas.getContext("2d", { alpha: false })!;
    const size = signal<CanvasSize>({ width: canvas.clientWidth, height: canvas.clientHeight });
    let frame = 0;
    let paintLatest = (): void => undefined;

    const stop = effect(() => {
      const paint = prepare(size.value);
      paintLatest = () => {
        cancelAnimationFrame(frame);
        frame = 0;
        fitBuffer(context, size.peek());
        paint(context);
      };
      frame ||= requestAnimationFrame(() => paintLatest());
    });
    const observer = new ResizeObserver(() => {
      size.value = { width: canvas.clientWidth, height: canvas.clientHeight };
      // Waiting a frame would show the old picture stretched.
      paintLatest();
    });
    observer.observe(canvas);
    document.fonts.ready.then(() => {
      size.value = { ...size.peek() };
    });

    return () => {
      stop();
      observer.disconnect();
      cancelAnimationFrame(frame);
    };
  }, [prepare]);
  return ref;
}

function fitBuffer(context: CanvasRenderingContext2D, size: CanvasSize): void {
  const { canvas } = context;
  const width = Math.round(size.width * devicePixelRatio);
  const height = Math.round(size.height * devicePixelRatio);
  if (canvas.width !== width) canvas.width = width;
  if (canvas.height !== height) canvas.height = height;
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
}
