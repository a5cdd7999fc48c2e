import type { Held } from "../presence/peers.ts";
import { readToken } from "../ui/tokens.ts";
import { ROW_HEIGHT } from "../ui/use-visible-rows.ts";
import { retime } from "./retiming.ts";
import type { Row } from "./rows.ts";
import { formatTime } from "./time-grid.ts";
import { type TimeAxis, xOf } from "./timeline-view.ts";

/** As `.name-tag` has them, in pixels. */
const HEIGHT = 14;
const PADDING = 4;

interface RowsInView {
  readonly axis: TimeAxis;
  readonly scrollTop: number;
  readonly rows: readonly Row[];
}

/** A tag stands beside the first held key of the topmost row in view that has one. */
export function placeTag(
  { keys, retiming }: Held,
  { axis, scrollTop, rows }: RowsInView,
): { time: number; left: number; top: number } | undefined {
  const rowIndex = rows.findIndex(
    (row, index) =>
      index * ROW_HEIGHT >= scrollTop &&
      (row.kind === "track" || !row.isOpen) &&
      row.tracks.some((track) => keys.has(track)),
  );
  const track = rows[rowIndex]?.tracks.find((other) => keys.has(other));
  if (!track) return undefined;
  const time = retime(track.keys.times[keys.get(track)![0]!]!, retiming);
  const top = Math.max(0, rowIndex * ROW_HEIGHT - scrollTop - 11);
  return { time, left: Math.round(xOf(axis, time)) + 6, top };
}

/** Says how far one's own drag has come. An element would have the page laid out at each move. */
export function drawDragTag(context: CanvasRenderingContext2D, mine: Held, view: RowsInView): void {
  const place = mine.retiming && placeTag(mine, view);
  if (!place) return;
  const { scale } = mine.retiming;
  const text = scale === 1 ? `${formatTime(place.time)} s` : `× ${scale.toFixed(2)}`;
  context.font = `600 10px ${readToken("--font")}`;
  context.fillStyle = mine.color;
  context.beginPath();
  context.roundRect(
    place.left,
    place.top,
    context.measureText(text).width + 2 * PADDING,
    HEIGHT,
    3,
  );
  context.fill();
  context.fillStyle = readToken("--on-accent");
  context.fillText(text, place.left + PADDING, place.top + HEIGHT / 2 + 0.5);
}
