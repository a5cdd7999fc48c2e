// The node API by class, beyond the playback methods that the classes have themselves.
import { curveFromData } from "../../scene/curve.ts";
import type { Arguments } from "../../scene/method-table.ts";
import { Node } from "../../scene/node.ts";
import { Resource } from "../../scene/resource.ts";
import { asObject, type SceneObject } from "../../scene/scene-object.ts";
import { InputError } from "../../variant/input-error.ts";
import { asItems, asText, field } from "../../variant/read.ts";
import { math, type Variant } from "../../variant/variant.ts";
import { OBJECT_METHODS } from "./object-methods.ts";
import { NODE_2D_METHODS, NODE_3D_METHODS } from "./spatial-methods.ts";
import { TREE_METHODS } from "./tree-methods.ts";
import { type Surroundings, variantAt, type WorldMethods } from "./world-method.ts";

const THEME_GROUPS = { color: "colors", constant: "constants", font_size: "font_sizes" };

const VISIBILITY: WorldMethods<Node> = {
  show: (node) => node.store("visible", true),
  hide: (node) => node.store("visible", false),
  set_visible: (node, args) => node.store("visible", args.boolean(0)),
  is_visible_in_tree: (node) => isShown(node),
};

const COLLISION: WorldMethods = { ...bitsOf("collision_layer"), ...bitsOf("collision_mask") };

/** Previews call no callbacks and draw every frame, so there is nothing for these to do. */
const IDLE: WorldMethods = Object.fromEntries(
  `set_process set_physics_process set_process_input set_process_unhandled_input queue_redraw
  force_update_transform reset_physics_interpolation`
    .split(/\s+/)
    .map((name) => [name, () => null]),
);

const NODE_METHODS: Readonly<Record<string, WorldMethods<Node>>> = {
  Node: { ...TREE_METHODS, ...IDLE },
  CanvasLayer: VISIBILITY,
  CanvasItem: {
    ...VISIBILITY,
    ...keyed("instance_shader_parameter", "instance_shader_parameters"),
    get_viewport_rect: (_, __, world) => viewportOf(world),
  },
  Node2D: NODE_2D_METHODS,
  Node3D: { ...VISIBILITY, ...NODE_3D_METHODS },
  Window: VISIBILITY,
  Viewport: {
    get_visible_rect: (_, __, world) => viewportOf(world),
    get_camera_2d: (_, __, world) => findCamera(world, "Camera2D", "enabled"),
    get_camera_3d: (_, __, world) => findCamera(world, "Camera3D", "current"),
  },
  Camera2D: { make_current: (camera, _, world) => makeCurrent(camera, world, "enabled") },
  Camera3D: { make_current: (camera, _, world) => makeCurrent(camera, world, "current") },
  CollisionObject2D: COLLISION,
  CollisionObject3D: COLLISION,
  Control: Object.fromEntries(
    Object.entries(THEME_GROUPS).map(([kind, group]) => [
      `add_theme_${kind}_override`,
      keyed("item", `theme_override_${group}`).set_item!,
    ]),
  ),
  RichTextLabel: {
    clear: (label) => label.store("text", ""),
    add_text: appendText,
    append_text: appendText,
  },
  GeometryInstance3D: keyed("instance_shader_parameter", "instance_shader_parameters"),
  MeshInstance3D: {
    ...keyed("surface_override_material", "surface_material_override"),
    get_active_material: (instance, args) =>
      instance.get("material_override") ??
      instance.get(`surface_material_override/${args.number(0)}`) ??
      surfaceMaterial(instance.getObject("mesh"), args),
    find_blend_shape_by_name: (instance, args) => BigInt(shapesOf(instance).indexOf(args.text(0))),
    get_blend_shape_value: (instance, args) => instance.get(shapeAt(instance, args)),
    set_blend_shape_value: (instance, args) =>
      instance.store(shapeAt(instance, args), args.number(1)),
  },
  Timer: {
    start(timer, args, { timers }) {
      if (args.number(0, -1) > 0) timer.store("wait_time", args.number(0));
      timers.set(timer, timer.getNumber("wait_time"));
    },
    stop: (timer, _, { timers }) => void timers.delete(timer),
    is_stopped: (timer, _, { timers }) => !timers.has(timer),
  },
};

const OTHER_METHODS: Readonly<Record<string, WorldMethods>> = {
  Object: OBJECT_METHODS,
  ShaderMaterial: keyed("shader_parameter", "shader_parameter"),
  Curve: { sample: sampleCurve, sample_baked: sampleCurve },
  Mesh: { surface_get_material: surfaceMaterial },
  PackedScene: {
    can_instantiate: () => true,
    instantiate(packed, _, world) {
      const path = (packed instanceof Resource && packed.origin?.path) || "";
      const root = world.scene.instantiateScene(path);
      if (!root) throw new InputError(`there is no scene res://${path} to instantiate; upload it`);
      return world.adopt(root).asValue;
    },
  },
};

export function findClassMethod(
  object: SceneObject,
  name: string,
): WorldMethods[string] | undefined {
  for (const className of object.lineage) {
    // A table of node methods is only reached through a node.
    const ofNodes = object instanceof Node ? (NODE_METHODS[className] as WorldMethods) : undefined;
    const methods = ofNodes ?? OTHER_METHODS[className];
    if (methods && Object.hasOwn(methods, name)) return methods[name];
  }
  return undefined;
}

/** `set_NAME(key, value)` and `get_NAME(key)`, for the properties `group/key`. */
function keyed(name: string, group: string): WorldMethods {
  const propertyAt = (args: Arguments): string => {
    const key = variantAt(args, 0);
    return `${group}/${asText(key) ?? args.number(0)}`;
  };
  return {
    [`set_${name}`]: (self, args) => self.store(propertyAt(args), variantAt(args, 1)),
    [`get_${name}`]: (self, args) => self.get(propertyAt(args)),
  };
}

function bitsOf(property: string): WorldMethods {
  const bitAt = (args: Arguments): number => 1 << (args.number(0) - 1);
  return {
    [`get_${property}_value`]: (self, args) => (self.getNumber(property) & bitAt(args)) !== 0,
    [`set_${property}_value`](self, args) {
      const others = self.getNumber(property) & ~bitAt(args);
      self.store(property, (args.boolean(1) ? others | bitAt(args) : others) >>> 0);
    },
  };
}

function isShown(node: Node | undefined): boolean {
  return !node || (node.get("visible") !== false && isShown(node.parent));
}

function viewportOf({ scene }: Surroundings): Variant {
  return math("Rect2", [0, 0, ...scene.viewportSize]);
}

function findCamera({ scene }: Surroundings, className: string, switchName: string): Variant {
  const cameras = scene.root.subtree().filter((node) => node.isA(className));
  return (cameras.find((camera) => camera.getBoolean(switchName)) ?? cameras[0])?.asValue ?? null;
}

function makeCurrent(camera: Node, { scene }: Surroundings, switchName: string): void {
  for (const node of scene.root.subtree()) {
    if (node.className === camera.className) node.store(switchName, node === camera);
  }
}

function appendText(label: Node, args: Arguments): void {
  label.store("text", label.getText("text") + args.text(0));
}

function surfaceMaterial(mesh: SceneObject | undefined, args: Arguments): Variant {
  const surface = asItems(mesh?.get("_surfaces"))?.[args.number(0)];
  return asObject(mesh?.get("material") ?? field(surface, "material"))?.asValue ?? null;
}

function sampleCurve(curve: SceneObject, args: Arguments): number {
  return curveFromData(curve.get("_data"))?.(args.number(0)) ?? 0;
}

function shapesOf(instance: Node): (string | undefined)[] {
  return (asItems(instance.getObject("mesh")?.get("_blend_shape_names")) ?? []).map(asText);
}

function shapeAt(instance: Node, args: Arguments): string {
  return `blend_shapes/${shapesOf(instance)[args.number(0)]}`;
}
