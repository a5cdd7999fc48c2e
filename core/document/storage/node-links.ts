// A file names a node's parent by path. A document names it by id, so that a child added while a
// colleague renames or moves the parent still ends up under it. A parent inside an instanced scene
// has no id here, so a link is the nearest ancestor that has one and the path below that.
import { nodePathOf, type Section } from "../../formats/section.ts";
import { asItems, asText } from "../../variant/read.ts";
import { array, type Variant } from "../../variant/variant.ts";
import { withDistinctNames } from "./entities.ts";

interface Link {
  readonly ancestorId: string;
  readonly below: string;
}

const withPaths = new WeakMap<Section, Section>();

/** Replaces each node's `parent` path with a link. */
export function linkNodes(sections: readonly Section[]): Section[] {
  const idsByPath = new Map<string, string>();
  return sections.map((section) => {
    if (section.tag !== "node") return section;
    const link = findLink(asText(section.attributes.get("parent")), idsByPath);
    if (!idsByPath.has(nodePathOf(section))) idsByPath.set(nodePathOf(section), section.id);
    if (!link) return section;
    return withAttributes(section, { parent: array([link.ancestorId, link.below]) });
  });
}

/**
 * The inverse of `linkNodes`, which also settles concurrent edits: a node goes with its deleted
 * ancestor, siblings get distinct names, parents precede children, and a ring hangs from the root.
 */
export function resolveNodeLinks(sections: readonly Section[]): Section[] {
  const nodes = sections.filter(({ tag }) => tag === "node");
  const links = readLinks(nodes);
  const names = nameSiblings(nodes, links);
  const paths = new Map<string, string>();
  const waiting = new Map<string, Section[]>();
  const resolved: Section[] = [];

  for (const section of sections) {
    const ready = [section];
    for (const next of ready) {
      const link = links.get(next.id);
      const ancestorPath = link && paths.get(link.ancestorId);
      if (link && ancestorPath === undefined) {
        waiting.set(link.ancestorId, [...(waiting.get(link.ancestorId) ?? []), next]);
        continue;
      }
      const placed = link
        ? place(next, joinPath(ancestorPath!, link.below), names.get(next.id)!)
        : next;
      resolved.push(placed);
      if (placed.tag !== "node") continue;
      paths.set(placed.id, nodePathOf(placed));
      for (const child of waiting.get(placed.id) ?? []) ready.push(child);
    }
  }
  return resolved;
}

/** The id that a linked node has for its parent, or for its nearest ancestor in this file. */
export function ancestorIdOf(node: Section): string | undefined {
  return asText(asItems(node.attributes.get("parent"))?.[0]);
}

function findLink(parent: string | undefined, idsByPath: Map<string, string>): Link | undefined {
  if (parent === undefined) return undefined;
  const segments = parent === "." ? [] : parent.split("/");
  for (let count = segments.length; count >= 0; count--) {
    const path = count === 0 ? "." : segments.slice(0, count).join("/");
    const ancestorId = idsByPath.get(path);
    const below = segments.slice(count).join("/");
    // A path with odd spelling, such as "./A", is left as it is.
    if (ancestorId !== undefined && joinPath(path, below) === parent) return { ancestorId, below };
  }
  return undefined;
}

function readLinks(nodes: readonly Section[]): Map<string, Link> {
  const links = new Map<string, Link>();
  for (const node of nodes) {
    const [ancestorId, below] = asItems(node.attributes.get("parent"))?.map(asText) ?? [];
    if (ancestorId !== undefined) links.set(node.id, { ancestorId, below: below ?? "" });
  }
  const root = nodes.find((node) => !links.has(node.id));
  const walkedFrom = new Map<string, string>();
  for (const start of links.keys()) {
    let id = start;
    while (links.has(id) && !walkedFrom.has(id)) {
      walkedFrom.set(id, start);
      id = links.get(id)!.ancestorId;
    }
    if (root && walkedFrom.get(id) === start) links.set(id, { ancestorId: root.id, below: "" });
  }
  return links;
}

function nameSiblings(nodes: readonly Section[], links: Map<string, Link>): Map<string, string> {
  const named = nodes.map(({ id, attributes }) => ({
    id,
    name: asText(attributes.get("name")) ?? "",
  }));
  const families = Map.groupBy(named, ({ id }) => JSON.stringify(links.get(id)));
  return new Map(
    [...families.values()].flatMap(withDistinctNames).map(({ id, name }) => [id, name]),
  );
}

function place(node: Section, parent: string, name: string): Section {
  const known = withPaths.get(node);
  if (known?.attributes.get("parent") === parent && known.attributes.get("name") === name)
    return known;
  const placed = withAttributes(node, { parent, name });
  withPaths.set(node, placed);
  return placed;
}

function withAttributes(section: Section, changes: Record<string, Variant>): Section {
  return { ...section, attributes: new Map([...section.attributes, ...Object.entries(changes)]) };
}

function joinPath(ancestor: string, below: string): string {
  if (below === "") return ancestor;
  return ancestor === "." ? below : `${ancestor}/${below}`;
}
