import { isModelPath } from "../../formats/project-file.ts";
import { resolveExternalPath } from "../../formats/references.ts";
import { nodePathOf, type Section } from "../../formats/section.ts";
import type { Node } from "../../scene/node.ts";
import type { Connection } from "../../scene/scene.ts";
import { InputError } from "../../variant/input-error.ts";
import { asItems, asNumber, asText } from "../../variant/read.ts";
import { array, isCompound, type Variant } from "../../variant/variant.ts";
import { createNode } from "./classes.ts";
import type { ProjectFiles } from "./project-files.ts";
import type { Place, ResourcePool } from "./resource-pool.ts";

export interface SceneLimits {
  /** How deep scenes may instance scenes, and resources hold resources. */
  readonly maxNesting: number;
  /** How many nodes a scene may have, with all that it instances. */
  readonly maxNodes: number;
}

const MAX_TREE_DEPTH = 1024;

/** Makes the nodes of one scene file, with the scenes that it instances or inherits. */
export class TreeBuilder {
  readonly connections: Connection[] = [];
  readonly warnings: string[] = [];
  readonly #files: ProjectFiles;
  readonly #resources: ResourcePool;
  readonly #limits: SceneLimits;
  /** The files being built, outermost first. */
  readonly #open: string[] = [];
  #nodeCount = 0;

  constructor(files: ProjectFiles, resources: ResourcePool, limits: SceneLimits) {
    this.#files = files;
    this.#resources = resources;
    this.#limits = limits;
  }

  /** The root of the tree; undefined if the file is absent or has no nodes. */
  build(path: string): Node | undefined {
    const sections = this.#files.sectionsOf(path);
    const [first, ...others] = sections.filter(({ tag }) => tag === "node");
    if (!first) return undefined;
    this.#enter(path);
    const place = { path, locals: new Map() };
    const root = this.#create(first, place) ?? createNode("Node", nameOf(first));
    this.#configure(root, first, place);
    const declared = new Map([[first, root]]);
    const byPath = new Map([[".", root]]);
    const find = (nodePath: string): Node | undefined =>
      byPath.get(nodePath) ?? root.findNode(nodePath);
    for (const section of others) {
      const node = this.#place(section, root, find, place);
      if (!node) continue;
      this.#configure(node, section, place);
      declared.set(section, node);
      byPath.set(nodePathOf(section), node);
    }
    for (const [section, node] of declared) linkNodeProperties(node, section);
    for (const section of sections) {
      if (section.tag === "connection") this.#connect(section, find, place);
    }
    this.#open.pop();
    return root;
  }

  #enter(path: string): void {
    const { maxNesting } = this.#limits;
    if (this.#open.includes(path)) {
      const circle = [...this.#open.slice(this.#open.indexOf(path)), path].join(" > ");
      throw new InputError(`${path} instances itself: ${circle}`);
    }
    if (this.#open.push(path) > maxNesting) {
      throw new InputError(`${this.#open[0]}: scenes are nested more than ${maxNesting} deep`);
    }
  }

  /** The node that a section adds, or the one that an instance has made for it already. */
  #place(
    section: Section,
    root: Node,
    find: (path: string) => Node | undefined,
    place: Place,
  ): Node | undefined {
    const parentPath = asText(section.attributes.get("parent")) ?? ".";
    if (parentPath.split("/").length > MAX_TREE_DEPTH) {
      throw new InputError(`${place.path}: nodes are nested more than ${MAX_TREE_DEPTH} deep`);
    }
    const parent = find(parentPath);
    const created = parent && this.#create(section, place);
    const node = created ?? parent?.children.find(({ name }) => name === nameOf(section));
    if (!parent || !node) {
      const gone = parent ? nodePathOf(section) : parentPath;
      this.warnings.push(
        `${place.path}: there is no node ${gone}; what is stored for it is skipped`,
      );
      return undefined;
    }
    if (created) {
      created.owner = root;
      parent.addChild(created);
    }
    const index = Number(section.attributes.get("index") ?? Number.NaN);
    if (index >= 0 && index < parent.children.length) parent.moveChild(node, index);
    return node;
  }

  #create(section: Section, place: Place): Node | undefined {
    const { attributes } = section;
    const instance = attributes.get("instance");
    const type = attributes.has("instance_placeholder")
      ? "InstancePlaceholder"
      : asText(attributes.get("type"));
    if (instance === undefined && type === undefined) return undefined;
    const { maxNodes } = this.#limits;
    if (++this.#nodeCount > maxNodes) {
      throw new InputError(`${this.#open[0]} has more than ${maxNodes} nodes with its instances`);
    }
    if (instance === undefined) return createNode(type!, nameOf(section));
    const path = this.#scenePathOf(instance, place);
    const built = this.build(path);
    const node = built ?? createNode(type ?? standInFor(path, section));
    node.isStandIn ||= !built;
    node.name = nameOf(section);
    return node;
  }

  #scenePathOf(instance: Variant, place: Place): string {
    const isReference = isCompound(instance) && "id" in instance;
    const external = isReference ? this.#resources.sectionOf(instance, place.path) : undefined;
    const path = (external && resolveExternalPath(place.path, external)) ?? "";
    if (this.#files.sectionsOf(path).length === 0) {
      const scene = path || "a scene";
      this.warnings.push(`${place.path}: ${scene} cannot be instanced; a placeholder stands in`);
    }
    return path;
  }

  #configure(node: Node, { attributes, properties }: Section, place: Place): void {
    for (const group of textsOf(attributes.get("groups"))) node.groups.add(group);
    for (const [name, value] of properties) node.store(name, this.#resources.resolve(value, place));
  }

  #connect({ attributes }: Section, find: (path: string) => Node | undefined, place: Place): void {
    const text = (name: string): string => asText(attributes.get(name)) ?? "";
    const [from, to] = [find(text("from")), find(text("to"))];
    if (!from || !to) return;
    this.connections.push({
      from,
      to,
      signal: text("signal"),
      method: text("method"),
      binds: asItems(this.#resources.resolve(attributes.get("binds") ?? null, place)) ?? [],
      unbinds: asNumber(attributes.get("unbinds")) ?? 0,
      flags: asNumber(attributes.get("flags")) ?? 0,
    });
  }
}

function nameOf(section: Section): string {
  return asText(section.attributes.get("name")) ?? "";
}

function textsOf(list: Variant | undefined): string[] {
  return (asItems(list) ?? []).flatMap((item) => asText(item) ?? []);
}

/** The class that a missing scene's root most likely had, so that its place and children hold. */
function standInFor(path: string, { properties }: Section): string {
  if (isModelPath(path) || properties.has("transform")) return "Node3D";
  return properties.has("position") ? "Node2D" : "Node";
}

/** A script's exported nodes are saved as paths, and listed in `node_paths`. */
function linkNodeProperties(node: Node, { attributes, properties }: Section): void {
  const link = (path: Variant | undefined): Variant => {
    const text = asText(path);
    return (text && node.findNode(text)?.asValue) || null;
  };
  for (const name of textsOf(attributes.get("node_paths"))) {
    const items = asItems(properties.get(name));
    node.store(name, items ? array(items.map(link)) : link(properties.get(name)));
  }
}
