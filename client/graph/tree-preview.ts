import { batch, computed, effect, signal, untracked } from "@preact/signals-core";
import type { ProjectScene } from "../../core/preview/load-scene.ts";
import type { Node } from "../../core/scene/node.ts";
import type { AnimationTree } from "../../core/tree/animation-tree.ts";
import type { Machine } from "../../core/tree/machine/machine.ts";
import { StateMachineNode } from "../../core/tree/machine/state-machine.ts";
import type { Variant } from "../../core/variant/variant.ts";
import { treesIn } from "../editor/clip-run.ts";
import type { Editor } from "../editor/editor.ts";
import { showError } from "../ui/toasts.tsx";
import { segmentsOf } from "./open-graph.ts";

/** Seconds. A tab that comes back from the background carries on where it was. */
const LONGEST_FRAME = 0.25;

/** What a Transition node has chosen. Godot stores both, and starts from them. */
export const CHOICE_PARAMETER = /\/current_(state|index)$/;

/** Something that a tree is told once: a parameter's value, or with none a state to travel to. */
interface Order {
  readonly serial: number;
  readonly name: string;
  readonly value?: Variant;
}

/** Plays the open tree in the viewport, for one person. It writes to no document. */
export class TreePreview {
  readonly state = signal<"stopped" | "playing" | "paused">("stopped");
  /** The parameters, and variables of the expressions' base node, that this person has set. */
  readonly driven = signal<ReadonlyMap<string, Variant>>(new Map());
  /** For those who follow this person. */
  readonly lastOrder = signal<Order>();
  readonly #editor: Editor;
  #tree: AnimationTree | undefined;
  #orders = 0;

  constructor(editor: Editor) {
    this.#editor = editor;
  }

  /** The running copy. Reading it follows every frame. */
  get tree(): AnimationTree | undefined {
    return this.#editor.preview.takeover.value && this.#tree;
  }

  /** As the running copy has it, or else as it would start. Reads signals. */
  valueOf(parameter: string): Variant | undefined {
    const atRest = this.#editor.graph.tree.value;
    return this.tree?.get(parameter) ?? this.driven.value.get(parameter) ?? atRest?.get(parameter);
  }

  /** Undefined for a node that is not playing. Reads signals. */
  weightOf(path: string): number | undefined {
    return this.tree?.graph?.nodes.get(path)?.weight;
  }

  /** The running state machine at a path. Reads signals. */
  machineAt(path: string): Machine | undefined {
    const node = this.tree?.graph?.nodes.get(path);
    return node instanceof StateMachineNode ? node.machine : undefined;
  }

  play(): void {
    this.#editor.playback.pause();
    this.state.value = "playing";
  }

  stop(): void {
    this.state.value = "stopped";
    this.lastOrder.value = undefined;
  }

  /** Sets a value that lasts, through a stop too. */
  drive(name: string, value: Variant): void {
    this.driven.value = new Map(this.driven.peek()).set(name, value);
    this.play();
    if (this.#tree) assign(this.#tree, name, value);
  }

  /** Sets a value that the tree takes once, such as a OneShot's request. */
  request(name: string, value: Variant): void {
    this.play();
    this.lastOrder.value = { serial: ++this.#orders, name, value };
    if (this.#tree) assign(this.#tree, name, value);
  }

  /** Travels to the state at `path`, and in each machine around it to the state that holds it. */
  travel(path: string): void {
    this.play();
    this.lastOrder.value = { serial: ++this.#orders, name: path };
    const segments = segmentsOf(path);
    let inner: string[] = [];
    for (let depth = segments.length - 1; depth >= 0; depth--) {
      const playback = this.machineAt(segments.slice(0, depth).join("/"))?.playback;
      const target = [segments[depth]!, ...inner];
      inner = playback?.isGrouped ? target : [];
      const isThere = depth < segments.length - 1 && playback?.current === target.join("/");
      if (!isThere) playback?.travel(target.join("/"));
    }
  }

  /** Keeps a copy running while the state says so. Gives a function that stops it. */
  run(): () => void {
    const { scene, graph, playback, preview } = this.#editor;
    const isRunning = computed(() => this.state.value !== "stopped");
    const subject = computed(() => `${scene.path.value}:${graph.tree.value?.path}`);
    const stops = [
      subject.subscribe(() =>
        batch(() => {
          this.stop();
          this.driven.value = new Map();
        }),
      ),
      effect(() => {
        if (playback.direction.value !== 0 || !graph.isShown.value) this.stop();
      }),
      effect(() => {
        const [atRest, animations] = [graph.tree.value, graph.animations.value];
        if (isRunning.value && atRest && animations) return untracked(() => this.#start(atRest));
        this.#tree = undefined;
        preview.takeover.value = undefined;
        return undefined;
      }),
    ];
    return () => {
      for (const stop of stops) stop();
    };
  }

  /** An edit makes a new copy, which takes over where the last one stood. */
  #start({ path }: AnimationTree): () => void {
    const { preview } = this.#editor;
    const scene = preview.instantiate();
    const tree = scene.root.findNode(path) as AnimationTree;
    for (const other of treesIn(scene.root)) other.store("active", other === tree);
    scene.advancesManualMixers = true;
    scene.start();
    for (const [name, value] of this.driven.peek()) assign(tree, name, value);
    if (this.#tree) takeOver(tree, this.#tree);
    this.#tree = tree;
    this.#advance(scene, 0);

    let before: number | undefined;
    const tick = (now: number): void => {
      frame = requestAnimationFrame(tick);
      const delta = Math.min(LONGEST_FRAME, (now - (before ?? now)) / 1000);
      before = now;
      if (this.state.peek() === "playing") this.#advance(scene, delta);
    };
    let frame = requestAnimationFrame(tick);
    return () => cancelAnimationFrame(frame);
  }

  #advance(scene: ProjectScene, delta: number): void {
    try {
      scene.advance(delta);
      this.#editor.preview.takeover.value = { scene };
    } catch (error) {
      this.stop();
      showError(error);
    }
  }
}

export function baseNodeOf(tree: AnimationTree): Node | undefined {
  return tree.findNode(tree.getText("advance_expression_base_node"));
}

function assign(tree: AnimationTree, name: string, value: Variant): void {
  if (name.startsWith("parameters/")) tree.set(name, value);
  else baseNodeOf(tree)?.store(name, value);
}

function takeOver(tree: AnimationTree, former: AnimationTree): void {
  for (const name of tree.parameters.keys()) {
    const value = CHOICE_PARAMETER.test(name) ? former.get(name) : undefined;
    if (value !== undefined) tree.store(name, value);
  }
  for (const [path, node] of tree.graph?.nodes ?? []) {
    const old = former.graph?.nodes.get(path);
    if (!(node instanceof StateMachineNode && old instanceof StateMachineNode)) continue;
    const { current } = old.machine.playback;
    if (old.weight !== undefined && node.machine.states.has(current)) {
      node.machine.playback.queueStart(current, { resets: true });
    }
  }
}
