export interface TreeItem<T> {
  readonly id: string;
  readonly children?: readonly T[];
}

export interface TreeRow<T> {
  readonly item: T;
  readonly depth: number;
  readonly parent?: TreeRow<T>;
  /** Undefined for an item with no children. */
  readonly isOpen?: boolean;
}

/** The rows that show, from the top down. */
export function flattenTree<T extends TreeItem<T>>(
  roots: readonly T[],
  isOpen: (item: T) => boolean,
): TreeRow<T>[] {
  const rows: TreeRow<T>[] = [];
  const visit = (item: T, parent?: TreeRow<T>): void => {
    const depth = parent ? parent.depth + 1 : 0;
    const row = { item, depth, parent, isOpen: item.children?.length ? isOpen(item) : undefined };
    rows.push(row);
    if (row.isOpen) for (const child of item.children ?? []) visit(child, row);
  };
  for (const root of roots) visit(root);
  return rows;
}

/** From the row of `fromId`, if it shows, to the row `to`, in that order. */
export function idsBetween<T extends TreeItem<T>>(
  rows: readonly TreeRow<T>[],
  fromId: string | undefined,
  to: TreeRow<T>,
): string[] {
  const ids = rows.map(({ item }) => item.id);
  const [start, end] = [ids.indexOf(fromId ?? ""), rows.indexOf(to)];
  if (start < 0) return [to.item.id];
  return start <= end ? ids.slice(start, end + 1) : ids.slice(end, start + 1).reverse();
}
