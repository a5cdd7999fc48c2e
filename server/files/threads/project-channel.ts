// A thread cannot reach the rooms, so it asks the main thread for each file that it comes to need.
import { randomUUID } from "node:crypto";
import { BroadcastChannel } from "node:worker_threads";
import type { ProjectFile } from "../../../core/formats/project-file.ts";
import type { ScriptProject } from "../../../core/preview/load-scripts.ts";

/** With no path, it asks for the list of paths. */
interface Question {
  readonly id: number;
  readonly path: string | undefined;
}

type Answer = { readonly id: number } & ({ readonly value: unknown } | { readonly error: unknown });

/** Answers `openServedProject(name)` in any thread, until it is disposed of. */
export function serveProject(project: ScriptProject): Disposable & { readonly name: string } {
  const channel = new BroadcastChannel(randomUUID());
  let isOpen = true;
  channel.onmessage = async ({ data }) => {
    const { id, path } = data as Question;
    const answer: Answer = await (path === undefined
      ? project.listPaths()
      : project.read(path)
    ).then(
      (value) => ({ id, value }),
      (error: unknown) => ({ id, error }),
    );
    if (isOpen) channel.postMessage(answer);
  };
  return {
    name: channel.name,
    [Symbol.dispose]() {
      isOpen = false;
      channel.close();
    },
  };
}

export function openServedProject(name: string): ScriptProject & Disposable {
  const channel = new BroadcastChannel(name);
  const awaited: PromiseWithResolvers<unknown>[] = [];
  channel.onmessage = ({ data }) => {
    const answer = data as Answer;
    if ("error" in answer) awaited[answer.id]!.reject(answer.error);
    else awaited[answer.id]!.resolve(answer.value);
  };
  const ask = (path?: string): Promise<unknown> => {
    const id = awaited.push(Promise.withResolvers()) - 1;
    channel.postMessage({ id, path } satisfies Question);
    return awaited[id]!.promise;
  };
  // Each file is read once, so that a task sees one version of it.
  const files = new Map<string, Promise<unknown>>();
  return {
    read(path) {
      if (!files.has(path)) files.set(path, ask(path));
      return files.get(path) as Promise<ProjectFile | undefined>;
    },
    listPaths: () => ask() as Promise<string[]>,
    [Symbol.dispose]: () => channel.close(),
  };
}
