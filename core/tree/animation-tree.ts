import { create as createRandom, real53 } from "lib0/prng";
import type { ClipInstance } from "../animation/mixer/instance.ts";
import { AnimationMixer } from "../animation/mixer/mixer.ts";
import { accessorsFor, methodFrom } from "../scene/method-table.ts";
import type { Node } from "../scene/node.ts";
import type { Method } from "../scene/scene-object.ts";
import type { Variant } from "../variant/variant.ts";
import { Frame } from "./frame.ts";
import { Graph } from "./graph.ts";
import { type Parameter, ParameterSet } from "./parameters.ts";
import type { Condition, GraphContext } from "./site.ts";

const METHODS = accessorsFor({
  advance_expression_base_node: [
    "get_advance_expression_base_node",
    "set_advance_expression_base_node",
  ],
  anim_player: ["get_animation_player", "set_animation_player"],
  callback_mode_process: ["get_process_callback", "set_process_callback"],
  tree_root: ["get_tree_root", "set_tree_root"],
});

const PARAMETERS = "parameters/";

/** Godot's `AnimationTree`: in each frame a graph says what to blend. */
export abstract class AnimationTree extends AnimationMixer {
  readonly #random = createRandom(1);
  readonly #context: GraphContext = {
    tree: this,
    parameters: new ParameterSet((name) => this.storedProperties.get(name)),
    frame: new Frame(),
    random: () => real53(this.#random),
    compileCondition: (source) => this.compileCondition(source),
  };
  #graph: Graph | undefined;
  #player: AnimationMixer | undefined;
  #hasStarted = false;

  /** Reads an advance expression. Its language is GDScript's, which lies above this layer. */
  protected abstract readonly compileCondition: (source: string) => Condition;

  /** Undefined with no `tree_root`. */
  get graph(): Graph | undefined {
    if (this.#graph && !this.#graph.isStale) return this.#graph;
    const resource = this.getObject("tree_root");
    this.#graph = resource && new Graph(this.#context, resource);
    return this.#graph;
  }

  /** By property name, such as `parameters/Walk/blend_position`. */
  get parameters(): ReadonlyMap<string, Readonly<Parameter>> {
    return this.graph ? this.#context.parameters.all : new Map();
  }

  /** Why the last frame wrote nothing, if it did not. */
  get fault(): string | undefined {
    return this.#context.frame.fault;
  }

  override get root(): Node | undefined {
    return this.#player ? this.#player.root : super.root;
  }

  override enter(): void {
    this.#followPlayer();
  }

  override get(property: string): Variant | undefined {
    return this.#isParameter(property)
      ? this.#context.parameters.get(property)
      : super.get(property);
  }

  override set(property: string, value: Variant): void {
    if (!property.startsWith(PARAMETERS)) {
      super.set(property, value);
      return;
    }
    const parameter = this.parameters.get(property);
    if (!parameter) this.warn(`its graph has no ${property}`);
    if (parameter?.role !== "output") this.store(property, value);
  }

  override store(property: string, value: Variant): void {
    if (this.#isParameter(property)) {
      this.#context.parameters.load(property, value);
      return;
    }
    super.store(property, value);
    if (!this.isActive) this.#hasStarted = false;
    if (property === "tree_root") this.#graph?.discard();
    if (property === "anim_player" && this.scene) {
      this.#followPlayer();
      this.emit("animation_player_changed");
    }
  }

  override findMethod(name: string): Method | undefined {
    return methodFrom(METHODS, this, name) ?? super.findMethod(name);
  }

  protected listInstances(delta: number): readonly ClipInstance[] | undefined {
    const { graph } = this;
    const { frame } = this.#context;
    if (!graph) return undefined;
    for (const problem of graph.problems) this.warn(problem);
    frame.begin(this.trackPaths);
    const isSeek = !this.#hasStarted;
    this.#hasStarted = true;
    graph.root.evaluate({
      time: 0,
      delta,
      isSeek,
      isExternal: false,
      isProbe: false,
      weight: 1,
      trackWeights: undefined,
    });
    if (frame.fault === undefined) return frame.instances;
    this.warn(`${frame.fault}; as in Godot, the tree stands still while it reaches that`);
    return undefined;
  }

  #isParameter(property: string): boolean {
    return property.startsWith(PARAMETERS) && this.parameters.has(property);
  }

  #followPlayer(): void {
    const path = this.getText("anim_player");
    const found = path === "" ? undefined : this.findNode(path);
    const player =
      found instanceof AnimationMixer && found.isA("AnimationPlayer") ? found : undefined;
    const fault = found ? "is not an AnimationPlayer" : "leads nowhere";
    if (path !== "" && !player) this.warn(`its anim_player, ${path}, ${fault}`);
    if (player === this.#player) return;
    this.#player?.disconnect("animation_libraries_updated", this.#takeLibraries);
    this.#player = player;
    player?.connect("animation_libraries_updated", this.#takeLibraries);
    this.#takeLibraries();
  }

  readonly #takeLibraries = (): void => {
    this.libraries.store("libraries", this.#player?.get("libraries") ?? null);
  };
}
