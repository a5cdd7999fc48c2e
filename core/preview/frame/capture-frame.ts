import type { Node } from "../../scene/node.ts";
import { CanvasItem } from "../../scene/nodes/canvas-item.ts";
import { Node3D } from "../../scene/nodes/node-3d.ts";
import { Skeleton3D } from "../../scene/nodes/skeleton-3d.ts";
import { readCamera2D } from "./canvas/camera.ts";
import { captureCanvas } from "./canvas/capture-canvas.ts";
import { SHAPE_READERS } from "./canvas/shapes.ts";
import { boneSegmentsOf as canvasSegmentsOf } from "./canvas/skeleton.ts";
import { DEFAULT_DISPLAY, type DisplaySettings } from "./display-settings.ts";
import type { Camera, Frame, SkeletonPose } from "./frame.ts";
import { Properties } from "./properties.ts";
import { readCamera3D } from "./spatial/camera.ts";
import { captureSpace } from "./spatial/capture-space.ts";
import { readEnvironment } from "./spatial/lighting.ts";
import { boneSegmentsOf, Poses, skeletonOf } from "./spatial/skin.ts";
import { Subject } from "./subject.ts";

/** The classes that move a node in a game but have no model, and what each leaves undone. */
const MOVERS = new Map([
  ["PathFollow2D", "follow its path"],
  ["PathFollow3D", "follow its path"],
  ["RemoteTransform2D", "move its remote node"],
  ["RemoteTransform3D", "move its remote node"],
]);

/** What the scene under `root` looks like now. Changes nothing in it. */
export function captureFrame(root: Node, display: DisplaySettings = DEFAULT_DISPLAY): Frame {
  const warnings = new Set<string>();
  const nodes = nodesInView(root, warnings);
  warnOfIdleMovers(nodes, warnings);
  const poses = new Poses();
  const world = nodes.find((node) => node.isA("WorldEnvironment"));
  const environment = world && new Properties(world).resource("environment");
  return {
    canvas: captureCanvas(root, display, warnings),
    ...captureSpace(nodes, poses, warnings),
    environment: environment && readEnvironment(environment),
    cameras: captureCameras(nodes, display, warnings),
    skeletons: nodes.flatMap((node) => captureSkeleton(node, nodes, poses) ?? []),
    viewport: display.viewport,
    warnings: [...warnings],
  };
}

/** In tree order, without what a viewport of its own shows. */
function nodesInView(root: Node, warnings: Set<string>): Node[] {
  const elsewhere = new Set<Node | undefined>();
  return root.subtree().filter((node) => {
    const isViewport = node !== root && node.isA("Viewport");
    if (isViewport) new Subject(node, warnings).warnUndrawn();
    if (isViewport || elsewhere.has(node.parent)) elsewhere.add(node);
    return !elsewhere.has(node);
  });
}

function warnOfIdleMovers(nodes: readonly Node[], warnings: Set<string>): void {
  for (const node of nodes) {
    const task = MOVERS.get(node.className);
    if (task) new Subject(node, warnings).warn(`this ${node.className} does not ${task} here`);
  }
}

/** As in a game: the first enabled 2D camera, and the last current 3D one or else the first. */
function captureCameras(
  nodes: readonly Node[],
  { viewport }: DisplaySettings,
  warnings: Set<string>,
): Camera[] {
  const cameras = nodes.flatMap((node): Camera | [] => {
    if (node instanceof Node3D && node.isA("Camera3D"))
      return readCamera3D(new Subject(node, warnings));
    const isFlat = node instanceof CanvasItem && node.isA("Camera2D");
    return isFlat ? readCamera2D(new Subject(node, warnings), viewport) : [];
  });
  const spatial = cameras.filter(({ kind }) => kind === "3d");
  const chosen = [
    cameras.find(({ kind, current }) => kind === "2d" && current),
    spatial.findLast(({ current }) => current) ?? spatial[0],
  ];
  return cameras.map((camera) => ({ ...camera, current: chosen.includes(camera) }));
}

function captureSkeleton(
  skeleton: Node,
  nodes: readonly Node[],
  poses: Poses,
): SkeletonPose | undefined {
  const isSpatial = skeleton instanceof Skeleton3D;
  if ((!isSpatial && !skeleton.isA("Skeleton2D")) || isHidden(skeleton)) return undefined;
  return {
    node: skeleton.path,
    space: isSpatial ? "3d" : "2d",
    segments: isSpatial ? boneSegmentsOf(skeleton, poses) : canvasSegmentsOf(skeleton),
    bare:
      !skeleton.subtree().some(carriesPicture) &&
      !nodes.some((node) => isSkinnedTo(node, skeleton)),
  };
}

function isHidden(node: Node | undefined): boolean {
  return node !== undefined && (new Properties(node).isOff("visible") || isHidden(node.parent));
}

function carriesPicture(node: Node): boolean {
  if (node.isA("MeshInstance3D")) return node.getObject("mesh") !== undefined;
  const isRemote = node.isA("RemoteTransform2D") || node.isA("RemoteTransform3D");
  return isRemote || node.isA("GeometryInstance3D") || SHAPE_READERS.has(node.className);
}

function isSkinnedTo(node: Node, skeleton: Node): boolean {
  if (node.isA("Polygon2D")) return node.findNode(node.getText("skeleton")) === skeleton;
  return node.isA("MeshInstance3D") && carriesPicture(node) && skeletonOf(node) === skeleton;
}
