import {
  ArrowRightFromLine,
  Blend,
  Film,
  Gauge,
  Grid2x2,
  type LucideIcon,
  Minus,
  Network,
  Plus,
  Puzzle,
  SkipForward,
  SlidersHorizontal,
  Split,
  Workflow,
  Zap,
} from "lucide-react";
import type { SceneObject } from "../../core/scene/scene-object.ts";
import { numberedGroups } from "../../core/tree/settings.ts";

export interface NodeKind {
  readonly icon: LucideIcon;
  /** Godot's names for them. A Transition node has those that it is given. */
  readonly inputs: readonly string[];
  /** The parameter that its box in a blend tree offers. */
  readonly parameter?: string;
}

const CLASS_PREFIX = "AnimationNode";

/** By class name, less its prefix, and in the order of the Add menu. */
export const NODE_KINDS: ReadonlyMap<string, NodeKind> = new Map([
  ["Animation", { icon: Film, inputs: [] }],
  ["StateMachine", { icon: Workflow, inputs: [] }],
  ["BlendTree", { icon: Network, inputs: [] }],
  ["BlendSpace1D", { icon: SlidersHorizontal, inputs: [], parameter: "blend_position" }],
  ["BlendSpace2D", { icon: Grid2x2, inputs: [] }],
  ["Blend2", { icon: Blend, inputs: ["in", "blend"], parameter: "blend_amount" }],
  ["Blend3", { icon: Blend, inputs: ["-blend", "in", "+blend"], parameter: "blend_amount" }],
  ["Add2", { icon: Plus, inputs: ["in", "add"], parameter: "add_amount" }],
  ["Add3", { icon: Plus, inputs: ["-add", "in", "+add"], parameter: "add_amount" }],
  ["Sub2", { icon: Minus, inputs: ["in", "sub"], parameter: "sub_amount" }],
  ["OneShot", { icon: Zap, inputs: ["in", "shot"], parameter: "request" }],
  ["TimeScale", { icon: Gauge, inputs: ["in"], parameter: "scale" }],
  ["TimeSeek", { icon: SkipForward, inputs: ["in"], parameter: "seek_request" }],
  ["Transition", { icon: Split, inputs: [], parameter: "transition_request" }],
]);

const OUTPUT: NodeKind = { icon: ArrowRightFromLine, inputs: ["output"] };
const UNKNOWN: NodeKind = { icon: Puzzle, inputs: ["in"] };

export function classOfKind(kindName: string): string {
  return CLASS_PREFIX + kindName;
}

export function kindNameOf({ className }: Pick<SceneObject, "className">): string {
  return className.replace(CLASS_PREFIX, "") || className;
}

/** A blend tree's output has no resource. */
export function kindOf(resource: SceneObject | undefined): NodeKind {
  return resource ? (NODE_KINDS.get(kindNameOf(resource)) ?? UNKNOWN) : OUTPUT;
}

export function inputsOf(resource: SceneObject | undefined): readonly string[] {
  if (!resource?.isA("AnimationNodeTransition")) return kindOf(resource).inputs;
  return numberedGroups(resource, "input_").map((input) => resource.getText(`${input}/name`));
}

/** What a node plays: the name of its animation, or else its kind. */
export function captionOf(resource: SceneObject): string {
  return resource.getText("animation") || kindNameOf(resource);
}
