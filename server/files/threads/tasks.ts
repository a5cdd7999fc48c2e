// The entry of a worker thread. Only plain data goes in and out.

import { Piscina } from "piscina";
import { documentFrom } from "../../../core/document/document-from.ts";
import { exportDocument } from "../../../core/document/export-document.ts";
import { readSections } from "../../../core/document/storage/sections.ts";
import type { ReadProjectFile } from "../../../core/formats/project-file.ts";
import { type ArchivedFile, readZip, writeZip } from "../../../core/formats/zip.ts";
import type { BakeRequest } from "../../../core/preview/bake-scene.ts";
import type { AnimationExport } from "../../../core/preview/export/export-animations.ts";
import { InputError, SourceError, type SourceLocation } from "../../../core/variant/input-error.ts";
import { LimitError } from "../../../core/variant/limit-error.ts";
import { attributeChanges, compareBranch, diffStates } from "../../history/compare-states.ts";
import { Problem } from "../../http/problem.ts";
import { messageWithSetting } from "../../name-setting.ts";
import type { Limits } from "../../settings.ts";
import { largeBuffersIn } from "./hand-over.ts";
import { openServedProject } from "./project-channel.ts";
import { type DocumentCopy, readUpload } from "./read-upload.ts";

interface ModelToRead {
  readonly path: string;
  readonly bytes: Uint8Array;
  readonly files: ReadonlyMap<string, Uint8Array | undefined>;
  readonly limits: Limits;
}

interface SceneToBake {
  readonly request: BakeRequest;
  /** Where the project is served. */
  readonly channel: string;
  readonly destination: string;
  readonly limits: Limits;
}

interface AnimationsToExport {
  readonly choice: Omit<AnimationExport, "read">;
  readonly channel: string;
  readonly limits: Limits;
}

const TASKS = {
  async bake({ request, channel, destination, limits }: SceneToBake) {
    const { bakeScene } = await import("../../../core/preview/bake-scene.ts");
    using project = openServedProject(channel);
    return await bakeScene(request, project, destination, {
      maxFrames: limits.evaluationFrames,
      maxValues: limits.evaluationValues,
    });
  },
  async exportAnimations({ choice, channel }: AnimationsToExport) {
    const { exportAnimations } = await import("../../../core/preview/export/export-animations.ts");
    using project = openServedProject(channel);
    return await exportAnimations({ ...choice, read: project.read });
  },
  readUpload,
  attributeChanges,
  compareBranch,
  diffStates,
  async importModel({ path, bytes, files }: ModelToRead) {
    const { importModel } = await import("../../../core/document/model-document.ts");
    return importModel(path, bytes, readerOf(files));
  },
  async exportModel({ path, bytes, files, copy }: ModelToRead & { copy: DocumentCopy }) {
    const { exportModel } = await import("../../../core/document/export-model.ts");
    return exportModel(path, bytes, readSections(documentFrom(copy.state)), readerOf(files));
  },
  exportDocument: ({ path, copy }: { path: string; copy: DocumentCopy; limits: Limits }) =>
    exportDocument(documentFrom(copy.state), path, copy.source),
  readZip: ({ archive, limits }: { archive: Uint8Array; limits: Limits }) =>
    readZip(archive, { maxBytes: limits.unpackedBytes, maxFiles: limits.archiveFiles }),
  writeZip: ({ files }: { files: readonly ArchivedFile[]; limits: Limits }) => writeZip(files),
};

export type TaskName = keyof typeof TASKS;
export type TaskInput<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0];
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>;

/** An error loses its class on the way out of a thread. */
interface Refusal {
  readonly message: string;
  readonly status?: number;
  readonly location?: SourceLocation;
}

export type Outcome = { readonly result: unknown } | { readonly refusal: Refusal };

interface Task {
  readonly name: TaskName;
  readonly input: unknown;
}

export default async function runTaskInThread(task: Task): Promise<unknown> {
  const outcome = await runTask(task);
  const transferable = {
    [Piscina.valueSymbol]: outcome,
    [Piscina.transferableSymbol]: largeBuffersIn(outcome),
  };
  return Piscina.move(transferable as never);
}

export async function runTask(task: Task): Promise<Outcome> {
  try {
    return { result: await TASKS[task.name](task.input as never) };
  } catch (error) {
    return { refusal: refusalOf(error) };
  }
}

function refusalOf(error: unknown): Refusal {
  if (error instanceof SourceError) return { message: error.reason, location: error.location };
  if (error instanceof Problem) return { message: error.message, status: error.status };
  if (error instanceof LimitError) return { message: messageWithSetting(error), status: 413 };
  if (error instanceof InputError) return { message: error.message };
  throw error;
}

function readerOf(files: ModelToRead["files"]): ReadProjectFile {
  return async (path) => {
    const bytes = files.get(path);
    return bytes && { kind: "blob", bytes };
  };
}
