import type { Track } from "../../core/animation/clip.ts";
import type { CallMark } from "../calls/verdict-marks.ts";
import type { Held } from "../presence/peers.ts";
import { readToken } from "../ui/tokens.ts";
import { ROW_HEIGHT } from "../ui/use-visible-rows.ts";
import { drawFrames, drawNestedClips, drawSounds } from "./draw-media.ts";
import { numberedTimes } from "./draw-ruler.ts";
import { drawCalls, drawCaptions, drawCurve, drawSpans } from "./draw-track-detail.ts";
import { DIAMOND, DIAMOND_RING, SMALL_DIAMOND } from "./glyphs.ts";
import { drawDragTag } from "./held-tag.ts";
import { KeyColumns } from "./key-columns.ts";
import type { KeyMedia } from "./key-media.ts";
import { retime } from "./retiming.ts";
import type { Row } from "./rows.ts";
import { type TimeAxis, xOf } from "./timeline-view.ts";

export interface KeysPicture {
  readonly axis: TimeAxis;
  readonly height: number;
  readonly scrollTop: number;
  readonly rows: readonly Row[];
  readonly activeRowId: string | undefined;
  readonly clipLength: number;
  readonly unitRate: number;
  readonly mine: Held;
  readonly others: readonly Held[];
  readonly media: KeyMedia;
  readonly markOf: (track: Track, index: number) => CallMark;
}

/** Draws the rows in view, and of them the keys in view. */
export function drawKeys(context: CanvasRenderingContext2D, picture: KeysPicture): void {
  const { axis, height, scrollTop, rows } = picture;
  const first = Math.floor(scrollTop / ROW_HEIGHT);
  const shown = rows.slice(first, Math.ceil((scrollTop + height) / ROW_HEIGHT));
  const topOf = (offset: number): number => Math.round((first + offset) * ROW_HEIGHT - scrollTop);

  context.fillStyle = readToken("--surface-1");
  context.fillRect(0, 0, axis.width, height);
  for (const [offset, row] of shown.entries()) {
    if (row.kind !== "node" && row.id !== picture.activeRowId) continue;
    context.fillStyle = readToken(row.id === picture.activeRowId ? "--row-active" : "--surface-2");
    context.fillRect(0, topOf(offset), axis.width, ROW_HEIGHT);
  }
  drawGrid(context, picture);

  context.font = `11px ${readToken("--font")}`;
  context.textBaseline = "middle";
  const columns = new KeyColumns(axis);
  for (const [offset, row] of shown.entries()) {
    const y = topOf(offset) + ROW_HEIGHT / 2;
    if (row.kind === "node") drawSummary(context, columns, row, y, picture);
    else drawTrack(context, columns, row.tracks[0], y, picture);
  }
  drawDragTag(context, picture.mine, picture);
}

function drawGrid(context: CanvasRenderingContext2D, picture: KeysPicture): void {
  const { axis, height, clipLength, unitRate } = picture;
  context.fillStyle = "rgb(255 255 255 / 4%)";
  for (const time of numberedTimes(axis, unitRate)) {
    context.fillRect(Math.round(xOf(axis, time)), 0, 1, height);
  }
  context.fillStyle = "rgb(0 0 0 / 30%)";
  context.fillRect(0, 0, Math.max(0, Math.round(xOf(axis, 0))), height);
  context.fillRect(Math.max(0, Math.round(xOf(axis, clipLength))), 0, axis.width, height);
}

function drawSummary(
  context: CanvasRenderingContext2D,
  columns: KeyColumns,
  { tracks }: Row,
  y: number,
  { mine, others }: KeysPicture,
): void {
  for (const track of tracks) columns.markAll(track.keys.times, mine.keys.get(track));
  columns.paint(context, y, SMALL_DIAMOND, readToken("--text-faint"));
  for (const { color, keys, retiming } of [...others, mine]) {
    for (const track of tracks) columns.markSome(track.keys.times, keys.get(track), retiming);
    columns.paint(context, y, SMALL_DIAMOND, color);
  }
}

function drawTrack(
  context: CanvasRenderingContext2D,
  columns: KeyColumns,
  track: Track,
  y: number,
  { axis, mine, others, markOf, media }: KeysPicture,
): void {
  const { times } = track.keys;
  const lane = { axis, track, y };
  context.globalAlpha = track.enabled ? 1 : 0.35;
  if (track.type === "method") {
    for (const held of [...others, mine]) drawHeldCalls(context, track, y, axis, held);
    drawCalls(context, lane, (index) => markOf(track, index));
  } else {
    if (track.type === "audio") drawSounds(context, lane, media);
    else if (track.type === "bezier") drawCurve(context, lane);
    else if (track.type === "animation") drawNestedClips(context, lane, media);
    else drawSpans(context, lane);
    columns.markAll(times, mine.keys.get(track));
    columns.paint(context, y, DIAMOND, readToken("--key"));
    columns.markSome(times, mine.keys.get(track), mine.retiming);
    columns.paint(context, y, DIAMOND, mine.color);
    for (const { color, keys, retiming } of others) {
      columns.markSome(times, keys.get(track), retiming);
      columns.paint(context, y, retiming === undefined ? DIAMOND_RING : DIAMOND, color);
    }
  }
  if (!drawFrames(context, lane, media)) drawCaptions(context, lane);
  context.globalAlpha = 1;
}

/** A method key's colour says its verdict, so selection is a frame around it. */
function drawHeldCalls(
  context: CanvasRenderingContext2D,
  track: Track,
  y: number,
  axis: TimeAxis,
  { color, keys, retiming }: Held,
): void {
  const { times } = track.keys;
  context.strokeStyle = color;
  context.lineWidth = 1.5;
  context.beginPath();
  for (const index of keys.get(track) ?? []) {
    const x = Math.round(xOf(axis, retime(times[index]!, retiming)));
    if (x > -9 && x < axis.width + 9) context.roundRect(x - 9, y - 9, 18, 18, 4);
  }
  context.stroke();
}
