import type { Section } from "./section.ts";

/** A file of a project, read as far as the core understands it. */
export type ProjectFile =
  | { readonly kind: "godot"; readonly sections: readonly Section[] }
  | {
      readonly kind: "script";
      readonly text: string;
      /** The files that it names by `uid://`, where those have been looked up. */
      readonly uidPaths?: ReadonlyMap<string, string>;
    }
  | {
      readonly kind: "blob";
      readonly bytes: Uint8Array;
      /** Of a model: the sections of its document, which replace the clips in `bytes`. */
      readonly clips?: readonly Section[];
    };

/**
 * Gives the file at a project path (`player/player.tscn`, without `res://`), or undefined when there
 * is none. A folder, the database and the browser's open documents each provide one.
 */
export type ReadProjectFile = (path: string) => Promise<ProjectFile | undefined>;

/** What one compressed file may unpack to, unless the caller has a limit of its own. */
export const DEFAULT_MAX_UNPACKED_BYTES = 2 ** 30;

const SKIPPED_FOLDERS = new Set([".godot", ".import", ".git", "__MACOSX"]);
const SKIPPED_FILES = /^(?:\.DS_Store|Thumbs\.db|desktop\.ini|\._.*)$/s;
const TEXT_EXTENSIONS = ["tscn", "tres", "escn"];
const BINARY_EXTENSIONS = ["scn", "res", "anim"];
const SCRIPT_EXTENSIONS = ["gd", "ts", "cs"];
const MODEL_EXTENSIONS = ["glb", "gltf"];

/**
 * Godot files and scripts are edited together as documents; a blob is only ever replaced. This goes
 * by the name alone: `readProjectFile` also knows our JSON, and a binary mesh or texture, by content.
 */
export function fileKindOf(path: string): ProjectFile["kind"] {
  if (SCRIPT_EXTENSIONS.includes(extensionOf(path))) return "script";
  return TEXT_EXTENSIONS.includes(extensionOf(path)) || isBinaryPath(path) ? "godot" : "blob";
}

export function isBinaryPath(path: string): boolean {
  return BINARY_EXTENSIONS.includes(extensionOf(path));
}

/** A model is a blob, with a document beside it that holds its clips. */
export function isModelPath(path: string): boolean {
  return MODEL_EXTENSIONS.includes(extensionOf(path));
}

/** False for Godot's caches, git's data and what file managers leave behind. */
export function isProjectPath(path: string): boolean {
  const names = path.split("/");
  return !names.some((name) => SKIPPED_FOLDERS.has(name)) && !SKIPPED_FILES.test(names.at(-1)!);
}

/** In lower case, without the dot. */
export function extensionOf(path: string): string {
  return /\.([^./\\]+)$/.exec(path)?.[1]?.toLowerCase() ?? "";
}

/** A file's name, without folders or extension. */
export function fileStemOf(path: string): string {
  return path.replace(/^.*[/\\]/s, "").replace(/\.[^.]*$/, "");
}
