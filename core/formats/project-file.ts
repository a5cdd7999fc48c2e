import type { Section } from "./section.ts";

/** A file of a project, read as far as the core understands it. */
export type ProjectFile =
  | { readonly kind: "godot"; readonly sections: readonly Section[] }
  | { readonly kind: "script"; readonly text: string }
  | { readonly kind: "blob"; readonly bytes: Uint8Array };

/**
 * Gives the file at a project path (`player/player.tscn`, without `res://`), or undefined when there
 * is none. A folder, the database and the browser's open documents each provide one.
 */
export type ReadProjectFile = (path: string) => Promise<ProjectFile | undefined>;

const KINDS = new Map<string, ProjectFile["kind"]>([
  ["tscn", "godot"],
  ["tres", "godot"],
  ["escn", "godot"],
  ["gd", "script"],
  ["ts", "script"],
  ["cs", "script"],
]);

/** Godot text files and scripts are edited together as documents; a blob is only ever replaced. */
export function fileKindOf(path: string): ProjectFile["kind"] {
  return KINDS.get(extensionOf(path)) ?? "blob";
}

/** In lower case, without the dot. */
export function extensionOf(path: string): string {
  return /\.([^./]+)$/.exec(path)?.[1]?.toLowerCase() ?? "";
}
