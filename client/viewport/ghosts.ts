import { equalityDeep } from "lib0/function";
import { LoopMode } from "../../core/animation/clip.ts";
import { mod } from "../../core/math/scalar.ts";
import type { Frame } from "../../core/preview/frame/frame.ts";
import type { Editor } from "../editor/editor.ts";
import { settleModifiers } from "../posing/settle-modifiers.ts";
import { frameOf } from "./frames.ts";

/** In steps of the chosen spacing, the farthest first so that nearer ones cover them. */
const OFFSETS = [-3, 3, -2, 2, -1, 1];

export interface Ghost {
  /** Negative before the playhead. */
  readonly offset: number;
  readonly frame: Frame;
}

/** `spacing` is in seconds. */
export function sampleGhosts(editor: Editor, spacing: number): Ghost[] {
  const { preview, playback, calls } = editor;
  const run = preview.startRun(calls.recording.peek().effects);
  if (!run) return [];
  const clip = preview.clip.peek();
  const ghosts = OFFSETS.map((offset) => ({
    offset,
    time: playback.time.peek() + offset * spacing,
  }))
    .map(({ offset, time }) => ({
      offset,
      time: clip.loopMode === LoopMode.linear ? mod(time, clip.length) : time,
    }))
    .filter(({ time }) => time > -1e-6 && time < clip.length + 1e-6)
    .sort((a, b) => a.time - b.time)
    .map(({ offset, time }) => {
      run.goTo(clip, Math.max(0, time));
      settleModifiers(run.scene);
      return { offset, frame: frameOf(editor, run.scene) };
    });
  return ghosts.sort((a, b) => OFFSETS.indexOf(a.offset) - OFFSETS.indexOf(b.offset));
}

type Item = Frame["canvas" | "spatial" | "skeletons"][number];

/** What is not as in `now`, seen through `now`'s cameras. Particles would only be noise. */
export function differing(frame: Frame, now: Frame): Frame {
  const present = Map.groupBy(itemsOf(now), ({ node }) => node);
  const isParticles = (item: Item): boolean =>
    ("shape" in item && item.shape.kind === "particles") ||
    ("kind" in item && item.kind === "particles");
  const isGhost = (item: Item): boolean =>
    !isParticles(item) &&
    !present.get(item.node)?.some((other) => equalityDeep(placementOf(other), placementOf(item)));
  return { ...keep(frame, isGhost), cameras: now.cameras };
}

/** A change of colour or material alone is no motion. */
function placementOf(item: Item): unknown {
  if ("segments" in item) return item.segments;
  if ("shape" in item) return [item.transform, item.shape];
  if (item.kind === "mesh") return [item.transform, item.skin && [...item.skin], item.morphs];
  return [item.transform, item.kind === "sprite" && item.sprite];
}

export function keep(frame: Frame, isKept: (item: Item) => boolean): Frame {
  const { canvas, spatial, skeletons } = frame;
  return {
    ...frame,
    canvas: canvas.filter(isKept),
    spatial: spatial.filter(isKept),
    skeletons: skeletons.filter(isKept),
  };
}

export function itemsOf({ canvas, spatial, skeletons }: Frame): Item[] {
  return [...canvas, ...spatial, ...skeletons];
}
