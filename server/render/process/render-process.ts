import { type ChildProcess, fork } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { setPriority, tmpdir } from "node:os";
import path from "node:path";
import { Inbox } from "../../../core/preview/render/inbox.ts";
import { InputError } from "../../../core/variant/input-error.ts";
import { IGNORE_STOP_SIGNALS } from "../../ignore-stop-signals.ts";
import type { Settings } from "../../settings.ts";
import type { RenderOptions } from "../options.ts";
import type { RendererSettings } from "../renderer.ts";
import type { FromChild, Results, Task, ToChild } from "./messages.ts";
import type { SourceProject } from "./source-project.ts";

export interface Order {
  readonly options: RenderOptions;
  readonly project: SourceProject;
  readonly onProgress?: (progress: number) => void;
  readonly signal?: AbortSignal;
}

interface Child {
  readonly process: ChildProcess;
  readonly inbox: Inbox<FromChild>;
  readonly gone: Promise<void>;
  tasksDone: number;
}

const CHILD_FILE = path.join(import.meta.dirname, `child${path.extname(import.meta.filename)}`);
/** Lower than the server's, and the browser inherits it, so that editing always goes first. */
const NICENESS = 5;
const SILENCE_LIMIT_SECONDS = 180;
const IDLE_LIMIT_SECONDS = 300;
const TASKS_BEFORE_RENEWAL = 500;
const SECRET_VARIABLES = /^(DATABASE_URL|REDIS_URL|INBETWEEN_ADMIN_TOKEN|PG.*)$/;

/**
 * Runs tasks one at a time in a child process, which keeps scenes and encoders off this event loop.
 * The child starts when needed, and stays warm for a while. To stop a task is to kill it.
 */
export class RenderProcess {
  readonly #settings: Settings;
  #child: Child | undefined;
  #lastInLine: Promise<unknown> = Promise.resolve();
  #idleTimer: NodeJS.Timeout | undefined;
  #isClosed = false;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /**
   * The child's files last until `use` has finished with the result. Throws an `InputError` when
   * trying again would not help.
   */
  run<Name extends Task, Outcome>(
    task: Name,
    order: Order,
    use: (result: Results[Name]) => Outcome | Promise<Outcome>,
  ): Promise<Outcome> {
    const turn = this.#lastInLine.then(async () => {
      clearTimeout(this.#idleTimer);
      if (this.#isClosed) throw new Error("the server is stopping");
      if (!this.#child?.process.connected) await this.#renew();
      const child = this.#child!;
      try {
        return await use((await this.#converse(child, task, order)) as Results[Name]);
      } finally {
        if (++child.tasksDone >= TASKS_BEFORE_RENEWAL) await this.#stop();
        this.#idleTimer = setTimeout(() => this.#stop(), IDLE_LIMIT_SECONDS * 1000).unref();
      }
    });
    this.#lastInLine = turn.catch(() => {});
    return turn;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await this.#stop();
    await this.#lastInLine;
    await this.#stop();
  }

  async #converse(child: Child, task: Task, order: Order): Promise<Results[Task]> {
    const { options, project, onProgress, signal } = order;
    const send = (message: ToChild): unknown => child.process.send(message);
    const abort = (): void => child.inbox.fail(new Error("it was stopped"));
    const stalled = new InputError(`the render made no progress for ${SILENCE_LIMIT_SECONDS} s`);
    const watchdog = setTimeout(() => child.inbox.fail(stalled), SILENCE_LIMIT_SECONDS * 1000);
    signal?.addEventListener("abort", abort);
    let message: FromChild;
    try {
      signal?.throwIfAborted();
      send({ type: task, options });
      do {
        message = await child.inbox.next();
        watchdog.refresh();
        if (message.type === "failed") throw Object.assign(new Error(), message);
        if (message.type === "progress") onProgress?.(message.progress);
        if (message.type !== "question") continue;
        const answer = await Reflect.apply(project[message.method], project, message.args);
        send({ type: "answer", id: message.id, answer });
      } while (message.type !== "result" && message.type !== "refused");
      signal?.throwIfAborted();
    } catch (error) {
      await this.#stop();
      throw error;
    } finally {
      clearTimeout(watchdog);
      signal?.removeEventListener("abort", abort);
    }
    if (message.type === "refused") throw new InputError(message.message);
    return message.result;
  }

  async #renew(): Promise<void> {
    await this.#stop();
    const { clientFolder, chromePath, limits } = this.#settings;
    const scratchFolder = await mkdtemp(path.join(tmpdir(), "inbetween-render-"));
    this.#child = startChild({ clientFolder, chromePath, limits, scratchFolder });
  }

  async #stop(): Promise<void> {
    const child = this.#child;
    child?.process.kill("SIGKILL");
    await child?.gone;
  }
}

function startChild(settings: RendererSettings): Child {
  const variables = Object.entries(process.env).filter(([name]) => !SECRET_VARIABLES.test(name));
  const child = fork(CHILD_FILE, [JSON.stringify(settings)], {
    env: Object.fromEntries(variables),
    execArgv: [IGNORE_STOP_SIGNALS],
    serialization: "advanced",
    stdio: ["ignore", "ignore", "inherit", "ipc"],
  });
  try {
    if (child.pid) setPriority(child.pid, NICENESS);
  } catch {
    // This process is already nicer than that, and so is the child.
  }
  const inbox = new Inbox<FromChild>();
  child.on("message", (message: FromChild) => inbox.put(message));
  child.on("error", (error) => inbox.fail(error));
  const gone = new Promise<void>((resolve) => {
    child.on("close", (code, signal) => {
      inbox.fail(new Error(`the render process ended with ${signal ?? `code ${code}`}`));
      // The browser may write to its profile for a moment longer.
      rm(settings.scratchFolder, { recursive: true, force: true, maxRetries: 10 }).then(
        resolve,
        resolve,
      );
    });
  });
  return { process: child, inbox, gone, tasksDone: 0 };
}
