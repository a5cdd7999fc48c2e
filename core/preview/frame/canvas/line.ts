import type { TrianglesShape } from "../canvas-items.ts";
import { type Properties, type Warn, WHITE } from "../properties.ts";
import { readCurve } from "../resources/curve.ts";
import { readRamp } from "../resources/gradient.ts";
import { readTexture } from "../resources/texture.ts";

interface Point {
  readonly x: number;
  readonly y: number;
}

/** A cut across the line: its middle, and the step from there to one edge for a half width of 1. */
interface Rib extends Point {
  readonly side: Point;
  /** Along the line, in pixels. */
  readonly distance: number;
}

const JOINTS = ["sharp", "bevel", "round"] as const;
const CAPS = ["none", "box", "round"] as const;
const ARC_STEPS = 8;
const TILED_TEXTURE = 1;

/** A Line2D as a strip of triangles between ribs. */
export function readLine(node: Properties, warn: Warn): TrianglesShape | undefined {
  const path = distinctPoints(node.floats("points"));
  if (path.length < 2) return undefined;
  const isClosed = node.isOn("closed") && path.length > 2;
  if (isClosed && distanceBetween(path[0]!, path.at(-1)!) > 0) path.push(path[0]!);
  const ribs = ribsAlong(path, node, isClosed ? "closed" : "open");
  const length = ribs.at(-1)!.distance;
  const width = node.number("width", 10);
  const curve = readCurve(node.resource("width_curve"));
  const halfWidthAt = (distance: number): number => (width / 2) * (curve?.(distance / length) ?? 1);
  if (!isClosed) {
    ribs.unshift(
      ...capRibs(ribs[0]!, node.choice("begin_cap_mode", CAPS), -halfWidthAt(0)).reverse(),
    );
    ribs.push(...capRibs(ribs.at(-1)!, node.choice("end_cap_mode", CAPS), halfWidthAt(length)));
  }

  const ramp = readRamp(node.resource("gradient"));
  const textureMode = node.number("texture_mode", 0);
  const textureLength = textureMode === TILED_TEXTURE ? width : length;
  const points: number[] = [];
  const uvs: number[] = [];
  const colors: number[] = [];
  const indices: number[] = [];
  for (const [i, { x, y, side, distance }] of ribs.entries()) {
    const half = halfWidthAt(distance);
    const color = ramp?.(distance / length) ?? node.vector("default_color", WHITE);
    points.push(x + side.x * half, y + side.y * half, x - side.x * half, y - side.y * half);
    uvs.push(distance / textureLength, 0, distance / textureLength, 1);
    colors.push(...color, ...color);
    if (i > 0) indices.push(2 * i - 2, 2 * i - 1, 2 * i, 2 * i - 1, 2 * i + 1, 2 * i);
  }
  const texture = textureMode === 0 ? undefined : readTexture(node.resource("texture"), warn);
  return { kind: "triangles", points, indices, colors, texture, uvs, uvUnit: "texture" };
}

function distinctPoints(numbers: Float32Array): Point[] {
  const points: Point[] = [];
  for (let at = 0; at + 1 < numbers.length; at += 2) {
    const point = { x: numbers[at]!, y: numbers[at + 1]! };
    if (points.length === 0 || distanceBetween(point, points.at(-1)!) > 0) points.push(point);
  }
  return points;
}

function ribsAlong(path: readonly Point[], node: Properties, ends: "open" | "closed"): Rib[] {
  const joint = node.choice("joint_mode", JOINTS);
  const sharpLimit = node.number("sharp_limit", 2);
  const headings = path.slice(1).map((to, i) => Math.atan2(to.y - path[i]!.y, to.x - path[i]!.x));
  let distance = 0;
  return path.flatMap((point, i) => {
    if (i > 0) distance += distanceBetween(point, path[i - 1]!);
    const before = headings[i - 1] ?? (ends === "closed" ? headings.at(-1)! : headings[0]!);
    const after = headings[i] ?? (ends === "closed" ? headings[0]! : before);
    const turn = Math.atan2(Math.sin(after - before), Math.cos(after - before));
    const ribAt = (share: number, reach: number): Rib => {
      const heading = before + turn * share;
      return {
        ...point,
        distance,
        side: { x: Math.sin(heading) * reach, y: -Math.cos(heading) * reach },
      };
    };
    const mitre = 1 / Math.cos(turn / 2);
    if (turn === 0 || (joint === "sharp" && mitre <= sharpLimit)) return [ribAt(0.5, mitre)];
    const steps = joint === "round" ? ARC_STEPS : 1;
    return Array.from({ length: steps + 1 }, (_, step) => ribAt(step / steps, 1));
  });
}

/** The ribs beyond an end, outward. `reach` is the half width, negative at the start. */
function capRibs(end: Rib, cap: (typeof CAPS)[number], reach: number): Rib[] {
  const ribAt = (along: number, across: number): Rib => ({
    x: end.x - end.side.y * reach * along,
    y: end.y + end.side.x * reach * along,
    side: { x: end.side.x * across, y: end.side.y * across },
    distance: end.distance,
  });
  if (cap !== "round") return cap === "box" ? [ribAt(1, 1)] : [];
  return Array.from({ length: ARC_STEPS }, (_, step) => {
    const angle = ((step + 1) / ARC_STEPS) * (Math.PI / 2);
    return ribAt(Math.sin(angle), Math.cos(angle));
  });
}

function distanceBetween(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}
