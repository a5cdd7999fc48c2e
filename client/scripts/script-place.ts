import type { Node } from "../../core/scene/node.ts";
import { type ScriptPlace, scriptFileOf } from "../../core/scripts/script-set.ts";

/** Where a script's text is stored. One that is built into a scene is a section of that file. */
export function storageOf(file: string): { path: string; sectionId?: string } {
  const [path = "", sectionId] = file.split("::");
  return { path, sectionId };
}

export function scriptPlaceOf(node: Node): ScriptPlace | undefined {
  const file = scriptFileOf(node.getObject("script"));
  return file === undefined ? undefined : { file };
}
