import { decodeText } from "../../core/formats/text-encoding.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { readNamedFile } from "./project-folder.ts";

/** Reads a JSON file that the user named. An error, from `interpret` too, names the file. */
export async function readJsonFile<T>(file: string, interpret: (json: unknown) => T): Promise<T> {
  const { text } = decodeText(file, await readNamedFile(file));
  try {
    return interpret(JSON.parse(text));
  } catch (error) {
    throw new InputError(`${file}: ${(error as Error).message}`);
  }
}
