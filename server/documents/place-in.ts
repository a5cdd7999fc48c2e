import { childMap, type Fields, textField } from "../../core/document/storage/layout.ts";

/** For paging: an entity's place in its collection, which stays the same when others come or go. */
export function placeIn(
  collection: Fields | undefined,
): (item: { readonly id: string }) => string[] {
  return ({ id }) => [textField(childMap(collection, id)!, "order") ?? "", id];
}
