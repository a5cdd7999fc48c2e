import { float, list, lookUp, type Methods, text } from "../library/arguments.ts";
import { unsupported, type Value } from "../library/values.ts";
import { clock } from "./clock.ts";
import { GodotObject } from "./godot-object.ts";
import { handleOf, perform, type SceneHandle } from "./scene-handle.ts";
import type { Signal } from "./signal.ts";

const METHODS: Methods<SceneTree> = {
  create_timer: (_, seconds) => clock.createTimer(float(seconds)),
  create_tween: () => clock.createTween(),
  get_processed_tweens: () => clock.tweens,
  get_root: () => perform(undefined, "get_window"),
  get_current_scene: () => handleOf(0),
  get_edited_scene_root: () => handleOf(0),
  get_nodes_in_group: (_, group) => nodesIn(group),
  get_first_node_in_group: (_, group) => nodesIn(group)[0],
  get_node_count_in_group: (_, group) => BigInt(nodesIn(group).length),
  has_group: (_, group) => nodesIn(group).length > 0,
  call_group(_, group, method, ...args) {
    for (const node of nodesIn(group)) {
      if (node.isValid && node.hasMethod(text(method))) node.call(text(method), args);
    }
  },
  set_group(_, group, property, value) {
    for (const node of nodesIn(group)) node.set(text(property), value);
  },
};

const NODE_PROPERTIES = new Set(["root", "current_scene", "edited_scene_root"]);

/** What `get_tree()` gives. */
export class SceneTree extends GodotObject {
  readonly className = "SceneTree";

  get(name: string): Value | undefined {
    if (name === "process_frame" || name === "physics_frame") return this.signal(name);
    if (name === "paused") return false;
    if (NODE_PROPERTIES.has(name)) return this.call(`get_${name}`, []);
    return lookUp(METHODS, name) || this.hasMethod(name) ? this.callable(name) : undefined;
  }

  override call(name: string, args: Value[]): Value {
    const method = lookUp(METHODS, name);
    if (method) return method(this, ...args) ?? null;
    return this.hasMethod(name) ? super.call(name, args) : unsupported(`SceneTree.${name}()`);
  }

  protected override createSignal(name: string): Signal {
    return name.endsWith("_frame") ? clock.frameSignal : super.createSignal(name);
  }
}

function nodesIn(group: Value): SceneHandle[] {
  return list(perform(undefined, "get_nodes_in_group", group)) as SceneHandle[];
}
