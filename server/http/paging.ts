// A cursor holds the place of a page's last item in the list's order, not a count, so items that
// come or go between two requests make no other item repeat or go missing.
import { z } from "zod";
import { Problem } from "./problem.ts";

export const PageQuery = z.object({
  limit: z.coerce
    .number()
    .int()
    .min(1)
    .max(1_000_000)
    .optional()
    .describe("Without it, the whole list"),
  cursor: z.string().optional().describe("The `nextCursor` of the page before"),
});
export const SearchQuery = PageQuery.extend({
  search: z.string().optional().describe("Part of a name, in any case"),
});
export type PageQuery = z.infer<typeof PageQuery>;

const Place = z.array(z.union([z.number(), z.string()])).min(1);
type Place = z.infer<typeof Place>;

export interface Page<Item> {
  readonly items: Item[];
  readonly nextCursor: string | null;
}

export function pageOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item>; nextCursor: z.ZodNullable<z.ZodString> }> {
  return z.object({
    items: z.array(item),
    nextCursor: z.string().nullable().describe("Null on the last page"),
  });
}

/** One page of `all`, in the order of `placeOf`, which must differ from item to item. */
export function takePage<Item>(
  all: readonly Item[],
  query: PageQuery,
  placeOf: (item: Item) => Place,
): Page<Item> {
  const after = readCursor(query);
  const rest = all
    .map((item) => ({ item, place: placeOf(item) }))
    .filter(({ place }) => !after || comparePlaces(place, after) > 0)
    .sort((a, b) => comparePlaces(a.place, b.place));
  return cutPage(
    rest.map(({ item }) => item),
    query,
    placeOf,
  );
}

/** The same for items that are in order already, and start after the cursor. */
export function cutPage<Item>(
  rest: readonly Item[],
  { limit = rest.length }: PageQuery,
  placeOf: (item: Item) => Place,
): Page<Item> {
  const items = rest.slice(0, limit);
  if (items.length === rest.length) return { items, nextCursor: null };
  const nextCursor = Buffer.from(JSON.stringify(placeOf(items.at(-1)!))).toString("base64url");
  return { items, nextCursor };
}

export function readCursor({ cursor }: PageQuery): Place | undefined {
  if (!cursor) return undefined;
  try {
    return Place.parse(JSON.parse(Buffer.from(cursor, "base64url").toString()));
  } catch {
    throw new Problem(400, "cursor: it is not the nextCursor of a page");
  }
}

export function matchesSearch({ search }: z.infer<typeof SearchQuery>, name: string): boolean {
  const fold = (text: string): string => text.normalize().toLowerCase();
  return search === undefined || fold(name).includes(fold(search));
}

function comparePlaces(a: Place, b: Place): number {
  const index = a.findIndex((part, at) => part !== b[at]);
  if (index < 0) return 0;
  return a[index]! < b[index]! ? -1 : 1;
}
