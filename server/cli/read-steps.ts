import { decodeText } from "../../core/formats/text-encoding.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { readNamedFile } from "./project-folder.ts";

/** Reads a JSON file that is a list of steps, or a case that has one. The caller checks them. */
export async function readSteps(file: string): Promise<unknown> {
  const { text } = decodeText(file, await readNamedFile(file));
  try {
    const json = JSON.parse(text);
    return json?.steps ?? json;
  } catch (error) {
    throw new InputError(`${file}: ${(error as Error).message}`);
  }
}
