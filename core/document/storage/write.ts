import { equalityDeep } from "lib0/function";
import * as Y from "yjs";
import { forgetReadings } from "./cache.ts";
import { childMap, type Fields } from "./layout.ts";

/** Sets a field, or removes it for undefined. Writing what is there already changes nothing. */
export function put(fields: Fields, name: string, value: unknown): void {
  const old = fields.get(name);
  if (old === value || (!(old instanceof Y.AbstractType) && equalityDeep(old, value))) return;
  if (value === undefined) fields.delete(name);
  else fields.set(name, value);
  forgetReadings(fields);
}

/**
 * The map under `name`. It is made along with its parent, since two writers who each made one
 * would lose a side; later, this makes one only to mend what a bad writer broke.
 */
export function ensureMap(parent: Fields, name: string): Fields {
  const existing = childMap(parent, name);
  if (existing) return existing;
  const made: Fields = new Y.Map();
  put(parent, name, made);
  return made;
}

/** Deleting leaves a mark, so that it wins over a concurrent edit (M3) and can be undone. */
export function markDeleted(entity: Fields): void {
  put(entity, "deleted", true);
}
