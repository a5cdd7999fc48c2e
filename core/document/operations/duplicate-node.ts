import type * as Y from "yjs";
import { nodePathOf, type Section } from "../../formats/section.ts";
import { InputError } from "../../variant/input-error.ts";
import { asText } from "../../variant/read.ts";
import { newId } from "../storage/layout.ts";
import { readSections, writeSections } from "../storage/sections.ts";
import { checkPlace, findNode, isNodeWithin } from "./edit-nodes.ts";
import { attachmentsOf } from "./follow-node.ts";
import { childPath, isAtOrBelow, type NodeMove } from "./path-follower.ts";

/** What tells one node from every other, and so cannot be copied. */
const IDENTIFYING = [
  "unique_id",
  "parent_id_path",
  "owner_uid_path",
  "from_uid_path",
  "to_uid_path",
];

/**
 * Puts a copy of a node, its descendants and their connections after it. As in Godot, the copy
 * shares their resources, and no track leads to it.
 */
export function duplicateNode(doc: Y.Doc, id: string, name: string): void {
  const sections = readSections(doc);
  const node = findNode(doc, id);
  const parent = asText(node.attributes.get("parent"));
  if (parent === undefined) throw new InputError("a scene has only one root");
  checkPlace(sections, { name, parent });
  const move = { from: nodePathOf(node), to: childPath(parent, name) };
  const isAttached = (section: Section): boolean =>
    attachmentsOf(section)
      .slice(0, 1)
      .some(([, path]) => isAtOrBelow(path, move.from));

  const below = sections.filter((section) => section.tag === "node" && isAttached(section));
  const attributes = new Map(node.attributes).set("name", name);
  attributes.delete("index");
  const nodes = [{ ...node, attributes }, ...below].map((section) => copyOf(section, move));
  const last = sections.findLastIndex((section) => isNodeWithin(section, move.from));
  const withCopies = sections.flatMap((section, index) => {
    if (index === last) return [section, ...nodes];
    return section.tag !== "node" && isAttached(section)
      ? [section, copyOf(section, move)]
      : section;
  });
  writeSections(doc, withCopies);
}

function copyOf(section: Section, { from, to }: NodeMove): Section {
  const attributes = new Map(
    [...section.attributes].filter(([name]) => !IDENTIFYING.includes(name)),
  );
  for (const [name, path] of attachmentsOf(section)) {
    if (isAtOrBelow(path, from)) attributes.set(name, to + path.slice(from.length));
  }
  const properties = new Map(section.properties);
  properties.delete("unique_name_in_owner");
  return { ...section, id: newId(), attributes, properties };
}
