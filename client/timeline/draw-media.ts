import { keyValue } from "../../core/animation/keys.ts";
import { asNumber, field } from "../../core/variant/read.ts";
import { readToken } from "../ui/tokens.ts";
import type { TrackLane } from "./draw-track-detail.ts";
import { visibleRange } from "./key-columns.ts";
import type { KeyMedia } from "./key-media.ts";
import { timeAt, xOf } from "./timeline-view.ts";
import { PEAKS_PER_SECOND } from "./waveform.ts";

/** Pixels. */
const HEIGHT = 20;
const KEY_ROOM = 8;

/** Draws beside each key the picture that it selects. Returns whether the track has any. */
export function drawFrames(
  context: CanvasRenderingContext2D,
  lane: TrackLane,
  media: KeyMedia,
): boolean {
  const { axis, track, y } = lane;
  const { times } = track.keys;
  const { first, end } = visibleRange(times, axis);
  if (first >= end || !media.frameOf(track, first)) return false;
  for (let index = first; index < end; index++) {
    const x = Math.round(xOf(axis, times[index]!)) + KEY_ROOM;
    if (xOf(axis, times[index + 1] ?? Infinity) - x < HEIGHT + KEY_ROOM) continue;
    const frame = media.frameOf(track, index);
    if (!frame) continue;
    const [, , width, height] = frame.rect;
    const scale = HEIGHT / Math.max(width, height);
    context.drawImage(
      frame.image,
      ...frame.rect,
      x,
      y - (height * scale) / 2,
      width * scale,
      height * scale,
    );
  }
  return true;
}

/** Draws each sound for as long as it plays, or until the next one begins. */
export function drawSounds(
  context: CanvasRenderingContext2D,
  lane: TrackLane,
  media: KeyMedia,
): void {
  const { axis, track, y } = lane;
  const { times } = track.keys;
  const { first, end } = visibleRange(times, axis);
  for (let index = Math.max(0, first - 1); index < end; index++) {
    const waveform = media.waveformOf(track, index);
    if (!waveform) continue;
    const key = keyValue(track.type, track.keys, index);
    const [skipped, cut] = ["start_offset", "end_offset"].map(
      (name) => asNumber(field(key, name)) ?? 0,
    );
    const start = times[index]! - skipped!;
    const stop = Math.min(start + waveform.duration - cut!, times[index + 1] ?? Infinity);
    const from = Math.max(0, Math.round(xOf(axis, times[index]!)));
    const to = Math.min(axis.width, Math.round(xOf(axis, stop)));
    const sliceAt = (x: number): number => Math.floor((timeAt(axis, x) - start) * PEAKS_PER_SECOND);

    context.fillStyle = readToken("--accent-wash");
    context.fillRect(from, y - HEIGHT / 2, Math.max(0, to - from), HEIGHT);
    context.fillStyle = readToken("--accent");
    context.beginPath();
    for (let x = from; x < to; x++) {
      let peak = 0;
      for (let slice = sliceAt(x); slice <= sliceAt(x + 1); slice++) {
        peak = Math.max(peak, waveform.peaks[slice] ?? 0);
      }
      const height = Math.max(1, peak * (HEIGHT - 2));
      context.rect(x, y - height / 2, 1, height);
    }
    context.fill();
  }
}

/** Draws a bar for as long as each key's animation plays in the other player. */
export function drawNestedClips(
  context: CanvasRenderingContext2D,
  lane: TrackLane,
  media: KeyMedia,
): void {
  const { axis, track, y } = lane;
  const { times } = track.keys;
  const { first, end } = visibleRange(times, axis);
  context.fillStyle = readToken("--surface-3");
  for (let index = Math.max(0, first - 1); index < end; index++) {
    const stop = Math.min(
      times[index]! + media.durationOf(track, index),
      times[index + 1] ?? Infinity,
    );
    const from = Math.max(0, xOf(axis, times[index]!));
    context.fillRect(from, y - 8, Math.max(0, Math.min(axis.width, xOf(axis, stop)) - from), 16);
  }
}
