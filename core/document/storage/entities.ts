import { childMap, type Fields, listEntities, textField } from "./layout.ts";
import { assignOrders } from "./order.ts";
import { ensureMap, markDeleted, put } from "./write.ts";

/** Makes a collection hold exactly `items`, in their order. `write` fills in each one's fields. */
export function writeEntities<Item extends { readonly id: string }>(
  collection: Fields,
  items: readonly Item[],
  write: (fields: Fields, item: Item) => void,
): void {
  const wanted = new Set(items.map(({ id }) => id));
  for (const { id, fields } of listEntities(collection)) if (!wanted.has(id)) markDeleted(fields);
  const present = items.map(({ id }) => childMap(collection, id));
  const orders = assignOrders(present.map((fields) => fields && textField(fields, "order")));
  for (const [index, item] of items.entries()) {
    const fields = ensureMap(collection, item.id);
    put(fields, "order", orders[index]);
    put(fields, "deleted", undefined);
    write(fields, item);
  }
}

/**
 * Gives every item a name of its own. Two people can pick one name at once (M3): the earlier item
 * keeps it, and the later ones become `name_2`, `name_3` and so on.
 */
export function withDistinctNames<Item extends { readonly name: string }>(
  items: readonly Item[],
): Item[] {
  const taken = new Set(items.map(({ name }) => name));
  const nextNumbers = new Map<string, number>();
  return items.map((item) => {
    let number = nextNumbers.get(item.name);
    if (number === undefined) {
      nextNumbers.set(item.name, 2);
      return item;
    }
    while (taken.has(`${item.name}_${number}`)) number++;
    nextNumbers.set(item.name, number + 1);
    const name = `${item.name}_${number}`;
    taken.add(name);
    return { ...item, name };
  });
}
