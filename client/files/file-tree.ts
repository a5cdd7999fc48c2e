import { matchesFilter } from "../ui/filter.tsx";
import { compareNames } from "../ui/format.ts";

export interface FileItem {
  /** Its path. A folder's ends with a slash. */
  readonly id: string;
  readonly name: string;
  readonly children?: FileItem[];
}

// Godot's own dock hides these too. They stay in the project.
const SIDECAR = /\.(import|uid)$/;

/** Folders first, then by name. Every word of `filter` must be in a file's path. */
export function buildFileTree(paths: readonly string[], filter: string): FileItem[] {
  const folders = new Map<string, FileItem[]>([["", []]]);

  function add(path: string, children?: FileItem[]): void {
    const parent = path.slice(0, path.lastIndexOf("/", path.length - 2) + 1);
    if (!folders.has(parent)) {
      folders.set(parent, []);
      add(parent, folders.get(parent));
    }
    const name = path.slice(parent.length).replace(/\/$/, "");
    folders.get(parent)!.push({ id: path, name, children });
  }

  for (const path of paths) {
    if (!SIDECAR.test(path) && matchesFilter(path, filter)) add(path);
  }
  for (const items of folders.values()) {
    items.sort((a, b) => Number(!a.children) - Number(!b.children) || compareNames(a.name, b.name));
  }
  return folders.get("")!;
}
