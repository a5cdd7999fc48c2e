// A blend tree, state machine or blend space keeps its structure in flat properties. Storage, merges
// and edits all take those apart, and put them together again, here.
import { asNumber, asText } from "../variant/read.ts";
import { array, isCompound, type Variant } from "../variant/variant.ts";

/** A node of a blend tree, a state, or a blend point, whose name is its index. */
export interface Member {
  readonly name: string;
  /** `node`, and `position` or `pos`. */
  readonly properties: ReadonlyMap<string, Variant>;
}

/** A wire as `[consumer, input, source]`, or a transition as `[from, to, settings]`. */
export type Link = readonly Variant[];

export interface GraphParts {
  readonly members: readonly Member[];
  readonly links: readonly Link[];
  /** The other properties. `STRUCTURE` keeps the place of the members and links among them. */
  readonly settings: ReadonlyMap<string, Variant>;
}

export interface GraphLayout {
  readonly kind: "blendTree" | "stateMachine" | "blendSpace";
  /** What a member's properties begin with, before its name. */
  readonly prefix: string;
  readonly position: string;
  /** The members that every such graph has. */
  readonly fixedNames: readonly string[];
  readonly linkList?: string;
  /** Where a link names the member that it leaves, and the one that it reaches. */
  readonly ends: readonly [from: number, to: number];
}

const STRUCTURE = "(structure)";
const LINK_SIZE = 3;

const BLEND_SPACE: GraphLayout = {
  kind: "blendSpace",
  prefix: "blend_point_",
  position: "pos",
  fixedNames: [],
  ends: [0, 1],
};

const LAYOUTS = new Map<string | undefined, GraphLayout>([
  ["AnimationNodeBlendSpace1D", BLEND_SPACE],
  ["AnimationNodeBlendSpace2D", BLEND_SPACE],
  [
    "AnimationNodeBlendTree",
    {
      kind: "blendTree",
      prefix: "nodes/",
      position: "position",
      fixedNames: ["output"],
      linkList: "node_connections",
      ends: [2, 0],
    },
  ],
  [
    "AnimationNodeStateMachine",
    {
      kind: "stateMachine",
      prefix: "states/",
      position: "position",
      fixedNames: ["Start", "End"],
      linkList: "transitions",
      ends: [0, 1],
    },
  ],
]);

/** Undefined for a class that holds no graph. */
export function graphLayoutOf(type: string | undefined): GraphLayout | undefined {
  return LAYOUTS.get(type);
}

export function endsOf({ ends }: GraphLayout, link: Link): [from: string, to: string] {
  return [asText(link[ends[0]]) ?? "", asText(link[ends[1]]) ?? ""];
}

/** A graph has room for one link under each name: one wire an input, one transition a way. */
export function linkName(layout: GraphLayout, link: Link): string {
  const [from, to] = endsOf(layout, link);
  return layout.kind === "blendTree" ? `${to}/${asNumber(link[1])}` : `${from}/${to}`;
}

/** Gives a link other ends, spelled as its own were. Undefined if `rename` drops either. */
export function renameEnds(
  { ends }: GraphLayout,
  link: Link,
  rename: (name: string) => string | undefined,
): Link | undefined {
  const renamed = [...link];
  for (const at of ends) {
    const end = link[at];
    const text = rename(asText(end) ?? "");
    if (text === undefined) return undefined;
    renamed[at] = isCompound(end) && "text" in end ? { ...end, text } : text;
  }
  return renamed;
}

/** The links of a list that are whole, and of those under one name the last. */
export function listLinks(layout: GraphLayout, list: Variant | undefined): Link[] {
  const items = isCompound(list) && list.type === "Array" ? list.items : [];
  const links = Array.from({ length: Math.ceil(items.length / LINK_SIZE) }, (_, index) =>
    items.slice(index * LINK_SIZE, (index + 1) * LINK_SIZE),
  ).filter((link) => isLink(layout, link));
  return [...new Map(links.map((link) => [linkName(layout, link), link])).values()];
}

export function isLink({ ends }: GraphLayout, items: readonly Variant[]): boolean {
  return items.length === LINK_SIZE && ends.every((at) => asText(items[at]) !== undefined);
}

/** A damaged list of links, or blend points with gaps in their numbers, stay among the settings. */
export function splitGraph(
  layout: GraphLayout,
  properties: ReadonlyMap<string, Variant>,
): GraphParts {
  const members = findMembers(layout, properties);
  const links = soundLinks(layout, layout.linkList && properties.get(layout.linkList));
  const structure = structureOf(layout, { members, links });
  const settings = new Map<string, Variant>();
  for (const [name, value] of properties) {
    if (structure.has(name)) settings.set(STRUCTURE, null);
    else settings.set(name, value);
  }
  return { members, links, settings };
}

/** Members come before the links that name them, as Godot needs in order to load a file. */
export function joinGraph(layout: GraphLayout, parts: GraphParts): Map<string, Variant> {
  const structure = structureOf(layout, parts);
  const settings = [...parts.settings].filter(([name]) => !structure.has(name));
  const place = settings.findIndex(([name]) => name === STRUCTURE);
  if (place >= 0) return new Map(settings.toSpliced(place, 1, ...structure));
  // Triangles must follow their points.
  const isFirst = layout.kind === "blendSpace";
  return new Map(isFirst ? [...structure, ...settings] : [...settings, ...structure]);
}

function structureOf(
  { kind, prefix, linkList }: GraphLayout,
  { members, links }: Omit<GraphParts, "settings">,
): Map<string, Variant> {
  const structure = new Map<string, Variant>();
  for (const [index, { name, properties }] of members.entries()) {
    const group = `${prefix}${kind === "blendSpace" ? index : name}`;
    for (const [property, value] of properties) structure.set(`${group}/${property}`, value);
  }
  if (linkList && links.length > 0) structure.set(linkList, array(links.flat()));
  return structure;
}

function findMembers(layout: GraphLayout, properties: ReadonlyMap<string, Variant>): Member[] {
  const found = new Map<string, Map<string, Variant>>();
  for (const [path, value] of properties) {
    const [name, property, ...rest] = path.slice(layout.prefix.length).split("/");
    if (!path.startsWith(layout.prefix) || !name || !property || rest.length > 0) continue;
    found.set(name, (found.get(name) ?? new Map<string, Variant>()).set(property, value));
  }
  const members = [...found].map(([name, own]) => ({ name, properties: own }));
  if (layout.kind !== "blendSpace") return members;
  members.sort((a, b) => Number(a.name) - Number(b.name));
  return members.every(({ name }, index) => name === String(index)) ? members : [];
}

function soundLinks(layout: GraphLayout, list: Variant | undefined): Link[] {
  if (!isCompound(list) || list.type !== "Array" || list.typing !== undefined) return [];
  const links = listLinks(layout, list);
  return links.length * LINK_SIZE === list.items.length ? links : [];
}
