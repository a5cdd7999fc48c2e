import { mkdir, rename, rm, writeFile } from "node:fs/promises";
import path from "node:path";
import * as Y from "yjs";
import { exportDocument } from "../../core/document/export-document.ts";
import { seedDocument } from "../../core/document/seed-document.ts";
import { extensionOf } from "../../core/formats/project-file.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { readNamedFile } from "./project-folder.ts";

/** What each readable format can be written as. */
const TARGETS = new Map([
  ["tscn", ["tscn"]],
  ["tres", ["tres"]],
  ["escn", ["escn", "tscn"]],
]);

/** Takes a file through the document model, as an upload and a download would. Gives the warnings. */
export async function convertFile(input: string, output: string): Promise<readonly string[]> {
  checkFormats(input, output);
  const bytes = await readNamedFile(input);
  const doc = new Y.Doc();
  const { warnings } = seedDocument(doc, input, bytes);
  await writeWhole(output, exportDocument(doc, input, bytes));
  return warnings;
}

function checkFormats(input: string, output: string): void {
  const targets = TARGETS.get(extensionOf(input));
  if (!targets)
    throw new InputError(`${input}: expected a ${listExtensions([...TARGETS.keys()])} file`);
  if (!targets.includes(extensionOf(output))) {
    throw new InputError(`${output}: ${input} can only be written as ${listExtensions(targets)}`);
  }
}

function listExtensions(extensions: readonly string[]): string {
  const list = new Intl.ListFormat("en-GB", { type: "disjunction" });
  return list.format(extensions.map((extension) => `.${extension}`));
}

/** A write that fails halfway must not destroy the file that was there, which may be the input. */
async function writeWhole(file: string, bytes: Uint8Array): Promise<void> {
  const draft = `${file}.${process.pid}.tmp`;
  await mkdir(path.dirname(file), { recursive: true });
  try {
    await writeFile(draft, bytes);
    await rename(draft, file);
  } finally {
    await rm(draft, { force: true });
  }
}
