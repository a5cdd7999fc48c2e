// The node API by class, beyond the playback methods that the classes have themselves.
import type { Arguments } from "../../scene/method-table.ts";
import { Node } from "../../scene/node.ts";
import type { MeshInstance3D } from "../../scene/nodes/mesh-instance-3d.ts";
import type { SceneObject } from "../../scene/scene-object.ts";
import { math, type Variant } from "../../variant/variant.ts";
import { keyed } from "./keyed-properties.ts";
import { LINE_METHODS } from "./line-methods.ts";
import { OBJECT_METHODS } from "./object-methods.ts";
import { RESOURCE_METHODS, surfaceCount, surfaceMaterial } from "./resource-methods.ts";
import { SKELETON_METHODS } from "./skeleton-methods.ts";
import { NODE_2D_METHODS, NODE_3D_METHODS } from "./spatial-methods.ts";
import { TREE_METHODS } from "./tree-methods.ts";
import { indexAt, type Surroundings, type WorldMethods } from "./world-method.ts";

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
  set_process_unhandled_key_input force_update_transform reset_physics_interpolation`
    .split(/\s+/)
    .map((name) => [name, () => null]),
);

const MESH_INSTANCE_METHODS: WorldMethods<MeshInstance3D> = {
  ...keyed("surface_override_material", "surface_material_override"),
  get_surface_override_material_count: (instance) => surfaceCount(instance.getObject("mesh")),
  get_active_material: (instance, args) =>
    instance.get("material_override") ??
    instance.get(`surface_material_override/${args.number(0)}`) ??
    surfaceMaterial(instance.getObject("mesh"), args),
  get_blend_shape_count: ({ blendShapeNames }) => BigInt(blendShapeNames.length),
  find_blend_shape_by_name: ({ blendShapeNames }, args) =>
    BigInt(blendShapeNames.indexOf(args.text(0))),
  get_blend_shape_value: (instance, args) => instance.get(shapeAt(instance, args)),
  set_blend_shape_value: (instance, args) =>
    instance.store(shapeAt(instance, args), args.number(1)),
};

const NODE_METHODS: Readonly<Record<string, WorldMethods<Node>>> = {
  // A preview is a game with one player.
  Node: { ...TREE_METHODS, ...IDLE, is_multiplayer_authority: () => true },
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
  // A node of either class is always made as its model.
  MeshInstance3D: MESH_INSTANCE_METHODS as WorldMethods<Node>,
  Skeleton3D: SKELETON_METHODS as WorldMethods<Node>,
  Line2D: LINE_METHODS,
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
  ...RESOURCE_METHODS,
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

function shapeAt({ blendShapeNames }: MeshInstance3D, args: Arguments): string {
  return `blend_shapes/${blendShapeNames[indexAt(args, 0, blendShapeNames.length)]}`;
}
