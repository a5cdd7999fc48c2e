import { type Vector2, Vector3 } from "three";
import type { Frame } from "../../core/preview/frame/frame.ts";
import type { Node } from "../../core/scene/node.ts";
import { Skeleton3D } from "../../core/scene/nodes/skeleton-3d.ts";
import type { Editor } from "../editor/editor.ts";
import type { Stage } from "../stage/stage.ts";
import { type BoneLine, boneLinesOf } from "./bone-lines.ts";
import { type GizmoPlace, type Handle, placeGizmo } from "./gizmo/handle.ts";
import { freeMoveHandle, moveHandles } from "./gizmo/move-handles.ts";
import { rotateHandles } from "./gizmo/rotate-handles.ts";
import { scaleHandles } from "./gizmo/scale-handles.ts";
import { lensFor } from "./lens.ts";
import type { MarkKind } from "./marked-nodes.ts";
import { groupOf, type Subject, subjectOf } from "./subject.ts";

/** What the editor draws over the scene, and what the pointer can take hold of. In pixels. */
export interface Guides {
  readonly handles: readonly Handle[];
  readonly marks: readonly Mark[];
  readonly bones: readonly BoneLine[];
  readonly colleagues: readonly ColleagueTag[];
  readonly path: MotionPath | undefined;
  /** The handle that a press on the selected node's own picture takes, as in Godot's 2D view. */
  bodyAt(pointer: Vector2): Handle | undefined;
  /** The selection's gizmo in the scene as it is now: keys come faster than frames are drawn. */
  placeSelection(): GizmoPlace | undefined;
}

export interface Mark {
  readonly node: string;
  readonly name: string;
  readonly kind: MarkKind;
  readonly line: readonly [Vector2];
  /** Undefined if it cannot be moved. */
  grip(): Handle | undefined;
}

export interface ColleagueTag {
  readonly id: string;
  readonly text: string;
  readonly color: string;
  readonly at: Vector2;
}

export interface MotionPath {
  readonly line: readonly Vector2[];
  readonly keys: readonly Vector2[];
  readonly now: Vector2 | undefined;
}

const PATH_SAMPLES = 96;
/** More keys than this would hide the line. */
const MOST_PATH_KEYS = 120;
const HANDLES = { select: () => [], move: moveHandles, rotate: rotateHandles, scale: scaleHandles };

/** `stage` must just have drawn `frame`, of the scene under `root`. */
export function layOutGuides(editor: Editor, root: Node, frame: Frame, stage: Stage): Guides {
  const { viewport, selectedNode, preview } = editor;
  const { viewpoint } = stage;
  const tool = viewport.activeTool.peek();
  const placeAt = (node?: Node, subject?: Subject): GizmoPlace | undefined => {
    const isLocal = viewport.tool.peek() === "scale" || viewport.usesLocalSpace.peek();
    const space = isLocal ? "local" : "world";
    return node && subject && placeGizmo(subject, lensFor(node, viewpoint), space);
  };
  const gizmoOf = (node?: Node, bone?: number): GizmoPlace | undefined =>
    placeAt(node, node && subjectOf(node, bone));
  const gizmoIn = (scene?: Node): GizmoPlace | undefined => {
    const selected = selectedNode.peek();
    const node = selected === undefined ? undefined : scene?.findNode(selected);
    return placeAt(node, node && subjectOfSelection(editor, scene!, node));
  };
  const [path, gizmo] = [selectedNode.peek(), gizmoIn(root)];

  const marked = viewport.showsMarks.peek() ? [...viewport.markedNodes.peek()] : [];
  const marks = marked.flatMap(([node, kind]): Mark | [] => {
    const place = gizmoOf(root.findNode(node));
    const grip = (): Handle | undefined =>
      place && tool === "move" ? freeMoveHandle(place) : undefined;
    return place ? { node, name: root.findNode(node)!.name, kind, line: [place.center], grip } : [];
  });

  const bones = frame.skeletons.flatMap((pose) => {
    const skeleton = pose.bare || viewport.drawsBones.peek() ? root.findNode(pose.node) : undefined;
    return skeleton ? boneLinesOf(skeleton, pose, lensFor(skeleton, viewpoint)) : [];
  });

  const colleagues = editor.peers.all.peek().flatMap(({ editorId, file, user, color, ...peer }) => {
    const isHere = file === editor.scene.path.peek() && peer.node !== undefined;
    const node = isHere ? root.findNode(peer.node!) : undefined;
    const at = gizmoOf(node, node instanceof Skeleton3D ? peer.bone : undefined)?.center;
    const text = peer.drag ? `${user.name} is moving this` : user.name;
    return at ? { id: editorId, text, color, at } : [];
  });

  return {
    handles: gizmo ? HANDLES[tool](gizmo) : [],
    marks,
    bones,
    colleagues,
    path: layOutPath(editor, stage),
    placeSelection: () => gizmoIn(preview.current()?.root),
    bodyAt({ x, y }) {
      if (!gizmo?.subject.isFlat || tool !== "move" || path === ".") return undefined;
      return stage.pick(x, y) === path ? freeMoveHandle(gizmo) : undefined;
    },
  };
}

function subjectOfSelection({ posing }: Editor, root: Node, last: Node): Subject | undefined {
  const lead = subjectOf(last, posing.bone.peek());
  if (!lead || posing.nodes.peek().length === 1) return lead;
  const nodes = posing.branches.peek().flatMap((path) => root.findNode(path) ?? []);
  return groupOf(
    lead,
    nodes.flatMap((node) => subjectOf(node) ?? []),
  );
}

function layOutPath({ viewport, clip, playback }: Editor, stage: Stage): MotionPath | undefined {
  const path = viewport.showsRootMotion.peek() ? viewport.rootMotion.peek() : undefined;
  if (!path) return undefined;
  const lens = lensFor(path.node, stage.viewpoint);
  const pixelAt = (time: number): Vector2 | undefined =>
    lens.project(new Vector3().fromArray(path.positionAt(time)));
  const times = Array.from(
    { length: PATH_SAMPLES + 1 },
    (_, at) => (clip.peek().length * at) / PATH_SAMPLES,
  );
  const keyTimes = path.keyTimes.length > MOST_PATH_KEYS ? [] : [...path.keyTimes];
  return {
    line: times.flatMap((time) => pixelAt(time) ?? []),
    keys: keyTimes.flatMap((time) => pixelAt(time) ?? []),
    now: pixelAt(playback.time.peek()),
  };
}
