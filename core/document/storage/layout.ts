// The Y.Doc of one file; docs/documents.md describes every field. Any writer can put anything
// anywhere, so whatever is read here is `unknown` until checked (D3).
import { uint32 } from "lib0/random";
import * as Y from "yjs";

/** Raise this with any change that older stored documents need a migration for. */
export const DOCUMENT_FORMAT_VERSION = 1;

export type Fields = Y.Map<unknown>;

/** A section, track, marker or library entry: a map of fields under a stable id. */
export interface Entity {
  readonly id: string;
  readonly fields: Fields;
}

export function metaOf(doc: Y.Doc): Fields {
  return doc.getMap("meta");
}

/** The path of a document's file in its project. */
export function pathOf(doc: Y.Doc): string {
  return textField(metaOf(doc), "path") ?? "";
}

export function sectionsOf(doc: Y.Doc): Fields {
  return doc.getMap("sections");
}

/** The source of a script document. Its line ends are "\n". */
export function scriptTextOf(doc: Y.Doc): Y.Text {
  return doc.getText("script");
}

export function childMap(parent: Fields | undefined, name: string): Fields | undefined {
  const child = parent?.get(name);
  return child instanceof Y.Map ? child : undefined;
}

/** The entity with this id, unless it is deleted. */
export function findEntity(collection: Fields | undefined, id: string): Fields | undefined {
  const fields = childMap(collection, id);
  return fields?.get("deleted") === true ? undefined : fields;
}

/** The entities that are not deleted, in their order. */
export function listEntities(collection: Fields | undefined): Entity[] {
  const entities = [...(collection?.keys() ?? [])].flatMap((id) => {
    const fields = findEntity(collection, id);
    return fields ? { id, fields, order: textField(fields, "order") ?? "" } : [];
  });
  return entities.sort((a, b) => compareText(a.order, b.order) || compareText(a.id, b.id));
}

export function textField(fields: Fields, name: string): string | undefined {
  const value = fields.get(name);
  return typeof value === "string" ? value : undefined;
}

/** By code unit, which is the same on every machine. */
export function compareText(a: string, b: string): number {
  if (a === b) return 0;
  return a < b ? -1 : 1;
}

/** 64 random bits. The ids that a file's reader gives are shorter, so the two never meet. */
export function newId(): string {
  const half = (): string => uint32().toString(36).padStart(7, "0");
  return half() + half();
}

/** The id under which an entity stands in its collection. */
export function idOf(entity: Fields): string {
  return entity._item?.parentSub ?? "";
}
