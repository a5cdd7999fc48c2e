// The nodes of a blend tree, the states of a machine and the points of a blend space.
import type * as Y from "yjs";
import { MAX_POINTS } from "../../tree/space/blend-space.ts";
import { InputError } from "../../variant/input-error.ts";
import { math, type Variant } from "../../variant/variant.ts";
import { NameTakenError } from "../errors.ts";
import { type Link, type Member, renameEnds } from "../graph-parts.ts";
import {
  changeGraph,
  findGraph,
  findMember,
  replaceProperties,
  type StoredGraph,
} from "./change-graph.ts";
import { checkFinite } from "./check.ts";
import { addResource, type NewResource } from "./edit-sections.ts";
import { renumberTriangles } from "./edit-triangles.ts";
import { findSection } from "./find.ts";

/** The kinds that need no input: only they can be a root, a state or a blend point. */
export const ROOT_NODE_TYPES: readonly string[] = [
  "AnimationNodeStateMachine",
  "AnimationNodeBlendTree",
  "AnimationNodeBlendSpace1D",
  "AnimationNodeBlendSpace2D",
  "AnimationNodeAnimation",
];

interface NewGraphNode extends Pick<NewResource, "type" | "properties"> {
  /** A number is added if it is taken. */
  readonly name: string;
  readonly position: readonly number[];
}

/** The name that each member has after an edit; undefined for one that is gone. */
export type Renaming = (name: string) => string | undefined;

/** Returns the name that the node got. */
export function addGraphNode(doc: Y.Doc, graphId: string, node: NewGraphNode): string {
  const graph = findGraph(doc, graphId);
  const { layout, members } = graph;
  if (layout.kind !== "blendTree" && !ROOT_NODE_TYPES.includes(node.type)) {
    throw new InputError(`an ${node.type} needs inputs, so it belongs in a blend tree`);
  }
  if (layout.kind === "blendSpace" && members.length >= MAX_POINTS) {
    throw new InputError(`a blend space holds at most ${MAX_POINTS} points`);
  }
  const name = layout.kind === "blendSpace" ? String(members.length) : freeName(graph, node.name);
  const position = positionIn(graph, node.position);
  doc.transact(() => {
    const { reference } = addResource(doc, { ...node, usedBy: graphId });
    const properties = new Map([
      ["node", reference],
      [layout.position, position],
    ]);
    changeGraph(doc, graph, { members: [...members, { name, properties }] });
  });
  return name;
}

export function moveGraphNodes(
  doc: Y.Doc,
  graphId: string,
  positions: ReadonlyMap<string, readonly number[]>,
): void {
  const graph = findGraph(doc, graphId);
  const members = new Map(graph.members.map((member) => [member.name, member]));
  for (const [name, position] of positions) {
    const properties = new Map(findMember(graph, name).properties);
    properties.set(graph.layout.position, positionIn(graph, position));
    members.set(name, { name, properties });
  }
  changeGraph(doc, graph, { members: [...members.values()] });
}

/** Its wires or transitions follow. Pass the result to `followGraphNodes`. */
export function renameGraphNode(doc: Y.Doc, graphId: string, old: string, name: string): Renaming {
  const graph = findGraph(doc, graphId);
  if (graph.layout.kind === "blendSpace") throw new InputError("a blend point has no name");
  checkIsOwn(graph, old);
  checkName(name);
  if (name !== old && isTaken(graph, name)) {
    throw new NameTakenError(`the graph already has a node named "${name}"`);
  }
  const renaming: Renaming = (other) => (other === old ? name : other);
  changeGraph(doc, graph, renamedParts(graph, renaming));
  return renaming;
}

/** Their wires, transitions and triangles go too. Pass the result to `followGraphNodes`. */
export function deleteGraphNodes(doc: Y.Doc, graphId: string, names: readonly string[]): Renaming {
  const graph = findGraph(doc, graphId);
  for (const name of names) checkIsOwn(graph, name);
  const rest = graph.members.map(({ name }) => name).filter((name) => !names.includes(name));
  const renaming: Renaming = (name) => {
    if (names.includes(name)) return undefined;
    return graph.layout.kind === "blendSpace" && rest.includes(name)
      ? String(rest.indexOf(name))
      : name;
  };
  const settings = renumberTriangles(graph.settings, renaming);
  changeGraph(doc, graph, { ...renamedParts(graph, renaming), settings });
  return renaming;
}

/** Keeps an AnimationTree's stored parameters with their nodes. `prefix` is like `parameters/Walk/`. */
export function followGraphNodes(
  doc: Y.Doc,
  treeId: string,
  prefix: string,
  renaming: Renaming,
): void {
  const properties = [...findSection(doc, treeId).section.properties].flatMap(([path, value]) => {
    const followed = followParameter(path, prefix, renaming);
    return followed === undefined ? [] : [[followed, value] as const];
  });
  replaceProperties(doc, treeId, new Map(properties));
}

/** The name of one parameter after such an edit. */
export function followParameter(
  path: string,
  prefix: string,
  renaming: Renaming,
): string | undefined {
  const [member = "", ...rest] = path.slice(prefix.length).split("/");
  if (!path.startsWith(prefix) || rest.length === 0) return path;
  const name = renaming(member);
  return name === undefined ? undefined : prefix + [name, ...rest].join("/");
}

/** Gives a node or resource a new embedded resource, or none, in place of the one that it had. */
export function replaceResource(
  doc: Y.Doc,
  sectionId: string,
  property: string,
  resource: Pick<NewResource, "type" | "properties"> | undefined,
): void {
  const properties = new Map(findSection(doc, sectionId).section.properties);
  doc.transact(() => {
    const added = resource && addResource(doc, { ...resource, usedBy: sectionId });
    if (added) properties.set(property, added.reference);
    else properties.delete(property);
    replaceProperties(doc, sectionId, properties);
  });
}

function renamedParts(
  { members, links, layout }: StoredGraph,
  renaming: Renaming,
): { members: Member[]; links: Link[] } {
  return {
    members: members.flatMap((member) => {
      const name = renaming(member.name);
      return name === undefined ? [] : { ...member, name };
    }),
    links: links
      .map((link) => renameEnds(layout, link, renaming))
      .filter((link) => link !== undefined),
  };
}

function positionIn({ type }: StoredGraph, [x = 0, y = 0]: readonly number[]): Variant {
  checkFinite("a position", x);
  checkFinite("a position", y);
  return type === "AnimationNodeBlendSpace1D" ? x : math("Vector2", [x, y]);
}

function freeName(graph: StoredGraph, wanted: string): string {
  checkName(wanted);
  let name = wanted;
  for (let number = 2; isTaken(graph, name); number++) name = `${wanted} ${number}`;
  return name;
}

function isTaken({ members, layout }: StoredGraph, name: string): boolean {
  return layout.fixedNames.includes(name) || members.some((member) => member.name === name);
}

function checkIsOwn(graph: StoredGraph, name: string): void {
  findMember(graph, name);
  if (graph.layout.fixedNames.includes(name)) {
    throw new InputError(`${name} is built in: it can only be moved`);
  }
}

function checkName(name: string): void {
  if (name.trim() === "" || /[/:.\p{Cc}]/u.test(name)) {
    throw new InputError(`"${name}" cannot name a node: it must not be empty or contain / : or .`);
  }
}
