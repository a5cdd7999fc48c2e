import { asText } from "../variant/read.ts";
import type { Section } from "./section.ts";

const PROJECT_ROOT = "res://";

/** The project path of the file that an `ext_resource` section of `fromPath` names. */
export function resolveExternalPath(fromPath: string, section: Section): string | undefined {
  const reference = asText(section.attributes.get("path"));
  return reference === undefined ? undefined : resolvePath(fromPath, reference);
}

/**
 * The project path for a `res://` path, or for one relative to the file at `fromPath`. Undefined
 * for one that leads out of the project.
 */
export function resolvePath(fromPath: string, reference: string): string | undefined {
  const isFromRoot = reference.startsWith(PROJECT_ROOT);
  const relative = (isFromRoot ? reference.slice(PROJECT_ROOT.length) : reference).replaceAll(
    "\\",
    "/",
  );
  if (!isFromRoot && /^(?:\/|[a-z][\w+.-]*:)/i.test(relative)) return undefined;
  const segments = isFromRoot ? [] : fromPath.split("/").slice(0, -1);
  for (const segment of relative.split("/")) {
    if (segment === "" || segment === ".") continue;
    if (segment !== "..") segments.push(segment);
    else if (segments.pop() === undefined) return undefined;
  }
  return segments.length > 0 ? segments.join("/") : undefined;
}
