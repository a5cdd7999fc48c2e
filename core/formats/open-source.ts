import { readGodotBinary } from "./godot-binary/read-godot-binary.ts";
import { writeGodotBinary } from "./godot-binary/write-godot-binary.ts";
import { readGodotText } from "./godot-text/read-godot-text.ts";
import { writeGodotText } from "./godot-text/write-godot-text.ts";
import { isSameContent } from "./is-same-content.ts";
import { readJson } from "./json/read-json.ts";
import { writeJson } from "./json/write-json.ts";
import { extensionOf, isBinaryPath, isModelPath } from "./project-file.ts";
import type { Section } from "./section.ts";
import { decodeText } from "./text-encoding.ts";

/** The file that a document of sections was made from. */
export interface Source {
  readonly sections: readonly Section[];
  readonly warnings: readonly string[];
  /** The file with other content, in its own format. The same content gives the same bytes. */
  rewrite(sections: readonly Section[]): Uint8Array;
}

/**
 * Reads Godot text, Godot binary or our JSON, by its extension. The source of a model's document
 * is a binary scene of its clips. Throws an `InputError` that names the cause.
 */
export function openSource(path: string, bytes: Uint8Array, maxUnpackedBytes?: number): Source {
  const { sections, warnings, rewrite } = open(path, bytes, maxUnpackedBytes);
  return {
    sections,
    warnings: [...warnings, ...checkExtension(path, sections)],
    rewrite: (edited) => (isSameContent(sections, edited) ? bytes : rewrite(edited)),
  };
}

function open(path: string, bytes: Uint8Array, maxUnpackedBytes: number | undefined): Source {
  if (isBinaryPath(path) || isModelPath(path)) {
    const file = readGodotBinary(path, bytes, maxUnpackedBytes);
    return { ...file, rewrite: (edited) => writeGodotBinary(edited, file) };
  }
  if (extensionOf(path) === "json") {
    const rewrite = (edited: readonly Section[]): Uint8Array =>
      writeJson(edited, decodeText(path, bytes).encoding);
    return { sections: readJson(path, bytes), warnings: [], rewrite };
  }
  const file = readGodotText(path, bytes);
  return { ...file, rewrite: (edited) => writeGodotText(edited, file) };
}

function checkExtension(path: string, [header]: readonly Section[]): string[] {
  const [content, misleading] =
    header?.tag === "gd_scene"
      ? ["a scene", ["tres", "anim"]]
      : ["a resource, not a scene,", ["tscn", "escn", "scn"]];
  return misleading.includes(extensionOf(path))
    ? [`${path}: this is ${content} with the wrong extension`]
    : [];
}
