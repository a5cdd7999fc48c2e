import type * as Y from "yjs";
import { nodePathOf, type Section } from "../../formats/section.ts";
import { InputError } from "../../variant/input-error.ts";
import { asText } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";
import { NameTakenError, NotFoundError } from "../errors.ts";
import { newId } from "../storage/layout.ts";
import { readSections, writeSections } from "../storage/sections.ts";
import { checkClassName, checkProperties } from "./check.ts";
import { attachmentsOf, followNode, isAtOrBelow } from "./follow-node.ts";

export interface NodePlace {
  readonly name: string;
  /** A path from the root of the file; "." for the root. */
  readonly parent: string;
}

export interface NewNode extends NodePlace {
  readonly type: string;
  readonly properties?: ReadonlyMap<string, Variant>;
}

export function findNode(doc: Y.Doc, id: string): Section {
  const node = readSections(doc).find((section) => section.id === id && section.tag === "node");
  if (!node) throw new NotFoundError(`there is no node with the id "${id}"`);
  return node;
}

/** Adds a node after its siblings, and returns its id. */
export function addNode(
  doc: Y.Doc,
  { name, parent, type, properties = new Map() }: NewNode,
): string {
  const sections = readSections(doc);
  checkClassName(type);
  checkPlace(sections, { name, parent });
  checkProperties(doc, properties);
  const attributes = new Map(Object.entries({ name, type, parent }));
  const node = { id: newId(), tag: "node", attributes, properties };
  writeSections(doc, insertBelow(sections, parent, [node]));
  return node.id;
}

/** Renames a node or gives it another parent. Tracks, paths and connections in the file follow. */
export function moveNode(doc: Y.Doc, id: string, place: Partial<NodePlace>): void {
  const sections = readSections(doc);
  const node = findNode(doc, id);
  const oldParent = asText(node.attributes.get("parent"));
  const { name = asText(node.attributes.get("name"))!, parent = oldParent } = place;
  const placed = (section: Section): Section => {
    if (section.id !== id) return section;
    const attributes = new Map(section.attributes).set("name", name);
    return { ...section, attributes: parent ? attributes.set("parent", parent) : attributes };
  };
  if (parent === undefined) {
    checkNodeName(name);
    writeSections(doc, sections.map(placed));
    return;
  }

  const move = { from: nodePathOf(node), to: nodePathOf(placed(node)) };
  if (move.from === move.to) return;
  if (isAtOrBelow(parent, move.from)) throw new InputError("a node cannot go below itself");
  if (!node.attributes.has("type") && !node.attributes.has("instance")) {
    throw new InputError(`${move.from} belongs to an instanced scene: move or rename it there`);
  }
  checkPlace(sections, { name, parent });
  const followed = followNode(sections, move).map(placed);
  const branch = new Set(followed.filter((section) => isNodeWithin(section, move.to)));
  const others = followed.filter((section) => !branch.has(section));
  writeSections(doc, parent === oldParent ? followed : insertBelow(others, parent, [...branch]));
}

/** Deletes a node with its descendants and their connections. Tracks that led to them stay. */
export function deleteNode(doc: Y.Doc, id: string): void {
  const path = nodePathOf(findNode(doc, id));
  if (path === ".") throw new InputError("a scene needs its root: delete the file instead");
  const stays = (section: Section): boolean =>
    section.id !== id && !attachmentsOf(section).some(([, target]) => isAtOrBelow(target, path));
  writeSections(doc, readSections(doc).filter(stays));
}

function insertBelow(sections: readonly Section[], parent: string, nodes: Section[]): Section[] {
  const last = sections.findLastIndex((section) => isNodeWithin(section, parent));
  return sections.toSpliced(last + 1, 0, ...nodes);
}

function isNodeWithin(section: Section, ancestor: string): boolean {
  return section.tag === "node" && isAtOrBelow(nodePathOf(section), ancestor);
}

function checkPlace(sections: readonly Section[], { name, parent }: NodePlace): void {
  checkNodeName(name);
  const nodes = sections.filter(({ tag }) => tag === "node");
  const paths = new Set(nodes.map(nodePathOf));
  if (!paths.has(parent) && !mayBeInstanced(nodes, parent)) {
    throw new InputError(`the file has no node at "${parent}"`);
  }
  if (paths.has(parent === "." ? name : `${parent}/${name}`)) {
    throw new NameTakenError(`"${parent}" already has a child named "${name}"`);
  }
}

/** The nodes of an instanced scene or model, such as its skeleton, are not listed in this file. */
function mayBeInstanced(nodes: readonly Section[], path: string): boolean {
  if (path.split("/").some((name) => !isNodeName(name))) return false;
  return nodes.some(
    (node) => node.attributes.has("instance") && isAtOrBelow(path, nodePathOf(node)),
  );
}

function checkNodeName(name: string): void {
  if (isNodeName(name)) return;
  throw new InputError(`"${name}" cannot name a node: it must not be empty or contain . : @ / " %`);
}

function isNodeName(name: string): boolean {
  return /^[^.:@/"%]+$/.test(name);
}
