import { simpleDiffString } from "lib0/diff";
import type * as Y from "yjs";
import { readGodotBinary } from "../formats/godot-binary/read-godot-binary.ts";
import { isModelPath, type ProjectFile } from "../formats/project-file.ts";
import { readProjectFile } from "../formats/read-project-file.ts";
import type { Section } from "../formats/section.ts";
import { InputError } from "../variant/input-error.ts";
import { DOCUMENT_FORMAT_VERSION, metaOf, scriptTextOf } from "./storage/layout.ts";
import { writeSections } from "./storage/sections.ts";
import { put } from "./storage/write.ts";

export type DocumentContent = Exclude<ProjectFile, { kind: "blob" }>;

export interface DocumentLimits {
  readonly maxKeys: number;
}

export const DEFAULT_DOCUMENT_LIMITS: DocumentLimits = { maxKeys: 2_000_000 };

/** Reads the bytes of a file that is edited as a document. For a model, those are `importModel`'s source. */
export function readContent(
  path: string,
  bytes: Uint8Array,
): { content: DocumentContent; warnings: readonly string[] } {
  if (isModelPath(path)) {
    return {
      content: { kind: "godot", sections: readGodotBinary(path, bytes).sections },
      warnings: [],
    };
  }
  const { file, warnings } = readProjectFile(path, bytes);
  if (file.kind === "blob") throw new InputError(`${path} is not a scene, a resource or a script`);
  return { content: file, warnings };
}

/** Makes a document hold `content`, in one transaction. Past a limit, it writes nothing. */
export function writeDocument(
  doc: Y.Doc,
  path: string,
  content: DocumentContent,
  { maxKeys }: DocumentLimits,
): void {
  const keyCount = content.kind === "godot" ? countKeys(content.sections) : 0;
  if (keyCount > maxKeys) {
    throw new InputError(`${path} has ${keyCount} keys; the limit for a document is ${maxKeys}`);
  }
  doc.transact(() => {
    put(metaOf(doc), "formatVersion", DOCUMENT_FORMAT_VERSION);
    put(metaOf(doc), "kind", content.kind);
    put(metaOf(doc), "path", path);
    if (content.kind === "godot") writeSections(doc, content.sections);
    else writeText(scriptTextOf(doc), content.text);
  });
}

export function countKeys(sections: readonly Pick<Section, "clip">[]): number {
  const tracks = sections.flatMap(({ clip }) => clip?.tracks ?? []);
  return tracks.reduce((sum, { keys }) => sum + keys.times.length, 0);
}

function writeText(stored: Y.Text, text: string): void {
  // Embedded objects take up positions that the text does not show.
  if (stored.length !== stored.toString().length) stored.delete(0, stored.length);
  const { index, remove, insert } = simpleDiffString(stored.toString(), text);
  stored.delete(index, remove);
  stored.insert(index, insert);
}
