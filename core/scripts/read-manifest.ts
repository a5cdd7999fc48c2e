import { readGdscript } from "./gdscript/read-gdscript.ts";
import { emptyManifest, type Manifest, type ScriptLanguage } from "./manifest.ts";
import { readTypescript } from "./typescript/read-typescript.ts";

const FRONT_ENDS: Readonly<Record<ScriptLanguage, (source: string) => Manifest>> = {
  gdscript: readGdscript,
  typescript: readTypescript,
  csharp: () => emptyManifest("csharp"),
};

/** Reads a script's methods, flags and errors. It runs none of the script, and never throws. */
export function readManifest(language: ScriptLanguage, source: string): Manifest {
  return FRONT_ENDS[language](source);
}
