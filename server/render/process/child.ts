// The process that a `RenderProcess` starts. It has no database: it asks its parent for each file.
import { rmSync } from "node:fs";
import path from "node:path";
import { InputError } from "../../../core/variant/input-error.ts";
import type { RenderOptions } from "../options.ts";
import { Renderer, type RendererSettings } from "../renderer.ts";
import { referencesOf } from "../scene/assets.ts";
import { planRender } from "../scene/plan.ts";
import { hashContent } from "./hash-content.ts";
import type { FromChild, Inspection, Results, ToChild } from "./messages.ts";
import { openProject } from "./open-project.ts";
import type { SourceProject } from "./source-project.ts";

const settings: RendererSettings = JSON.parse(process.argv[2]!);
const renderer = new Renderer(settings);
const unanswered = new Map<number, (answer: never) => void>();
let questionsAsked = 0;

const parent: SourceProject = {
  read: (...args) => ask("read", args),
  findByUid: (...args) => ask("findByUid", args),
  listPaths: () => ask("listPaths", []),
};

process.on("message", async (message: ToChild) => {
  if (message.type === "answer") {
    unanswered.get(message.id)?.(message.answer as never);
    unanswered.delete(message.id);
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
  await renderer.close();
  rmSync(settings.scratchFolder, { recursive: true, force: true, maxRetries: 5 });
  process.exit();
});

async function inspect(options: RenderOptions): Promise<Inspection> {
  const project = openProject(parent);
  const { reel, loaded, scripts } = await planRender(options, project, settings.limits);
  const documentHashes = new Map<string, string>();
  for (const [filePath, reading] of project.files) {
    const file = await reading.catch(() => undefined);
    const hash = file && hashContent(file);
    if (hash) documentHashes.set(filePath, hash);
  }
  return { reel, assets: [...referencesOf(loaded), ...scripts.loadable.keys()], documentHashes };
}

async function render(options: RenderOptions): Promise<Results["render"]> {
  const outputFile = path.join(settings.scratchFolder, "output");
  const result = await renderer.render({
    options,
    project: openProject(parent),
    outputFile,
    onProgress: (progress) => send({ type: "progress", progress }),
  });
  return { ...result, outputFile };
}

function ask<Answer>(method: keyof SourceProject, args: unknown[]): Promise<Answer> {
  const id = questionsAsked++;
  send({ type: "question", id, method, args });
  return new Promise((resolve) => unanswered.set(id, resolve));
}

function send(message: FromChild): void {
  if (process.connected) process.send!(message);
}
