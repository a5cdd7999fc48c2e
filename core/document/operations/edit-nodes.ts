import type * as Y from "yjs";
import { makeSection, nodePathOf, type Section } from "../../formats/section.ts";
import { InputError } from "../../variant/input-error.ts";
import { asText } from "../../variant/read.ts";
import type { Variant } from "../../variant/variant.ts";
import { NameTakenError, NotFoundError } from "../errors.ts";
import { newId } from "../storage/layout.ts";
import { readSections, writeSections } from "../storage/sections.ts";
import { checkClassName, checkProperties } from "./check.ts";
import { linkResource } from "./edit-resources.ts";
import { attachmentsOf, followNode } from "./follow-node.ts";
import { childPath, isAtOrBelow } from "./path-follower.ts";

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

/** Adds an instance of the scene or model at the project path `path`, and returns its id. */
export function addInstance(doc: Y.Doc, { name, parent }: NodePlace, path: string): string {
  checkPlace(readSections(doc), { name, parent });
  return doc.transact(() => {
    const instance = linkResource(doc, { type: "PackedScene", path }).reference;
    const node = makeSection(newId(), "node", { name, parent, instance }, {});
    writeSections(doc, insertBelow(readSections(doc), parent, [node]));
    return node.id;
  });
}

/**
 * The id of the section for the node at `path`. One is added for a node of an instanced scene, and
 * the `instances` around it are marked as editable: Godot would otherwise drop it when it saves.
 */
export function ensureNodeSection(doc: Y.Doc, path: string, instances: readonly string[]): string {
  const sections = readSections(doc);
  const known = sections.find((section) => section.tag === "node" && nodePathOf(section) === path);
  if (known) return known.id;
  const names = path.split("/");
  const place = { name: names.pop()!, parent: names.join("/") || "." };
  const nodes = sections.filter(({ tag }) => tag === "node");
  if (!mayBeInstanced(nodes, path)) throw new NotFoundError(`the file has no node at "${path}"`);
  const node = makeSection(newId(), "node", place, {});
  const marked = sections
    .filter(({ tag }) => tag === "editable")
    .map(({ attributes }) => attributes.get("path"));
  const marks = instances
    .filter((instance) => !marked.includes(instance))
    .map((instance) => makeSection(newId(), "editable", { path: instance }, {}));
  const firstBelow = sections.findIndex((section) => isNodeWithin(section, path));
  const placed =
    firstBelow < 0
      ? insertBelow(sections, place.parent, [node])
      : sections.toSpliced(firstBelow, 0, node);
  writeSections(doc, [...placed, ...marks]);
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
  if (node.properties.get("unique_name_in_owner") === true) checkUniqueName(sections, id, name);
  const followed = followNode(sections, move).map(placed);
  const branch = new Set(followed.filter((section) => isNodeWithin(section, move.to)));
  const others = followed.filter((section) => !branch.has(section));
  writeSections(doc, parent === oldParent ? followed : insertBelow(others, parent, [...branch]));
}

/** Swaps a node, and all below it, with the sibling before or after it. Does nothing at an end. */
export function reorderNode(doc: Y.Doc, id: string, direction: 1 | -1): void {
  const sections = readSections(doc);
  const node = findNode(doc, id);
  const siblings = sections.filter(
    ({ tag, attributes }) =>
      tag === "node" && attributes.get("parent") === node.attributes.get("parent"),
  );
  const other = siblings[siblings.indexOf(node) + direction];
  if (!other) return;
  const [first, second] = direction > 0 ? [node, other] : [other, node];
  const branch = new Set(sections.filter((section) => isNodeWithin(section, nodePathOf(second))));
  const others = sections.filter((section) => !branch.has(section));
  writeSections(doc, others.toSpliced(others.indexOf(first), 0, ...branch));
}

/** Deletes a node with its descendants and their connections. Tracks that led to them stay. */
export function deleteNode(doc: Y.Doc, id: string): void {
  const path = nodePathOf(findNode(doc, id));
  if (path === ".") throw new InputError("a scene needs its root: delete the file instead");
  const stays = (section: Section): boolean =>
    section.id !== id && !attachmentsOf(section).some(([, target]) => isAtOrBelow(target, path));
  writeSections(doc, readSections(doc).filter(stays));
}

/** Refuses a second node that `%name` would lead to. */
export function checkUniqueName(sections: readonly Section[], id: string, name: string): void {
  const rival = sections.find(
    (other) =>
      other.id !== id &&
      other.attributes.get("name") === name &&
      other.properties.get("unique_name_in_owner") === true,
  );
  if (rival) throw new NameTakenError(`%${name} already stands for ${nodePathOf(rival)}`);
}

/** After the last node below `parent`, or below the instance that `parent` is a part of. */
function insertBelow(sections: readonly Section[], parent: string, nodes: Section[]): Section[] {
  const last = sections.findLastIndex((section) => isNodeWithin(section, parent));
  if (last >= 0 || parent === ".") return sections.toSpliced(last + 1, 0, ...nodes);
  return insertBelow(sections, parent.split("/").slice(0, -1).join("/") || ".", nodes);
}

export function isNodeWithin(section: Section, ancestor: string): boolean {
  return section.tag === "node" && isAtOrBelow(nodePathOf(section), ancestor);
}

export function checkPlace(sections: readonly Section[], { name, parent }: NodePlace): void {
  checkNodeName(name);
  const nodes = sections.filter(({ tag }) => tag === "node");
  const paths = new Set(nodes.map(nodePathOf));
  if (!paths.has(parent) && !mayBeInstanced(nodes, parent)) {
    throw new InputError(`the file has no node at "${parent}"`);
  }
  if (paths.has(childPath(parent, name))) {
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
