// When a node is renamed or moved, every path in its file that led to it or from it must follow.
import { nodePathOf, type Section } from "../../formats/section.ts";
import { asText } from "../../variant/read.ts";
import { isCompound, nodePath, type Variant } from "../../variant/variant.ts";
import { referencesIn, referenceTo } from "../resource-uses.ts";

/** Paths from the root of the file. */
export interface NodeMove {
  readonly from: string;
  readonly to: string;
}

type Names = readonly string[];

/** The attributes that hold a path from the root, by the tag of their section. */
const PATH_ATTRIBUTES = new Map([
  ["node", ["parent"]],
  ["connection", ["from", "to"]],
  ["editable", ["path"]],
]);

/** The paths of nodes that a section is attached to. */
export function attachmentsOf({ tag, attributes }: Section): [name: string, path: string][] {
  return (PATH_ATTRIBUTES.get(tag) ?? []).flatMap((name) => {
    const path = asText(attributes.get(name));
    return path === undefined ? [] : [[name, path]];
  });
}

export function isAtOrBelow(path: string, ancestor: string): boolean {
  return ancestor === "." || path === ancestor || path.startsWith(`${ancestor}/`);
}

/** `sections`, with every path rewritten for the move. The node's own name and parent are left. */
export function followNode(sections: readonly Section[], move: NodeMove): Section[] {
  const owners = findOwners(sections);
  const moved = sections.find((other) => other.tag === "node" && nodePathOf(other) === move.from);
  const isUnique = moved?.properties.get("unique_name_in_owner") === true;
  const follow = (base: Names, text: string): string =>
    followPath(base, isUnique ? renameUnique(text, move) : text, move);

  return sections.map((section) => {
    const attachments = attachmentsOf(section).map(
      ([name, path]) => [name, followPath([], path, move)] as const,
    );
    const followed = { ...section, attributes: new Map([...section.attributes, ...attachments]) };
    const owner = owners.get(section);
    if (!owner) return followed;
    const base = walk([], nodePathOf(owner));
    const properties = [...section.properties].map(
      ([name, value]) => [name, mapNodePaths(value, (text) => follow(base, text))] as const,
    );
    const root = walk(base, asText(owner.properties.get("root_node")) ?? "..");
    const clip = section.clip && {
      ...section.clip,
      tracks: section.clip.tracks.map((track) => ({ ...track, path: follow(root, track.path) })),
    };
    return { ...followed, properties: new Map(properties), clip };
  });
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

/** A path that still leads to the same node keeps its spelling. */
function followPath(base: Names, text: string, move: NodeMove): string {
  const [nodes = "", ...subnames] = text.split(":");
  if (nodes === "" || nodes.startsWith("/") || nodes.includes("%")) return text;
  const newBase = afterMove(base, move);
  const target = afterMove(walk(base, nodes), move);
  if (walk(newBase, nodes).join("/") === target.join("/")) return text;
  let shared = 0;
  while (shared < newBase.length && newBase[shared] === target[shared]) shared++;
  const steps = [...newBase.slice(shared).map(() => ".."), ...target.slice(shared)];
  return [steps.join("/") || ".", ...subnames].join(":");
}

function renameUnique(text: string, { from, to }: NodeMove): string {
  const [first = "", ...rest] = text.split(/(?=[/:])/);
  const uniqueName = (path: string): string => `%${path.split("/").at(-1)}`;
  return first === uniqueName(from) ? [uniqueName(to), ...rest].join("") : text;
}

function afterMove(names: Names, { from, to }: NodeMove): Names {
  if (!isAtOrBelow(names.join("/"), from)) return names;
  return [...to.split("/"), ...names.slice(from.split("/").length)];
}

function walk(base: Names, path: string): Names {
  const names = [...base];
  for (const name of path.split("/")) {
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== "." && name !== "") names.push(name);
  }
  return names;
}

function mapNodePaths(value: Variant, change: (text: string) => string): Variant {
  if (!isCompound(value)) return value;
  if (value.type === "NodePath") return nodePath(change(value.text));
  if (value.type === "Array") {
    return { ...value, items: value.items.map((item) => mapNodePaths(item, change)) };
  }
  if (value.type !== "Dictionary") return value;
  return {
    ...value,
    entries: value.entries.map(([key, item]) => [key, mapNodePaths(item, change)]),
  };
}
