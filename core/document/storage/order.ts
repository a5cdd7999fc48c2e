import { generateKeyBetween, generateNKeysBetween } from "fractional-indexing";
import { type Entity, textField } from "./layout.ts";

/** A fractional index that puts an item at `position` among `siblings`. */
export function orderAt(siblings: readonly Entity[], position: number): string {
  const orders = siblings.map(({ fields }) => textField(fields, "order"));
  return orderAmong(orders, position);
}

/** The same, given the siblings' indices, ascending. */
export function orderAmong(orders: readonly (string | undefined)[], position: number): string {
  const before = orders.slice(0, position).findLast(isOrder) ?? null;
  // Concurrent insertions can leave equal indices, with no room between them.
  const after = orders.slice(position).find((order) => isOrder(order) && order > (before ?? ""));
  return generateKeyBetween(before, after ?? null);
}

/**
 * Ascending indices for a list, given those that its items have now. Where these still ascend they
 * stay, so that only the items that moved are written.
 */
export function assignOrders(present: readonly (string | undefined)[]): string[] {
  const orders: string[] = [];
  const fillUpTo = (index: number, next: string | null): void => {
    const made = generateNKeysBetween(orders.at(-1) ?? null, next, index - orders.length);
    for (const order of made) orders.push(order);
  };
  for (const [index, order] of present.entries()) {
    if (!isOrder(order) || order <= (orders.at(-1) ?? "")) continue;
    fillUpTo(index, order);
    orders.push(order);
  }
  fillUpTo(present.length, null);
  return orders;
}

function isOrder(order: string | undefined): order is string {
  if (order === undefined || !/^[A-Za-z][\dA-Za-z]{1,999}$/.test(order)) return false;
  try {
    generateKeyBetween(order, null);
    return true;
  } catch {
    return false;
  }
}
