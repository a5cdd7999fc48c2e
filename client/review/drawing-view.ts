// The point of view that a drawing keeps: a camera's place in the scene's list, or the free view,
// and the frame's width in frame heights.
import { batch } from "@preact/signals-core";
import type { ViewportSettings } from "../viewport/viewport-settings.ts";
import type { Drawing } from "./threads.ts";

type View = Drawing["view"];

const TOLERANCE = 1e-6;

export function captureView(viewport: ViewportSettings, aspect: number): View {
  const camera = cameraIndexOf(viewport);
  return camera < 0 ? { aspect, free: [...viewport.freeView.peek()] } : { aspect, camera };
}

export function returnToView(viewport: ViewportSettings, view: View): void {
  const { camera, free } = view ?? {};
  batch(() => {
    if (typeof camera === "number") {
      viewport.view.value = { kind: "camera", node: viewport.cameras.peek()[camera] };
    } else if (Array.isArray(free)) {
      viewport.view.value = { kind: "free" };
      viewport.freeView.value = free;
    }
  });
}

/** Whether a drawing would lie over what it was drawn over. Reads signals. */
export function isInView(viewport: ViewportSettings, view: View): boolean {
  const { camera, free } = view ?? {};
  if (typeof camera === "number") return cameraIndexOf(viewport) === camera;
  if (!Array.isArray(free)) return true;
  const now = viewport.freeView.value;
  const isNear = (value: number, index: number): boolean =>
    Math.abs(value - (now[index] ?? Number.NaN)) <= TOLERANCE * Math.max(1, Math.abs(value));
  return cameraIndexOf(viewport) < 0 && free.every(isNear);
}

export function aspectOf(view: View): number | undefined {
  return typeof view?.aspect === "number" && view.aspect > 0 ? view.aspect : undefined;
}

function cameraIndexOf({ view, cameras }: ViewportSettings): number {
  return view.value.kind === "camera" ? cameras.value.indexOf(view.value.node ?? "") : -1;
}
