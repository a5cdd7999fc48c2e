import * as z from "zod/mini";

const FLOAT32_MAX = 3.4028235e38;

export const float = z.number().check(z.gte(-FLOAT32_MAX), z.lte(FLOAT32_MAX));
export const size = z.int().check(z.gte(0));
export const optionalFloat = z.optional(float);
export const name = z.optional(z.string());

export function floats(length: number): z.ZodMiniOptional<z.ZodMiniType<number[]>> {
  return z.optional(z.array(float).check(z.length(length)));
}

/** A list that may be left out when it is empty. */
export function list<T extends z.ZodMiniType>(item: T): z.ZodMiniDefault<z.ZodMiniArray<T>> {
  return z._default(z.array(item), () => []);
}

/** An object that may be left out. */
export function optionalObject<T extends z.core.$ZodLooseShape>(
  shape: T,
): z.ZodMiniOptional<z.ZodMiniObject<z.core.util.Writeable<T>>> {
  return z.optional(z.object(shape));
}

/** An index into the file's list called `listName`, whose content is `items`. */
export function indexInto(items: unknown, listName: string): z.ZodMiniType<number> {
  const count = Array.isArray(items) ? items.length : 0;
  return size.check(
    z.lt(count, { error: (issue) => `there is no ${listName}[${String(issue.input)}]` }),
  );
}
