import { z } from "zod";

/** What a person calls themselves, a project or a token. */
export const DisplayName = z
  .string()
  .trim()
  .min(1)
  .max(200)
  .regex(/^\P{Cc}*$/u, "must not hold control characters");

export const Timestamp = z.codec(z.iso.datetime(), z.date(), {
  decode: (text) => new Date(text),
  encode: (date) => date.toISOString(),
});

export const ProjectParams = z.object({ projectId: z.string() });

export const NoContent = z.undefined().describe("Done");

/** Lists are wrapped, so that paging can be added without breaking callers. */
export function listOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item> }> {
  return z.object({ items: z.array(item) });
}
