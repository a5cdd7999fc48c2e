import { InputError } from "../variant/input-error.ts";
import { conflictMarkerError, headOf, wrongContentError } from "./identify-content.ts";
import { decodeText } from "./text-encoding.ts";

/** Parses a JSON object in any encoding that we read. Throws an `InputError` that names the cause. */
export function parseJson(file: string, bytes: Uint8Array, expected = "JSON"): unknown {
  if (!/^\s*\{/.test(headOf(bytes))) throw wrongContentError(file, bytes, expected);
  const { text } = decodeText(file, bytes);
  try {
    return JSON.parse(text);
  } catch (error) {
    const conflict = text.search(/^<{7}/m);
    if (conflict >= 0) throw conflictMarkerError(file, text, conflict);
    // The parser's message may quote several lines of the file.
    const detail = (error as SyntaxError).message.replace(/\s+/g, " ");
    throw new InputError(`${file}: the JSON is damaged or cut off: ${detail}`);
  }
}
