import type { Camera, Node } from "@gltf-transform/core";
import type { Light, Visibility } from "@gltf-transform/extensions";
import { math, nodePath } from "../../../variant/variant.ts";
import type { Section } from "../../section.ts";
import { makeSection, type Properties } from "../../section.ts";
import type { Conversion } from "../conversion.ts";
import { meshProperties } from "./meshes.ts";
import type { Role, SceneTree, TreeNode } from "./scene-tree.ts";
import type { Skeleton } from "./skeletons.ts";
import { addSkin } from "./skins.ts";
import { colorFromLinear, rotationOf, transformOf } from "./values.ts";

interface Description {
  readonly type: string;
  readonly properties: Properties;
}

const DEGREES = 180 / Math.PI;
/** What Godot uses where glTF says that there is no end. */
const LIGHT_RANGE = 4096;

/** A `node` section for each node of the tree, parents first. */
export function nodeSections(tree: SceneTree, conversion: Conversion): Section[] {
  const sections: Section[] = [];
  const visit = ({ name, path, role, children }: TreeNode, parent?: string): void => {
    const { type, properties } = describe(role, tree, conversion);
    sections.push(
      makeSection(`node_${sections.length}`, "node", { name, type, parent }, properties),
    );
    for (const child of children) visit(child, path);
  };
  visit(tree.root);
  return sections;
}

function describe(role: Role, tree: SceneTree, conversion: Conversion): Description {
  switch (role.kind) {
    case "root":
      return { type: "Node3D", properties: {} };
    case "node":
      return extend(describeContent(role.source, conversion), placeOf(role.source));
    case "place":
      return { type: role.type, properties: placeOf(role.source) };
    case "content":
      return describeContent(role.source, conversion);
    case "skinned mesh":
      return extend(describeContent(role.source, conversion), {
        skin: addSkin(role.source, tree.bones, conversion),
        skeleton: nodePath(".."),
      });
    case "skeleton":
      return { type: "Skeleton3D", properties: boneProperties(role.skeleton) };
    case "attachment":
      return {
        type: "BoneAttachment3D",
        properties: { bone_name: role.bone.name, bone_idx: BigInt(role.bone.index) },
      };
    case "player":
      return { type: "AnimationPlayer", properties: { "libraries/": role.library } };
  }
}

function extend({ type, properties }: Description, more: Properties): Description {
  return { type, properties: { ...properties, ...more } };
}

function placeOf(node: Node): Properties {
  return { transform: transformOf(node), visible: visibilityOf(node) };
}

function visibilityOf(node: Node): boolean | undefined {
  return node.getExtension<Visibility>("KHR_node_visibility")?.getVisible();
}

function describeContent(node: Node, conversion: Conversion): Description {
  if (node.getMesh()) {
    const properties = { ...meshProperties(node, conversion), visible: visibilityOf(node) };
    return { type: "MeshInstance3D", properties };
  }
  const camera = node.getCamera();
  if (camera) return { type: "Camera3D", properties: cameraProperties(camera) };
  const light = node.getExtension<Light>("KHR_lights_punctual");
  return light ? describeLight(light) : { type: "Node3D", properties: {} };
}

function cameraProperties(camera: Camera): Properties {
  const lens =
    camera.getType() === "perspective"
      ? { fov: camera.getYFov() * DEGREES }
      : { projection: 1n, size: camera.getYMag() * 2 };
  return { ...lens, near: camera.getZNear(), far: camera.getZFar() };
}

function describeLight(light: Light): Description {
  const glow = {
    light_color: colorFromLinear(light.getColor()),
    light_energy: light.getIntensity(),
  };
  const range = Math.min(light.getRange() ?? LIGHT_RANGE, LIGHT_RANGE);
  switch (light.getType()) {
    case "directional":
      return { type: "DirectionalLight3D", properties: glow };
    case "point":
      return { type: "OmniLight3D", properties: { ...glow, omni_range: range } };
    case "spot":
      return {
        type: "SpotLight3D",
        properties: { ...glow, spot_range: range, spot_angle: light.getOuterConeAngle() * DEGREES },
      };
  }
}

function boneProperties(skeleton: Skeleton): Properties {
  const properties: Properties = {};
  for (const { node, name, index, parentIndex } of skeleton.bones) {
    properties[`bones/${index}/name`] = name;
    properties[`bones/${index}/parent`] = BigInt(parentIndex);
    properties[`bones/${index}/rest`] = transformOf(node);
    properties[`bones/${index}/enabled`] = true;
    properties[`bones/${index}/position`] = math("Vector3", node.getTranslation());
    properties[`bones/${index}/rotation`] = math("Quaternion", rotationOf(node));
    properties[`bones/${index}/scale`] = math("Vector3", node.getScale());
  }
  return properties;
}
