// Keys name textures and sounds by ids that only their own file knows.

import { referenceFinder } from "../../core/formats/map-references.ts";
import { extensionOf } from "../../core/formats/project-file.ts";
import { resolveExternalPath } from "../../core/formats/references.ts";
import type { Variant } from "../../core/variant/variant.ts";
import type { Editor } from "../editor/editor.ts";
import type { FileEntry } from "../sync/project-files.ts";

/** The project path of the file that a value of the open clip refers to. */
export function externalPathOf(editor: Editor, reference: Variant | undefined): string | undefined {
  const file = editor.entry.peek()?.source?.path;
  const section = file && referenceFinder(editor.scene.sectionsOf(file))(reference);
  return section ? resolveExternalPath(file, section) : undefined;
}

export function filesWith(files: readonly FileEntry[], extensions: readonly string[]): string[] {
  return files.map(({ path }) => path).filter((path) => extensions.includes(extensionOf(path)));
}
