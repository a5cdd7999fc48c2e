import { languageOf, type Manifest } from "./manifest.ts";
import { readManifest } from "./read-manifest.ts";
import type { Script } from "./script-set.ts";

const MAX_CACHED_CHARACTERS = 4_000_000;
/** An edit changes one script, so the others are not read again. */
const manifests = new Map<string, Manifest>();
let cachedCharacters = 0;

export function readScript(file: string, source: string): Script {
  const language = languageOf(file);
  const key = `${language}:${source}`;
  let manifest = manifests.get(key);
  if (!manifest) {
    cachedCharacters += key.length;
    if (cachedCharacters > MAX_CACHED_CHARACTERS) {
      manifests.clear();
      cachedCharacters = key.length;
    }
    manifest = readManifest(language, source);
    manifests.set(key, manifest);
  }
  return { file, source, manifest };
}
