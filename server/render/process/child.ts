// The process that a `RenderProcess` starts. It has no database: it asks its parent for each file.
import { rmSync } from "node:fs";
import { enableCompileCache } from "node:module";
import path from "node:path";
import type { ProjectFile, ReadProjectFile } from "../../../core/formats/project-file.ts";
import { InputError } from "../../../core/variant/input-error.ts";
import type { RenderOptions } from "../options.ts";
import type { Renderer, RendererSettings } from "../renderer.ts";
import { hashContent } from "./hash-content.ts";
import type { FromChild, Inspection, Results, ToChild } from "./messages.ts";
import { openSourceFile, type SourceFile } from "./source-file.ts";

enableCompileCache();
const settings: RendererSettings = JSON.parse(process.argv[2]!);
const awaitedFiles = new Map<string, (file: SourceFile | undefined) => void>();
let renderer: Renderer | undefined;

process.on("message", async (message: ToChild) => {
  if (message.type === "file") {
    awaitedFiles.get(message.path)?.(message.file);
    awaitedFiles.delete(message.path);
    return;
  }
  try {
    const run = message.type === "inspect" ? inspect : render;
    send({ type: "result", result: await run(message.options) });
  } catch (error) {
    const { message, stack } = error as Error;
    send({ type: error instanceof InputError ? "refused" : "failed", message, stack });
  }
});

// The parent has died, and left the clearing up to us.
process.on("disconnect", async () => {
  await renderer?.close();
  rmSync(settings.scratchFolder, { recursive: true, force: true, maxRetries: 5 });
  process.exit();
});

async function inspect(options: RenderOptions): Promise<Inspection> {
  const { planRender } = await import("../scene/plan.ts");
  const { referencesOf } = await import("../scene/assets.ts");
  const files = new Map<string, Promise<ProjectFile | undefined>>();
  const { reel, loaded } = await planRender(options, readFromParent(files), settings.limits);
  const documentHashes = new Map<string, string>();
  for (const [filePath, reading] of files) {
    const file = await reading;
    if (file && file.kind !== "blob") documentHashes.set(filePath, hashContent(file));
  }
  return { reel, assets: referencesOf(loaded), documentHashes };
}

async function render(options: RenderOptions): Promise<Results["render"]> {
  const { Renderer } = await import("../renderer.ts");
  renderer ??= new Renderer(settings);
  const outputFile = path.join(settings.scratchFolder, "output");
  const result = await renderer.render({
    options,
    read: readFromParent(new Map()),
    outputFile,
    onProgress: (progress) => send({ type: "progress", progress }),
  });
  return { ...result, outputFile };
}

function readFromParent(files: Map<string, Promise<ProjectFile | undefined>>): ReadProjectFile {
  const read: ReadProjectFile = async (filePath) => {
    send({ type: "read", path: filePath });
    const source = await new Promise<SourceFile | undefined>((resolve) => {
      awaitedFiles.set(filePath, resolve);
    });
    return source && openSourceFile(source);
  };
  return (filePath) => {
    if (!files.has(filePath)) files.set(filePath, read(filePath));
    return files.get(filePath)!;
  };
}

function send(message: FromChild): void {
  if (process.connected) process.send!(message);
}
