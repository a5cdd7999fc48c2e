// The classes that the runtime models. Any other is played by its nearest ancestor here, and keeps
// its further properties as plain values.
import { Animation } from "../../animation/animation.ts";
import { AnimationLibrary } from "../../animation/library.ts";
import { AnimationPlayer } from "../../animation/player/player.ts";
import { createModifierResource, MODIFIER_NODE_CLASSES } from "../../modifiers/classes.ts";
import { nodeLineageOf } from "../../scene/class-tree.ts";
import { Node } from "../../scene/node.ts";
import { animatedSpriteOf } from "../../scene/nodes/animated-sprite.ts";
import { audioPlayerOf } from "../../scene/nodes/audio-player.ts";
import { BoneAttachment3D } from "../../scene/nodes/bone-attachment-3d.ts";
import { Control } from "../../scene/nodes/control.ts";
import { MeshInstance3D } from "../../scene/nodes/mesh-instance-3d.ts";
import { Node2D } from "../../scene/nodes/node-2d.ts";
import { Node3D } from "../../scene/nodes/node-3d.ts";
import type { NodeClass } from "../../scene/nodes/node-class.ts";
import { particlesOf } from "../../scene/nodes/particles.ts";
import { Sprite2D, Sprite3D } from "../../scene/nodes/sprite.ts";
import { Resource } from "../../scene/resource.ts";
import { compileAdvanceExpression } from "../../scripts/expression/advance-expression.ts";
import { AnimationTree } from "../../tree/animation-tree.ts";
import { GraphResource, isGraphClass } from "../../tree/graph-resource.ts";

class TreeWithExpressions extends AnimationTree {
  protected readonly compileCondition = compileAdvanceExpression;
}

const NODE_CLASSES = new Map<string, NodeClass>(
  Object.entries({
    AnimatedSprite2D: animatedSpriteOf(Node2D),
    AnimatedSprite3D: animatedSpriteOf(Node3D),
    AnimationPlayer,
    AnimationTree: TreeWithExpressions,
    AudioStreamPlayer: audioPlayerOf(Node),
    AudioStreamPlayer2D: audioPlayerOf(Node2D),
    AudioStreamPlayer3D: audioPlayerOf(Node3D),
    BoneAttachment3D,
    Control,
    CPUParticles2D: particlesOf(Node2D),
    CPUParticles3D: particlesOf(Node3D),
    GPUParticles2D: particlesOf(Node2D),
    GPUParticles3D: particlesOf(Node3D),
    MeshInstance3D,
    Node,
    Node2D,
    Node3D,
    Sprite2D,
    Sprite3D,
    ...MODIFIER_NODE_CLASSES,
  }),
);

/** Makes a node of any class, known or not. */
export function createNode(className: string, name = className): Node {
  const modelled = nodeLineageOf(className).find((ancestor) => NODE_CLASSES.has(ancestor))!;
  return new (NODE_CLASSES.get(modelled)!)(className, name);
}

export function createResource(className: string): Resource {
  if (className === "Animation") return new Animation();
  if (className === "AnimationLibrary") return new AnimationLibrary();
  if (isGraphClass(className)) return new GraphResource(className);
  return createModifierResource(className) ?? new Resource(className);
}
