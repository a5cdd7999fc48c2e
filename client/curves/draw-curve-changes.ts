import { keyId } from "../../core/animation/keys.ts";
import type { KeyChange } from "../../core/document/diff/changes.ts";
import { CHANGE_MARKS } from "../history/draw-changes.ts";
import { DIAMOND, DIAMOND_RING, spriteOf, stamp } from "../timeline/glyphs.ts";
import { xOf } from "../timeline/timeline-view.ts";
import { readToken } from "../ui/tokens.ts";
import { type Channel, componentOf, heightOf } from "./channels.ts";
import { samplerOf } from "./curve-geometry.ts";
import { yOf } from "./curve-view.ts";
import type { CurvesPicture } from "./draw-curves.ts";

/** Pixels. Marks that are closer than this would only be a smear. */
const MARK_ROOM = 4;

/** The timeline's marks of a comparison, on one curve. A key keeps its colour, and gets a ring. */
export function drawCurveChanges(
  context: CanvasRenderingContext2D,
  { time, value, clip }: CurvesPicture,
  channel: Channel,
  changes: readonly KeyChange[],
): void {
  const { track, component } = channel;
  if (track.keys.times.length === 0) return;
  const indices = new Map(Array.from(track.keys.times, (_, at) => [keyId(track.keys, at), at]));
  const sampler = samplerOf(clip, track);
  for (const { shape, color, timeOf } of CHANGE_MARKS) {
    const sprite = spriteOf(shape === DIAMOND ? DIAMOND_RING : shape, readToken(color));
    let lastX = Number.NEGATIVE_INFINITY;
    for (const change of changes) {
      const [at, index] = [timeOf(change), indices.get(change.id)];
      const x = xOf(time, at ?? Number.NaN);
      if (!(x >= 0 && x <= time.width) || Math.abs(x - lastX) < MARK_ROOM) continue;
      // A removed key's value is gone, so its mark lies on the curve.
      const height =
        index === undefined
          ? componentOf(sampler.valueAt(change.time), component)
          : heightOf(channel, index);
      stamp(context, sprite, x, yOf(value, height));
      lastX = x;
    }
  }
}
