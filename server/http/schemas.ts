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

export const DocumentParams = z.object({ documentId: z.string() });

export const NoContent = z.undefined().describe("Done");

/** Lists are wrapped, so that paging can be added without breaking callers. */
export function listOf<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ items: z.ZodArray<Item> }> {
  return z.object({ items: z.array(item) });
}

/** A change that names no known field is most likely misspelt, so it is refused. */
export function changesTo<Shape extends z.ZodRawShape>(
  fields: z.ZodObject<Shape>,
): z.ZodObject<{ -readonly [Name in keyof Shape]: z.ZodOptional<Shape[Name]> }> {
  const names = Object.keys(fields.shape).join(", ");
  return fields
    .partial()
    .refine((changes) => Object.keys(changes).length > 0, `needs at least one of ${names}`);
}
