import { asText } from "../variant/read.ts";
import { stringName, type Variant } from "../variant/variant.ts";
import { nodeLineageOf } from "./class-tree.ts";
import type { Scene } from "./scene.ts";
import { NO_ARGUMENTS, SceneObject } from "./scene-object.ts";

/** A member of a scene's tree. Subclasses take part in a frame by defining the optional hooks. */
export class Node extends SceneObject {
  name: string;
  parent: Node | undefined;
  /** The root of the scene file that declared this node. */
  owner: Node | undefined;
  /** Undefined while the node is not in a scene. */
  scene: Scene | undefined;
  /** Whether it takes the place of a scene or model that is missing or damaged. */
  isStandIn = false;
  readonly groups = new Set<string>();
  readonly #children: Node[] = [];
  #hasScript = false;

  constructor(className = "Node", name = className) {
    super(nodeLineageOf(className));
    this.name = name;
  }

  /** Like `ready`, but called on all the new nodes before any of them is ready. */
  enter?(): void;
  /** Called when the scene starts, or on being added to a started one. Children come first. */
  ready?(): void;
  /** Called on being taken out of a scene. */
  leave?(): void;
  /** Called before any node's turn in a frame, if `isProcessing`. */
  physicsTick?(): void;
  /** The node's turn in a frame, if `isProcessing` both when the frame began and now. */
  process?(delta: number): void;
  /** Called after every node's turn and the deferred calls. */
  finishFrame?(delta: number): void;

  get isProcessing(): boolean {
    return true;
  }

  get children(): readonly Node[] {
    return this.#children;
  }

  /** From the root of the tree, which is ".". */
  get path(): string {
    if (!this.parent) return ".";
    return this.parent.parent ? `${this.parent.path}/${this.name}` : this.name;
  }

  override get(property: string): Variant | undefined {
    if (property === "name") return stringName(this.name);
    const value = super.get(property);
    if (value !== undefined || !this.#hasScript) return value;
    return this.scene?.host.getVariable?.(this, property);
  }

  override set(property: string, value: Variant): void {
    if (this.#hasScript && this.scene?.host.setVariable?.(this, property, value)) return;
    this.store(property, value);
  }

  override store(property: string, value: Variant): void {
    if (property === "name") this.name = asText(value) || this.name;
    else super.store(property, value);
    if (property === "name") this.scene?.reorder();
    if (property === "script") {
      this.#hasScript = value !== null;
      this.scene?.invalidateMethods();
    }
  }

  override emit(signal: string, args: readonly Variant[] = NO_ARGUMENTS): void {
    this.scene?.onSignal?.(this, signal, args);
    super.emit(signal, args);
  }

  /** Adds a child at the end, taking it from any parent it has. */
  addChild(child: Node): void {
    if (child.contains(this)) throw new Error(`${child.name} cannot be put inside itself`);
    child.parent?.removeChild(child);
    child.parent = this;
    this.#children.push(child);
    this.scene?.attach(child);
  }

  removeChild(child: Node): void {
    if (child.parent !== this) return;
    this.scene?.detach(child);
    this.#children.splice(this.#children.indexOf(child), 1);
    child.parent = undefined;
  }

  /** A negative index counts from the end. */
  moveChild(child: Node, index: number): void {
    if (child.parent !== this) return;
    const place = index < 0 ? this.#children.length + index : index;
    this.#children.splice(this.#children.indexOf(child), 1);
    this.#children.splice(place, 0, child);
    this.scene?.reorder();
  }

  /** Whether `other` is this node or lies below it. */
  contains(other: Node): boolean {
    let ancestor: Node | undefined = other;
    while (ancestor && ancestor !== this) ancestor = ancestor.parent;
    return ancestor === this;
  }

  /** This node and all below it, in tree order. */
  subtree(): Node[] {
    const nodes: Node[] = [];
    const pending: Node[] = [this];
    for (let node = pending.pop(); node; node = pending.pop()) {
      nodes.push(node);
      for (const child of node.#children.toReversed()) pending.push(child);
    }
    return nodes;
  }

  /** Follows a path such as `../Body`, `%Sword/Tip` or `/root/Level/Door`. "" is this node. */
  findNode(path: string): Node | undefined {
    const names = path.split("/").filter((name) => name !== "");
    let node: Node | undefined = this;
    if (path.startsWith("/")) {
      node = this.scene?.root;
      const [window, rootName] = names.splice(0, 2);
      if (window !== "root" || rootName !== node?.name) return undefined;
    }
    for (const name of names) if (node) node = node.#step(name);
    return node;
  }

  /** Reports a problem with this node, once. */
  warn(message: string): void {
    this.scene?.warn(`${this.parent ? this.path : this.name}: ${message}`);
  }

  #step(name: string): Node | undefined {
    if (name === ".") return this;
    if (name === "..") return this.parent;
    if (!name.startsWith("%")) return this.#children.find((child) => child.name === name);
    const unique = name.slice(1);
    return this.#findOwned(unique) ?? (this.owner ?? this).#findOwned(unique);
  }

  #findOwned(name: string): Node | undefined {
    return this.subtree().find(
      (node) =>
        node.name === name && node.owner === this && node.getBoolean("unique_name_in_owner"),
    );
  }
}
