import { resolvePath } from "../../core/formats/references.ts";
import { Problem } from "../http/problem.ts";

const MAX_PATH_BYTES = 1024;

/** The path under which a file is stored. Backslashes and a leading `res://` are accepted. */
export function toProjectPath(given: string): string {
  if (Buffer.byteLength(given) > MAX_PATH_BYTES) {
    throw new Problem(400, `a path may be at most ${MAX_PATH_BYTES} bytes long`);
  }
  if (/\p{Cc}/u.test(given)) throw new Problem(400, "a path must not hold control characters");
  if (/(^|[/\\])\.?$/.test(given)) throw new Problem(400, "the path must name a file");
  const path = resolvePath("", given);
  if (path === undefined) throw new Problem(400, `the path ${given} leaves the project`);
  return path;
}
