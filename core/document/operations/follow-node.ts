// When a node is renamed or moved, every path in its file that led to it or from it must follow.
import { nodePathOf, type Section } from "../../formats/section.ts";
import { asText } from "../../variant/read.ts";
import { isCompound, nodePath, type Variant } from "../../variant/variant.ts";
import { referencesIn, referenceTo } from "../resource-uses.ts";
import { type NodeMove, PathFollower } from "./path-follower.ts";

/** The attributes that hold a path from the root, by the tag of their section. */
const PATH_ATTRIBUTES = new Map([
  ["node", ["parent"]],
  ["connection", ["from", "to"]],
  ["editable", ["path"]],
]);

/** Properties whose paths, which may be plain strings, count from where another property leads. */
const INDIRECT_PATHS = new Map([
  ["root_motion_track", "root_node"],
  ["filters", "root_node"],
  ["bones", "skeleton"],
]);

const DEFAULT_ROOT = "..";

/** The paths of nodes that a section is attached to. */
export function attachmentsOf({ tag, attributes }: Section): [name: string, path: string][] {
  return (PATH_ATTRIBUTES.get(tag) ?? []).flatMap((name) => {
    const path = asText(attributes.get(name));
    return path === undefined ? [] : [[name, path]];
  });
}

/** `sections`, with every path rewritten for the move. The node's own name and parent are left. */
export function followNode(sections: readonly Section[], move: NodeMove): Section[] {
  const owners = findOwners(sections);
  const paths = new PathFollower(sections, move);
  return sections.map((section) => {
    const attachments = attachmentsOf(section).map(
      ([name, path]) => [name, paths.follow(".", path)] as const,
    );
    const followed = { ...section, attributes: new Map([...section.attributes, ...attachments]) };
    const owner = owners.get(section);
    if (!owner) return followed;
    const root = targetOf(owner, "root_node", paths)!;
    const clip = section.clip && {
      ...section.clip,
      tracks: section.clip.tracks.map((track) => ({
        ...track,
        path: paths.follow(root, track.path),
      })),
    };
    return { ...followed, properties: followProperties(section, owner, paths), clip };
  });
}

function followProperties(
  { attributes, properties }: Section,
  owner: Section,
  paths: PathFollower,
): Map<string, Variant> {
  const base = nodePathOf(owner);
  const followed = [...properties].map(([name, value]): [string, Variant] => {
    const indirect = targetOf(owner, INDIRECT_PATHS.get(name), paths);
    const follow = (item: Variant): Variant => {
      if (typeof item === "string") return indirect ? paths.follow(indirect, item) : item;
      const isPath = isCompound(item) && item.type === "NodePath";
      return isPath ? nodePath(paths.follow(indirect ?? base, item.text)) : item;
    };
    return [name, mapItems(value, follow)];
  });
  // A file leaves out the default, which a player that has moved can no longer rely on.
  const isMixer = /^Animation(Player|Tree)$/.test(asText(attributes.get("type")) ?? "");
  const root = paths.follow(base, DEFAULT_ROOT);
  if (isMixer && !properties.has("root_node") && root !== DEFAULT_ROOT) {
    followed.unshift(["root_node", nodePath(root)]);
  }
  return new Map(followed);
}

/** Where a property of a node leads, from the root of the file. */
function targetOf(
  node: Section,
  property: string | undefined,
  paths: PathFollower,
): string | undefined {
  const stored = asText(node.properties.get(property ?? ""));
  const path = stored ?? (property === "root_node" ? DEFAULT_ROOT : undefined);
  return path === undefined ? undefined : paths.resolve(nodePathOf(node), path);
}

/** The node from which each section's paths count: itself, or the first that uses the resource. */
function findOwners(sections: readonly Section[]): Map<Section, Section> {
  const embedded = sections.filter(({ tag }) => tag === "sub_resource");
  const resources = new Map(embedded.map((section) => [referenceTo(section), section]));
  const owners = new Map<Section, Section>();
  for (const node of sections.filter(({ tag }) => tag === "node")) {
    const reached = [node];
    for (const section of reached) {
      if (owners.has(section)) continue;
      owners.set(section, node);
      for (const name of referencesIn(section)) {
        if (resources.has(name)) reached.push(resources.get(name)!);
      }
    }
  }
  return owners;
}

function mapItems(value: Variant, change: (item: Variant) => Variant): Variant {
  if (isCompound(value) && value.type === "Array") {
    return { ...value, items: value.items.map((item) => mapItems(item, change)) };
  }
  if (!isCompound(value) || value.type !== "Dictionary") return change(value);
  return { ...value, entries: value.entries.map(([key, item]) => [key, mapItems(item, change)]) };
}
