import type { Cursor } from "./cursor.ts";
import { parseExpression } from "./parse-expression.ts";
import type { Expression, MatchBranch, Pattern } from "./syntax.ts";

const ANY: Pattern = { kind: "any" };

/** A branch of a `match`, up to its colon. */
export function parseMatchBranch(cursor: Cursor): Omit<MatchBranch, "body"> {
  const patterns: Pattern[] = [];
  do patterns.push(parsePattern(cursor));
  while (cursor.take(","));
  return { patterns, guard: cursor.take("when") ? parseExpression(cursor) : undefined };
}

function parsePattern(cursor: Cursor): Pattern {
  if (cursor.take("_")) return ANY;
  if (cursor.take("var")) return { kind: "bind", name: cursor.identifier("a name") };
  if (cursor.take("[")) {
    const [items, isOpen] = parseOpenList(cursor, "]", () => parsePattern(cursor));
    return { kind: "array", items, isOpen };
  }
  if (cursor.take("{")) {
    const [entries, isOpen] = parseOpenList(cursor, "}", (): [Expression, Pattern] => [
      parseExpression(cursor),
      cursor.take(":") ? parsePattern(cursor) : ANY,
    ]);
    return { kind: "dictionary", entries, isOpen };
  }
  return { kind: "value", value: parseExpression(cursor) };
}

/** A list that may end in `..`. */
function parseOpenList<Item>(
  cursor: Cursor,
  closing: string,
  read: () => Item,
): [items: Item[], isOpen: boolean] {
  const items = cursor.list(closing, () => (cursor.take("..") ? undefined : cursor.nested(read)));
  return [items.filter((item) => item !== undefined), items.includes(undefined)];
}
