import type { GLTF } from "@gltf-transform/core";
import type { Asset } from "../../formats/gltf/write/asset.ts";
import type { PoseTarget, ShapeTarget, Targets } from "../../formats/gltf/write/drivers.ts";
import { IDENTITY_QUATERNION, normalizeQuaternion } from "../../math/quaternion.ts";
import { decompose3D, IDENTITY_3D, type Pose } from "../../math/transform-3d.ts";
import { length } from "../../math/vector.ts";
import type { Node } from "../../scene/node.ts";
import { Node3D } from "../../scene/nodes/node-3d.ts";
import { Skeleton3D } from "../../scene/nodes/skeleton-3d.ts";
import { IDENTITY_POSE, readPose } from "../../scene/pose-buffer.ts";
import { sequencesEqual } from "../../variant/equals.ts";
import { Subject } from "../frame/subject.ts";
import { GltfMaterials } from "./gltf-materials.ts";
import { addMesh } from "./gltf-mesh.ts";
import { addSkin } from "./gltf-skin.ts";

/** Godot then imports the top node as the scene's root, so track paths come back as they were. */
const SINGLE_ROOT = "GODOT_single_root";

/** Writes a scene's 3D nodes, bones and meshes, and knows which glTF node stands for each. */
export class GltfNodes {
  readonly warnings = new Set<string>();
  readonly materials: GltfMaterials;
  /** The top node. */
  readonly anchor: PoseTarget;
  readonly #asset: Asset;
  readonly #definitions: GLTF.INode[] = [];
  readonly #places = new Map<Node, PoseTarget>();
  readonly #bones = new Map<Node, PoseTarget[]>();
  readonly #shapes = new Map<Node, ShapeTarget>();

  /** `moved` are the nodes that tracks name. */
  constructor(asset: Asset, root: Node, moved: ReadonlySet<Node>) {
    this.#asset = asset;
    this.materials = new GltfMaterials(asset);
    const nodes = root.subtree();
    const kept = new Set([root]);
    for (const node of nodes.toReversed())
      if (node instanceof Node3D || kept.has(node)) kept.add(node).add(node.parent ?? root);
    for (const node of nodes.filter((each) => kept.has(each))) this.#addNode(node, moved);
    for (const node of nodes.filter((each) => each instanceof Node3D)) this.#addContent(node);
    this.anchor = this.#places.get(root)!;
    Object.assign(asset.json, {
      nodes: this.#definitions,
      scene: 0,
      scenes: [{ nodes: [0] }],
      extensionsUsed: [SINGLE_ROOT],
    });
  }

  targetsFrom(findNode: (path: string) => Node | undefined): Targets {
    return {
      findPose: (path, bone) => {
        const node = findNode(path);
        if (bone === undefined) return node instanceof Node3D ? this.#places.get(node) : undefined;
        return node instanceof Skeleton3D
          ? this.#bones.get(node)?.[node.findBone(bone)]
          : undefined;
      },
      findShapes: (path) => {
        const node = findNode(path);
        return node && this.#shapes.get(node);
      },
    };
  }

  #addNode(node: Node, moved: ReadonlySet<Node>): void {
    const parent = node.parent && this.#places.get(node.parent);
    const bone = this.#attachedBone(node);
    const isSpatial = node instanceof Node3D && !bone;
    // An importer puts a Skeleton3D above the bones by itself.
    const isImplied =
      parent &&
      node instanceof Skeleton3D &&
      !moved.has(node) &&
      sequencesEqual(node.transform, IDENTITY_3D);
    const pose = isSpatial ? decompose3D(node.transform) : IDENTITY_POSE;
    const place = isImplied
      ? parent
      : {
          ...this.#define(node.name, pose),
          ...(isSpatial && { rotationOrder: node.getNumber("rotation_order") }),
        };
    this.#places.set(node, place);
    if (parent && !isImplied) this.#adopt(bone ?? parent, place);
    if (!(node instanceof Skeleton3D) || node.bones.length === 0) return;

    const motionScale = node.getNumber("motion_scale") || 1;
    const bones = node.bones.map(({ name }, index) => ({
      ...this.#define(name, readPose(node.poses, index)),
      motionScale,
    }));
    for (const [index, { parent: above }] of node.bones.entries())
      this.#adopt(bones[above] ?? place, bones[index]!);
    this.#bones.set(node, bones);
    // Only the joints of a skin are imported as bones.
    this.#asset.json.skins = [
      ...(this.#asset.json.skins ?? []),
      { name: node.name, joints: bones.map((each) => each.node) },
    ];
  }

  #attachedBone(node: Node): PoseTarget | undefined {
    const { parent } = node;
    if (!node.isA("BoneAttachment3D") || !(parent instanceof Skeleton3D)) return undefined;
    return this.#bones.get(parent)?.[parent.findBone(node.getText("bone_name"))];
  }

  #addContent(node: Node): void {
    const subject = new Subject(node, this.warnings);
    if (node.isA("SkeletonModifier3D"))
      subject.warn(`a ${node.className} is not baked into the clips`);
    if (node.isA("Light3D") || node.isA("Camera3D"))
      subject.warn(`only the place of a ${node.className} is written`);
    const index = this.#places.get(node)!.node;
    const skin = addSkin(this.#asset, subject, (skeleton) => this.#bones.get(skeleton));
    const mesh = addMesh(this.#asset, this.materials, subject, skin?.jointCount);
    if (!mesh) return;
    Object.assign(this.#definitions[index]!, {
      mesh: mesh.index,
      skin: mesh.isSkinned ? skin?.index : undefined,
    });
    this.#shapes.set(node, { node: index, names: mesh.shapeNames, weights: mesh.weights });
  }

  #define(name: string, { position, rotation, scale }: Pose): PoseTarget {
    const pose = {
      position,
      rotation: length(rotation) > 0 ? normalizeQuaternion(rotation) : IDENTITY_QUATERNION,
      scale,
    };
    const definition = {
      name,
      translation: [...position],
      rotation: [...pose.rotation],
      scale: [...scale],
    };
    return { node: this.#definitions.push(definition) - 1, pose };
  }

  #adopt(parent: PoseTarget, child: PoseTarget): void {
    const definition = this.#definitions[parent.node]!;
    definition.children ??= [];
    definition.children.push(child.node);
  }
}
