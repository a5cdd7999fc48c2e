import { type ChildProcess, fork } from "node:child_process";
import { randomUUID } from "node:crypto";
import { closeSync, openSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import pidusage from "pidusage";
import type { ScriptProject } from "../../core/preview/load-scripts.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { IGNORE_STOP_SIGNALS } from "../ignore-stop-signals.ts";
import { formatMegabytes, type Limits } from "../settings.ts";
import { readMark } from "./entry-marks.ts";
import type { Answer, Casualty, FromChild, Job, ToChild } from "./messages.ts";

const CHILD_FILE = path.join(
  import.meta.dirname,
  `child/main${path.extname(import.meta.filename)}`,
);
const WATCH_INTERVAL_MS = 50;
const LAST_WORDS_LENGTH = 2000;
/** How many times its limit a call may use before the isolate is taken to have lost control. */
const OVERRUN = 10;

/** A script has cost the child its life. */
export class ScriptCasualty extends Error {
  readonly casualty: Casualty;

  constructor(casualty: Casualty) {
    super(casualty.reason);
    this.casualty = casualty;
  }
}

/** One child process, which runs one job at a time while this watches its time and memory. */
export class PreviewProcess {
  readonly exited: Promise<void>;
  readonly #limits: Limits;
  readonly #child: ChildProcess;
  readonly #markFile = path.join(tmpdir(), `inbetween-preview-${randomUUID()}`);
  readonly #marks = openSync(this.#markFile, "wx+", 0o600);
  #jobsLeft: number;
  #isAlive = true;
  #lastWords = "";
  #job: { project: ScriptProject; result: PromiseWithResolvers<string> } | undefined;
  /** Why the watch has killed the child. */
  #verdict: string | undefined;

  constructor(limits: Limits) {
    this.#limits = limits;
    this.#jobsLeft = limits.previewsPerProcess;
    rmSync(this.#markFile);
    this.#child = fork(CHILD_FILE, {
      env: {},
      cwd: tmpdir(),
      execArgv: ["--no-node-snapshot", IGNORE_STOP_SIGNALS],
      serialization: "advanced",
      stdio: ["ignore", "ignore", "pipe", "ipc", this.#marks],
    });
    this.#child.stderr?.on("data", (chunk) => {
      this.#lastWords = `${this.#lastWords}${chunk}`.slice(-LAST_WORDS_LENGTH);
    });
    this.#child.on("message", (message: FromChild) => this.#receive(message));
    this.exited = new Promise<void>((resolve) => {
      this.#child.once("close", () => resolve());
      this.#child.on("error", () => this.#child.pid ?? resolve());
    }).then(() => this.#mourn());
  }

  /** False once it has died, or has done enough. */
  get isUsable(): boolean {
    return this.#isAlive && this.#jobsLeft > 0;
  }

  /** Gives JSON text. Throws a `ScriptCasualty` when running the job again would get further. */
  async run(job: Job, project: ScriptProject, casualties: readonly Casualty[]): Promise<string> {
    const result = Promise.withResolvers<string>();
    this.#job = { project, result };
    this.#jobsLeft--;
    this.#send({ type: "job", job, limits: this.#limits, casualties });
    const watch = setInterval(this.#watcher(), WATCH_INTERVAL_MS);
    try {
      return await result.promise;
    } finally {
      clearInterval(watch);
      this.#job = undefined;
    }
  }

  kill(reason?: Error): void {
    if (reason) this.#job?.result.reject(reason);
    this.#jobsLeft = 0;
    this.#child.kill("SIGKILL");
  }

  #send(message: ToChild): void {
    // A child that has gone is dealt with when it exits.
    this.#child.send(message, () => {});
  }

  #receive(message: FromChild): void {
    const job = this.#job;
    if (message.type === "ask") {
      if (job)
        this.#answer(message.id, message.path, job.project).catch((error) => this.kill(error));
    } else if (message.type === "result") {
      if (message.residentBytes > this.#limits.previewProcessBytes / 2) this.#jobsLeft = 0;
      job?.result.resolve(message.json);
    } else if (message.type === "refused") job?.result.reject(new InputError(message.message));
    else this.kill(new Error(`a preview failed: ${message.message}`));
  }

  async #answer(id: number, filePath: string | undefined, project: ScriptProject): Promise<void> {
    let answer: Answer;
    try {
      answer = {
        value: await (filePath === undefined ? project.listPaths() : project.read(filePath)),
      };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      answer = { refusal: error.message };
    }
    this.#send({ type: "answer", id, answer });
  }

  /** Calls are measured in CPU time, so that a busy machine fails nobody. */
  #watcher(): () => Promise<void> {
    const { callMilliseconds, previewProcessBytes } = this.#limits;
    let entry = { name: "", since: 0 };
    return async () => {
      const usage = await pidusage(this.#child.pid ?? -1).catch(() => undefined);
      if (!usage || !this.#isAlive || !this.#job) return;
      const name = JSON.stringify(readMark(this.#marks)) ?? "";
      if (name !== entry.name || name === "") entry = { name, since: usage.ctime };
      if (usage.memory > previewProcessBytes) {
        this.#verdict = `it used more than the ${formatMegabytes(previewProcessBytes)} of a preview (INBETWEEN_MAX_PREVIEW_PROCESS_MB)`;
      } else if (usage.ctime - entry.since > callMilliseconds * OVERRUN) {
        this.#verdict = `it ran for more than ${callMilliseconds} ms (INBETWEEN_MAX_CALL_MS)`;
      }
      if (this.#verdict) this.kill();
    };
  }

  #mourn(): void {
    this.#isAlive = false;
    const mark = readMark(this.#marks);
    closeSync(this.#marks);
    const verdict = this.#verdict;
    const reason =
      verdict ?? `it used more than ${this.#limits.isolateMegabytes} MB (INBETWEEN_MAX_ISOLATE_MB)`;
    if (mark) this.#job?.result.reject(new ScriptCasualty({ ...mark, reason }));
    else if (verdict)
      this.#job?.result.reject(new InputError(`the preview was stopped: ${verdict}`));
    else
      this.#job?.result.reject(
        new Error(`the preview process ended unexpectedly: ${this.#lastWords}`),
      );
  }
}
