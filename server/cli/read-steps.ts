import { readJsonFile } from "./read-json-file.ts";

/** Reads a JSON file that is a list of steps, or a case that has one. The caller checks them. */
export function readSteps(file: string): Promise<unknown> {
  return readJsonFile(file, (json) => (json as { steps?: unknown } | null)?.steps ?? json);
}
