import * as Y from "yjs";

type Struct = ReturnType<typeof Y.decodeUpdate>["structs"][number];

/** The product's own layout is under ten deep. */
const MAX_DEPTH = 64;

/**
 * Throws if `update` would nest shared types too deeply in `doc`. Yjs deletes them by recursion, so
 * a deep enough chain would overflow the stack of everyone who ever loads the document (D3).
 */
export function checkNesting(doc: Y.Doc, update: Uint8Array): void {
  const { structs } = Y.decodeUpdate(update);
  const types = structs.filter(
    (struct) => struct instanceof Y.Item && struct.content instanceof Y.ContentType,
  );
  const byClient = Map.groupBy(structs, ({ id }) => id.client);
  const depths = new Map<Struct, number>();

  function find(id: Y.ID | null): Struct | undefined {
    if (!id) return undefined;
    if (id.clock < Y.getState(doc.store, id.client)) {
      const stored: Struct = Y.getItem(doc.store, id);
      depths.set(stored, storedDepth(stored));
      return stored;
    }
    return findByClock(byClient.get(id.client) ?? [], id.clock);
  }

  // Chains of neighbours can be as long as the update, so this walks them without recursion.
  for (const stack = types; stack.length > 0; ) {
    const struct = stack.at(-1)!;
    const item = struct instanceof Y.Item ? struct : undefined;
    const parent = item?.parent instanceof Y.ID ? find(item.parent) : undefined;
    const anchors = item ? [parent, find(item.origin), find(item.rightOrigin)] : [];
    // Marked at once, so that a cycle ends here. Yjs never places the items of one.
    depths.set(struct, 0);
    const unknown = anchors.find((anchor) => anchor && !depths.has(anchor));
    if (unknown) {
      stack.push(unknown);
      continue;
    }
    const deepest = Math.max(0, ...anchors.map((anchor) => (anchor && depths.get(anchor)) ?? 0));
    const depth = parent ? deepest + 1 : deepest;
    if (depth > MAX_DEPTH) throw new Error(`shared types are nested more than ${MAX_DEPTH} deep`);
    depths.set(struct, depth);
    stack.pop();
  }
}

function storedDepth(struct: Struct): number {
  const container =
    struct instanceof Y.Item && struct.parent instanceof Y.AbstractType && struct.parent._item;
  return container ? storedDepth(container) + 1 : 0;
}

/** `structs` are one client's, in order and without gaps. */
function findByClock(structs: readonly Struct[], clock: number): Struct | undefined {
  let [low, high] = [0, structs.length - 1];
  while (low <= high) {
    const middle = (low + high) >>> 1;
    const struct = structs[middle]!;
    if (clock < struct.id.clock) high = middle - 1;
    else if (clock >= struct.id.clock + struct.length) low = middle + 1;
    else return struct;
  }
  return undefined;
}
