import type { ScriptProject } from "../../core/preview/load-scripts.ts";
import type { Recording } from "../../core/scripts/effects.ts";
import { InputError } from "../../core/variant/input-error.ts";
import type { Settings } from "../settings.ts";
import type { Casualty, Job, PreviewRequest } from "./messages.ts";
import { PreviewProcess, ScriptCasualty } from "./preview-process.ts";

export interface RunOptions {
  /** Whose job it is. No owner gets every process, so one project's scripts cannot hold up another's. */
  readonly owner?: string;
  /** When this aborts, the job is dropped, or stopped if it does not end soon by itself. */
  readonly signal?: AbortSignal;
}

const CHECK_INTERVAL_MS = 250;
/** An editor abandons a preview at every edit, and a warm child is worth waiting for. */
const GRACE_MS = 5000;

/** Runs scenes in child processes, which start when they are needed and stay warm. */
export class PreviewPool {
  readonly #settings: Settings;
  readonly #processes = new Set<PreviewProcess>();
  readonly #idle: PreviewProcess[] = [];
  /** The owner of each job that is under way. */
  readonly #running: string[] = [];
  readonly #waiting: { readonly owner: string; start(): void }[] = [];
  #isClosed = false;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** What scripts do while a scene plays these steps. */
  async record(request: PreviewRequest, project: ScriptProject): Promise<Recording> {
    return JSON.parse(await this.run({ kind: "record", ...request }, project));
  }

  /** Gives the job's result as JSON text. Throws an `InputError` when the job is at fault. */
  async run(job: Job, project: ScriptProject, options: RunOptions = {}): Promise<string> {
    const { owner = "", signal } = options;
    await new Promise<void>((start) => {
      this.#waiting.push({ owner, start });
      this.#admit();
    });
    try {
      signal?.throwIfAborted();
      return await this.#runToEnd(job, project, signal);
    } finally {
      this.#running.splice(this.#running.indexOf(owner), 1);
      this.#admit();
    }
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    for (const child of this.#processes) child.kill();
    await Promise.all([...this.#processes].map((child) => child.exited));
  }

  #admit(): void {
    const { previewWorkers } = this.#settings;
    const share = Math.max(1, previewWorkers - 1);
    const load = (owner: string): number => this.#running.filter((other) => other === owner).length;
    while (this.#running.length < previewWorkers) {
      const index = this.#waiting.findIndex(({ owner }) => load(owner) < share);
      if (index < 0) return;
      const { owner, start } = this.#waiting.splice(index, 1)[0]!;
      this.#running.push(owner);
      start();
    }
  }

  /** When a script takes its child down, the job starts over in another, with that call failed. */
  async #runToEnd(job: Job, project: ScriptProject, signal?: AbortSignal): Promise<string> {
    const { previewSeconds } = this.#settings.limits;
    const deadline = Date.now() + previewSeconds * 1000;
    const overdue = `the preview took more than ${previewSeconds} s (INBETWEEN_MAX_PREVIEW_SECONDS); play less`;
    const casualties: Casualty[] = [];
    while (true) {
      const child = this.#take();
      const since = Date.now();
      const timer = setInterval(() => {
        if (Date.now() > deadline) child.kill(new InputError(overdue));
        else if (signal?.aborted && Date.now() > since + GRACE_MS) child.kill(signal.reason);
      }, CHECK_INTERVAL_MS);
      try {
        return await child.run(job, project, casualties);
      } catch (error) {
        if (!(error instanceof ScriptCasualty) || this.#isClosed) throw error;
        casualties.push(error.casualty);
      } finally {
        clearInterval(timer);
        if (child.isUsable) this.#idle.push(child);
        else child.kill();
      }
    }
  }

  #take(): PreviewProcess {
    if (this.#isClosed) throw new Error("the preview pool has been closed");
    for (let warm = this.#idle.pop(); warm; warm = this.#idle.pop()) if (warm.isUsable) return warm;
    const child = new PreviewProcess(this.#settings.limits);
    this.#processes.add(child);
    void child.exited.then(() => this.#processes.delete(child));
    return child;
  }
}
