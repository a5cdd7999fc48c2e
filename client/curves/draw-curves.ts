import type { Clip } from "../../core/animation/clip.ts";
import type { TrackChange } from "../../core/document/diff/changes.ts";
import type { SelectedIndices } from "../editor/key-selection.ts";
import type { Held } from "../presence/peers.ts";
import { numberedTimes } from "../timeline/draw-ruler.ts";
import { retime } from "../timeline/retiming.ts";
import { roundInterval } from "../timeline/time-grid.ts";
import { timeAt, xOf } from "../timeline/timeline-view.ts";
import { readToken } from "../ui/tokens.ts";
import { type Channel, componentOf } from "./channels.ts";
import {
  type CurvePoint,
  handlesOf,
  type Pixel,
  type Plot,
  pointOf,
  pointsBetween,
  samplerOf,
} from "./curve-geometry.ts";
import { valueAt, yOf } from "./curve-view.ts";
import { drawCurveChanges } from "./draw-curve-changes.ts";

/** The fewest pixels between two numbered lines, and between two keys that are drawn. */
const LINE_ROOM = 36;
const KEY_ROOM = 4;
const KEY_RADIUS = 4.5;

export interface CurvesPicture extends Plot {
  readonly height: number;
  readonly unitRate: number;
  /** With the gesture in progress, as are the channels and the selection. */
  readonly clip: Clip;
  readonly channels: readonly Channel[];
  readonly selected: SelectedIndices;
  /** Ids of the channels on which selected keys would move. */
  readonly moving: ReadonlySet<string>;
  readonly activeTrackId: string | undefined;
  readonly others: readonly Held[];
  /** What the comparison in progress finds. */
  readonly changes: readonly TrackChange[];
}

type Context = CanvasRenderingContext2D;

export function drawCurves(context: Context, picture: CurvesPicture): void {
  drawGrid(context, picture);
  for (const channel of picture.channels) drawCurve(context, picture, channel);
  context.globalAlpha = 1;
  for (const channel of picture.channels) drawPoints(context, picture, channel);
  for (const channel of picture.channels) {
    const change = picture.changes.find(({ id }) => id === channel.track.id);
    if (change) drawCurveChanges(context, picture, channel, change.keys);
  }
  for (const held of picture.others) drawHeld(context, picture, held);
}

function drawGrid(context: Context, { time, value, height, clip, unitRate }: CurvesPicture): void {
  context.fillStyle = readToken("--surface-0");
  context.fillRect(0, 0, time.width, height);
  context.fillStyle = readToken("--surface-1");
  context.fillRect(xOf(time, 0), 0, clip.length * time.scale, height);
  context.fillStyle = "rgb(255 255 255 / 4%)";
  for (const at of numberedTimes(time, unitRate))
    context.fillRect(Math.round(xOf(time, at)), 0, 1, height);

  context.font = `10px ${readToken("--font")}`;
  context.textBaseline = "bottom";
  const interval = roundInterval(LINE_ROOM / value.scale);
  const first = Math.ceil(valueAt(value, height) / interval);
  for (let step = 0; step <= height / LINE_ROOM; step++) {
    const level = (first + step) * interval;
    const y = Math.round(yOf(value, level));
    context.fillStyle = level === 0 ? readToken("--line-strong") : "rgb(255 255 255 / 5%)";
    context.fillRect(0, y, time.width, 1);
    context.fillStyle = readToken("--text-faint");
    context.fillText(String(Number(level.toPrecision(7))), 4, y - 2);
  }
}

/** A sample a pixel, from the code that plays the clip. */
function drawCurve(
  context: Context,
  picture: CurvesPicture,
  { track, component, color }: Channel,
): void {
  const { time, value, clip, activeTrackId } = picture;
  if (track.keys.times.length === 0) return;
  const sampler = samplerOf(clip, track);
  const end = Math.min(time.width, xOf(time, clip.length));
  context.beginPath();
  for (let x = Math.max(0, xOf(time, 0)); x < end; x++) {
    context.lineTo(x, yOf(value, componentOf(sampler.valueAt(timeAt(time, x)), component)));
  }
  context.globalAlpha = track.enabled ? 1 : 0.35;
  context.strokeStyle = color;
  context.lineWidth = track.id === activeTrackId ? 2.25 : 1.25;
  context.lineJoin = "round";
  context.stroke();
}

function drawPoints(context: Context, picture: CurvesPicture, channel: Channel): void {
  const { time, selected, moving } = picture;
  const indices = new Set(selected.get(channel.track));
  const points = pointsBetween(picture, channel, -KEY_RADIUS, time.width + KEY_RADIUS);
  const isCrowded = points.length > time.width / KEY_ROOM;
  for (const point of isCrowded ? points.filter(({ index }) => indices.has(index)) : points) {
    const isSelected = indices.has(point.index);
    context.globalAlpha = isSelected ? 1 : 0.5;
    drawHandles(context, picture, point, isSelected ? readToken("--text") : channel.color);
    context.globalAlpha = 1;
    traceDiamond(context, point, isSelected ? KEY_RADIUS + 1.5 : KEY_RADIUS);
    context.fillStyle = isSelected && moving.has(channel.id) ? readToken("--text") : channel.color;
    context.strokeStyle = readToken(isSelected ? "--accent" : "--surface-0");
    context.lineWidth = isSelected ? 2 : 1;
    context.fill();
    context.stroke();
  }
}

function drawHandles(context: Context, plot: Plot, key: CurvePoint, color: string): void {
  context.strokeStyle = color;
  context.fillStyle = readToken("--surface-1");
  context.lineWidth = 1;
  for (const { x, y } of handlesOf(plot, key)) {
    context.beginPath();
    context.moveTo(key.x, key.y);
    context.lineTo(x, y);
    context.stroke();
    context.beginPath();
    context.arc(x, y, 3, 0, 2 * Math.PI);
    context.fill();
    context.stroke();
  }
}

/** Rings round a colleague's selected keys, at the times to which they are dragging them. */
function drawHeld(
  context: Context,
  picture: CurvesPicture,
  { name, color, keys, retiming }: Held,
): void {
  const byTrack = new Map([...keys].map(([{ id }, indices]) => [id, indices]));
  const spots = picture.channels.flatMap((channel) =>
    (byTrack.get(channel.track.id) ?? []).map((index) => ({
      x: xOf(picture.time, retime(channel.track.keys.times[index]!, retiming)),
      y: pointOf(picture, channel, index).y,
    })),
  );
  context.strokeStyle = color;
  context.lineWidth = 1.5;
  for (const spot of spots) {
    traceDiamond(context, spot, KEY_RADIUS + 4.5);
    context.stroke();
  }
  context.fillStyle = color;
  if (spots[0]) context.fillText(name, spots[0].x + 10, spots[0].y - 6, 110);
}

function traceDiamond(context: Context, { x, y }: Pixel, radius: number): void {
  context.beginPath();
  context.moveTo(x - radius, y);
  context.lineTo(x, y - radius);
  context.lineTo(x + radius, y);
  context.lineTo(x, y + radius);
  context.closePath();
}
