import { signal } from "@preact/signals-core";
import { extensionOf, fileKindOf } from "../../core/formats/project-file.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { refetch } from "../api/query-client.ts";
import { API_ROOT, ApiError } from "../api/request.ts";
import { messageOf } from "../ui/message-of.ts";
import { fileRoute } from "./file-routes.ts";
import type { PickedFile } from "./plan-upload.ts";

export interface UploadNote {
  readonly path: string;
  readonly text: string;
}

export interface Upload {
  readonly projectId: string;
  readonly phase: "sending" | "finished" | "cancelled";
  readonly fileCount: number;
  readonly storedCount: number;
  /** From 0 to 1. */
  readonly progress: number;
  readonly errors: readonly UploadNote[];
  readonly warnings: readonly UploadNote[];
  /** Files that were not stored but might be on another try. */
  readonly unsent: readonly PickedFile[];
  readonly cancel: () => void;
}

const PARALLEL_REQUESTS = 4;
/** What a request costs beside its body, in bytes, so that many small files show progress too. */
const REQUEST_WEIGHT = 100_000;

/** The upload in progress, or the last one until its report is dismissed. */
export const currentUpload = signal<Upload>();

/** Uploads files, reporting in `currentUpload`. One that is refused does not stop the others. */
export async function startUpload(projectId: string, files: readonly PickedFile[]): Promise<void> {
  if (currentUpload.peek()?.phase === "sending") {
    throw new InputError("Another upload is under way. Wait for it to finish, or cancel it.");
  }
  const cancelling = new AbortController();
  const totalWeight = files.reduce((sum, { file }) => sum + file.size + REQUEST_WEIGHT, 0);
  currentUpload.value = {
    projectId,
    phase: "sending",
    fileCount: files.length,
    storedCount: 0,
    progress: 0,
    errors: [],
    warnings: [],
    unsent: [],
    cancel: () => cancelling.abort(),
  };

  const queue = files.toSorted((a, b) => turnOf(b.path) - turnOf(a.path));
  const drain = async (): Promise<void> => {
    while (queue.length > 0 && !cancelling.signal.aborted) {
      await send(projectId, queue.pop()!, totalWeight, cancelling.signal);
    }
  };
  await Promise.all(Array.from({ length: PARALLEL_REQUESTS }, drain));
  await refetch(["projects", projectId]);

  const picked = files.map(({ path }) => `res://${path}`);
  report(({ warnings, unsent }) => ({
    phase: cancelling.signal.aborted ? "cancelled" : "finished",
    unsent: [...unsent, ...queue],
    // A scene that arrives before one that it instances is told that the other is missing.
    warnings: warnings.filter(({ text }) => !picked.some((path) => reportsMissing(text, path))),
  }));
}

async function send(
  projectId: string,
  picked: PickedFile,
  totalWeight: number,
  signal: AbortSignal,
): Promise<void> {
  const { path, file } = picked;
  let counted = 0;
  const advanceTo = (weight: number): void => {
    report(({ progress }) => ({ progress: progress + (weight - counted) / totalWeight }));
    counted = weight;
  };
  try {
    const texts = await putFile(fileRoute(projectId, path), file, advanceTo, signal);
    report(({ storedCount, warnings }) => ({
      storedCount: storedCount + 1,
      warnings: [...warnings, ...texts.map((text) => ({ path, text }))],
    }));
  } catch (error) {
    const isRefused = error instanceof ApiError && error.status >= 400 && error.status < 429;
    report(({ errors, unsent }) => ({
      errors: signal.aborted ? errors : [...errors, { path, text: messageOf(error) }],
      unsent: isRefused ? unsent : [...unsent, picked],
    }));
  }
  advanceTo(file.size + REQUEST_WEIGHT);
}

/** Gives the server's warnings. Only XMLHttpRequest tells how much of a body has been sent. */
function putFile(
  route: string,
  file: Blob,
  onProgress: (bytes: number) => void,
  signal: AbortSignal,
): Promise<string[]> {
  return new Promise((resolve, reject) => {
    const request = new XMLHttpRequest();
    const abort = (): void => request.abort();
    request.open("PUT", API_ROOT + route);
    request.setRequestHeader("content-type", "application/octet-stream");
    request.responseType = "json";
    request.upload.onprogress = ({ loaded }) => onProgress(loaded);
    request.onloadend = () => {
      signal.removeEventListener("abort", abort);
      const { status, response } = request;
      if (status >= 200 && status < 300 && response) resolve(response.warnings);
      else reject(new ApiError(status, JSON.stringify(response)));
    };
    signal.addEventListener("abort", abort);
    request.send(file);
  });
}

/** What is referred to goes before what refers to it. */
function turnOf(path: string): number {
  if (fileKindOf(path) !== "godot") return 0;
  return extensionOf(path) === "tres" ? 1 : 2;
}

function reportsMissing(warning: string, resourcePath: string): boolean {
  return warning.includes(`${resourcePath} `);
}

function report(change: (upload: Upload) => Partial<Upload>): void {
  const upload = currentUpload.peek()!;
  currentUpload.value = { ...upload, ...change(upload) };
}
