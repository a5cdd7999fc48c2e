import { mkdir } from "node:fs/promises";
import path from "node:path";
import * as Y from "yjs";
import { readSections } from "../../core/document/storage/sections.ts";
import { DEFAULT_DOCUMENT_LIMITS, writeDocument } from "../../core/document/write-document.ts";
import type { WrittenFile } from "../../core/formats/gltf/write/write-model.ts";
import { upgradeScene } from "../../core/formats/godot-3/upgrade-scene.ts";
import { writeGodotBinary } from "../../core/formats/godot-binary/write-godot-binary.ts";
import { writeGodotText } from "../../core/formats/godot-text/write-godot-text.ts";
import { asNewFile } from "../../core/formats/library-file.ts";
import { extensionOf, isBinaryPath, isModelPath } from "../../core/formats/project-file.ts";
import { isGodot3File } from "../../core/formats/section.ts";
import { EXPORT_FORMATS, exportAnimations } from "../../core/preview/export/export-animations.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { asText } from "../../core/variant/read.ts";
import { type OpenedFile, openFile } from "./open-file.ts";
import { nativePath } from "./project-folder.ts";
import { replaceFile } from "./replace-file.ts";

export interface ConvertOptions {
  readonly animation?: string;
  readonly root?: string;
}

const SCENE_FORMATS = ["tscn", "scn"];
const RESOURCE_FORMATS = ["tres", "res"];

/** Takes a file through the document model, as an upload and a download would. Gives the warnings. */
export async function convertFile(
  input: string,
  output: string,
  { animation, root }: ConvertOptions,
): Promise<readonly string[]> {
  const opened = await openFile(input, root);
  const { bytes, warnings } = await convert(opened, output, animation);
  await mkdir(path.dirname(nativePath(output)), { recursive: true });
  await replaceFile(nativePath(output), bytes);
  return [...new Set([...opened.warnings, ...warnings])];
}

async function convert(
  file: OpenedFile,
  output: string,
  animation: string | undefined,
): Promise<WrittenFile> {
  const format = extensionOf(output);
  const wholeFormats =
    animation === undefined && !isModelPath(file.path) ? wholeFormatsOf(file) : [];
  if (wholeFormats.includes(format)) return { bytes: writeWhole(file, output), warnings: [] };
  const exported = EXPORT_FORMATS.find((each) => each === format);
  if (exported)
    return exportAnimations({ path: file.path, read: file.read, format: exported, animation });
  const formats = [...new Set([...wholeFormats, ...EXPORT_FORMATS])].map((each) => `.${each}`);
  const list = new Intl.ListFormat("en-GB", { type: "disjunction" }).format(formats);
  throw new InputError(`${output}: ${file.path} can only be written as ${list}`);
}

/** The formats that can hold all of a file, as opposed to its animations alone. */
function wholeFormatsOf({ path: own, sections: [header] }: OpenedFile): string[] {
  if (header?.tag === "gd_scene") return [extensionOf(own), ...SCENE_FORMATS];
  const isAboutAnimation = asText(header?.attributes.get("type"))?.match(/^Animation(?:Library)?$/);
  return [extensionOf(own), ...(isAboutAnimation ? [] : RESOURCE_FORMATS)];
}

function writeWhole(file: OpenedFile, output: string): Uint8Array {
  const doc = new Y.Doc();
  writeDocument(
    doc,
    file.path,
    { kind: "godot", sections: file.sections },
    DEFAULT_DOCUMENT_LIMITS,
  );
  const sections = readSections(doc);
  if (file.rewrite && extensionOf(file.path) === extensionOf(output)) return file.rewrite(sections);
  const modern = asNewFile(isGodot3File(sections) ? upgradeScene(sections) : sections);
  return isBinaryPath(output) ? writeGodotBinary(modern) : writeGodotText(modern);
}
