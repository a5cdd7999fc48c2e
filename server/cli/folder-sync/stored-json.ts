import { readFile } from "node:fs/promises";
import type { z } from "zod";
import { InputError } from "../../../core/variant/input-error.ts";

/** One of the command's own files; undefined if there is none yet. */
export async function readStoredJson<Content>(
  file: string,
  schema: z.ZodType<Content>,
): Promise<Content | undefined> {
  try {
    return schema.parse(JSON.parse(await readFile(file, "utf8")));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOENT") return undefined;
    if (error instanceof Error && "syscall" in error) throw error;
    throw new InputError(
      `${file} is damaged, or from a newer Inbetween: delete it to start afresh`,
    );
  }
}
