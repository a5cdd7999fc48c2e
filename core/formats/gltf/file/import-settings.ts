import { LoopMode } from "../../../animation/clip.ts";
import { InputError } from "../../../variant/input-error.ts";
import { asEntries, asEnum, asText, field } from "../../../variant/read.ts";
import type { Variant } from "../../../variant/variant.ts";
import { parseSections } from "../../godot-text/parse-sections.ts";
import { decodeText } from "../../text-encoding.ts";
import type { ModelSource } from "./sidecars.ts";

/** The loop modes chosen in Godot's import dialog, by clip. glTF itself has no such setting. */
export async function readLoopModes(source: ModelSource): Promise<Map<string, LoopMode>> {
  const clips = asEntries(field(await readSubresources(source), "animations")) ?? [];
  const loopModes = new Map<string, LoopMode>();
  for (const [key, settings] of clips) {
    const name = asText(key);
    const loopMode = asEnum(field(settings, "settings/loop_mode"), LoopMode);
    if (name !== undefined && loopMode !== undefined) loopModes.set(name, loopMode);
  }
  return loopModes;
}

async function readSubresources(source: ModelSource): Promise<Variant | undefined> {
  const path = `${source.path}.import`;
  const file = await source.read(path);
  if (file?.kind !== "blob") return undefined;
  try {
    const { sections } = parseSections(path, decodeText(path, file.bytes).text);
    const parameters = sections.find((section) => section.tag === "params");
    return parameters?.properties.find((entry) => entry.name === "_subresources")?.value;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    source.warn(`its import settings are not used: ${error.message}`);
    return undefined;
  }
}
