// A section's attributes and properties: maps from a name to `[order, literal]`.
import { variantsEqual } from "../../variant/equals.ts";
import type { Variant } from "../../variant/variant.ts";
import { cached } from "./cache.ts";
import { compareText, type Fields } from "./layout.ts";
import { loadValue, storeValue } from "./literals.ts";
import { assignOrders, orderAmong } from "./order.ts";
import { put } from "./write.ts";

/** A mesh's literal can be megabytes long: parse it once, not whenever a neighbour changes. */
const parsed = new WeakMap<readonly unknown[], Variant | undefined>();

export const readNamedValues = cached((stored: Fields): ReadonlyMap<string, Variant> => {
  const entries = [...stored.entries()].flatMap(([name, entry]) => {
    if (!Array.isArray(entry)) return [];
    if (!parsed.has(entry)) parsed.set(entry, loadValue(entry[1]));
    const value = parsed.get(entry);
    return value === undefined ? [] : { name, value, order: orderOf(stored, name) ?? "" };
  });
  entries.sort((a, b) => compareText(a.order, b.order) || compareText(a.name, b.name));
  return new Map(entries.map(({ name, value }) => [name, value]));
});

/** Sets one value, or removes it for undefined. A new name goes last. */
export function putNamedValue(stored: Fields, name: string, value: Variant | undefined): void {
  if (value === undefined) {
    put(stored, name, undefined);
    return;
  }
  const orders = [...readNamedValues(stored).keys()].map((other) => orderOf(stored, other));
  put(stored, name, [
    orderOf(stored, name) ?? orderAmong(orders, orders.length),
    storeValue(value),
  ]);
}

/** Makes the map hold exactly `values`, in their order. */
export function writeNamedValues(stored: Fields, values: ReadonlyMap<string, Variant>): void {
  const present = readNamedValues(stored);
  for (const name of [...stored.keys()]) if (!values.has(name)) put(stored, name, undefined);
  const orders = assignOrders([...values.keys()].map((name) => orderOf(stored, name)));
  for (const [index, [name, value]] of [...values].entries()) {
    if (orders[index] === orderOf(stored, name) && variantsEqual(present.get(name), value))
      continue;
    put(stored, name, [orders[index], storeValue(value)]);
  }
}

function orderOf(stored: Fields, name: string): string | undefined {
  const entry = stored.get(name);
  return Array.isArray(entry) && typeof entry[0] === "string" ? entry[0] : undefined;
}
