// The process that runs previews. It has no settings and no database: it asks its parent for files.
import { enableCompileCache, flushCompileCache } from "node:module";
import type { ProjectFile } from "../../../core/formats/project-file.ts";
import type { ScriptProject } from "../../../core/preview/load-scripts.ts";
import { InputError } from "../../../core/variant/input-error.ts";
import { messageWithSetting } from "../../name-setting.ts";
import type { Answer, FromChild, ToChild } from "../messages.ts";

// Imported late, so that a child that replaces another starts from the cache.
enableCompileCache();
const modules = Promise.all([import("./run-job.ts"), import("./sandbox.ts")]);
const awaitedAnswers = new Map<number, (answer: Answer) => void>();
let questionCount = 0;

// A child is always ended by a signal, which would lose the cache.
void modules.then(() => flushCompileCache());
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
process.on("message", async (message: ToChild) => {
  if (message.type === "answer") {
    awaitedAnswers.get(message.id)?.(message.answer);
    awaitedAnswers.delete(message.id);
    return;
  }
  try {
    const [{ runJob }, { prepareSpareSandbox }] = await modules;
    const json = await runJob(message, openProject());
    process.send!(
      { type: "result", json, residentBytes: process.memoryUsage.rss() },
      prepareSpareSandbox,
    );
  } catch (error) {
    if (error instanceof InputError) send({ type: "refused", message: messageWithSetting(error) });
    else send({ type: "failed", message: (error as Error).stack ?? String(error) });
  }
});

/** Each file is read once in a job, so that the job sees one version of it. */
function openProject(): ScriptProject {
  const files = new Map<string, Promise<unknown>>();
  return {
    read(path) {
      if (!files.has(path)) files.set(path, ask(path));
      return files.get(path) as Promise<ProjectFile | undefined>;
    },
    listPaths: () => ask(undefined) as Promise<string[]>,
  };
}

async function ask(path: string | undefined): Promise<unknown> {
  const id = ++questionCount;
  send({ type: "ask", id, ...(path !== undefined && { path }) });
  const answer = await new Promise<Answer>((resolve) => awaitedAnswers.set(id, resolve));
  if ("refusal" in answer) throw new InputError(answer.refusal);
  return answer.value;
}

function send(message: FromChild): void {
  process.send!(message);
}
