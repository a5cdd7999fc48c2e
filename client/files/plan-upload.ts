import { InputError } from "../../core/variant/input-error.ts";

export interface PickedFile {
  /** With `/` between folders, and none at the start. */
  readonly path: string;
  readonly file: Blob;
}

export interface UploadPlan {
  /** With their paths under `res://`. */
  readonly files: readonly PickedFile[];
  /** The picked folder that became `res://`, if one did. */
  readonly folderName?: string;
}

// Godot's cache, version control, and what file managers leave behind.
const SKIPPED_FOLDERS = new Set([".godot", ".import", ".git", ".svn", ".hg", "__MACOSX"]);
const SKIPPED_FILES = /^(\.DS_Store|Thumbs\.db|desktop\.ini|\.git|\._.*)$/;

export function isSkippedFolder(name: string): boolean {
  return SKIPPED_FOLDERS.has(name);
}

/**
 * Decides where picked files go. The folder that holds `project.godot` is `res://`. Without one,
 * files that the project already has go back where they came from, and others keep their paths.
 */
export function planUpload(picked: readonly PickedFile[], existing: readonly string[]): UploadPlan {
  const kept = picked.filter(({ path }) => !isSkipped(path));
  if (kept.length === 0) {
    throw new InputError("There are no files to upload here. Choose a Godot project’s folder.");
  }
  const root = projectRootOf(kept) ?? (existing.length === 0 ? soleFolderOf(kept) : undefined);
  if (root === undefined) {
    const parent = formerParentOf(kept, existing);
    return { files: kept.map(({ path, file }) => ({ path: parent + path, file })) };
  }
  const files = kept
    .filter(({ path }) => path.startsWith(root))
    .map(({ path, file }) => ({ path: path.slice(root.length), file }));
  return { files, folderName: root.split("/").at(-2) };
}

function isSkipped(path: string): boolean {
  const folders = path.split("/");
  return SKIPPED_FILES.test(folders.pop()!) || folders.some(isSkippedFolder);
}

/** The outermost folder with a `project.godot`, with its closing slash. */
function projectRootOf(files: readonly PickedFile[]): string | undefined {
  const depthOf = (path: string): number => path.split("/").length;
  const [outermost, next] = files
    .flatMap(({ path }) => /^(.*\/)?project\.godot$/.exec(path)?.slice(1) ?? [])
    .map((root) => root ?? "")
    .sort((a, b) => depthOf(a) - depthOf(b));
  if (outermost && next && depthOf(outermost) === depthOf(next)) {
    throw new InputError(`${outermost} and ${next} are both Godot projects. Choose one of them.`);
  }
  return outermost;
}

function soleFolderOf(files: readonly PickedFile[]): string | undefined {
  const folder = /^[^/]+\//.exec(files[0]!.path)?.[0];
  return folder && files.every(({ path }) => path.startsWith(folder)) ? folder : undefined;
}

/** The one folder of the project that already holds most of these files, or else the root. */
function formerParentOf(files: readonly PickedFile[], existing: readonly string[]): string {
  const picked = new Set(files.map(({ path }) => path));
  const matches = new Map<string, number>();
  for (const path of existing) {
    let start = 0;
    do {
      const parent = path.slice(0, start);
      if (picked.has(path.slice(start))) matches.set(parent, (matches.get(parent) ?? 0) + 1);
      start = path.indexOf("/", start) + 1;
    } while (start > 0);
  }
  const [best, second] = [...matches].sort((a, b) => b[1] - a[1]);
  return best && best[1] !== second?.[1] ? best[0] : "";
}
