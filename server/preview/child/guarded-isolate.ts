import { z } from "zod";
import type { Entry, Report } from "../../../core/scripts/protocol.ts";
import { MAX_WIRE_LENGTH } from "../../../core/scripts/wire.ts";
import { writeMark } from "../entry-marks.ts";
import type { Casualty, PreviewLimits } from "../messages.ts";
import { type Sandbox, takeSandbox } from "./sandbox.ts";

export interface GuardOptions {
  readonly limits: PreviewLimits;
  readonly casualties: readonly Casualty[];
  /** How many times its CPU allowance a call may take by the clock. */
  readonly patience: number;
  readonly seed: number;
}

/** A call's time ran out while the machine was busy with other things. The run has to start over. */
export class Starved extends Error {}

/** After hitting a limit this often, a site is failed at once: each try may cost a process. */
const MAX_STRIKES = 2;
const MAX_PATIENCE = 64;
/** A call that had less than this share of its time on a processor has not had its chance. */
const FAIR_SHARE = 0.8;
const MAX_SITE_LENGTH = 500;
const MAX_MESSAGE_LENGTH = 1000;

const place = { file: z.string().max(MAX_MESSAGE_LENGTH), line: z.int() };
const message = z.string().transform((text) => text.slice(0, MAX_MESSAGE_LENGTH));
const ReportSchema = z.object({
  failure: z.object({ message, ...place }).optional(),
  stoppedAt: z.object(place).optional(),
  needsFrames: z.boolean(),
  hasDeferred: z.boolean(),
});

/** One preview's isolate, held to the limits. It is made at the first entry, and again if it is lost. */
export class GuardedIsolate {
  readonly #options: GuardOptions;
  readonly #answer: (request: unknown) => string;
  readonly #sites = new Map<string, { entries: number; strikes: string[] }>();
  #sandbox: Sandbox | undefined;
  #standing = { needsFrames: false, hasDeferred: false };

  constructor(options: GuardOptions, answer: (request: unknown) => string) {
    this.#options = options;
    this.#answer = answer;
  }

  get needsFrames(): boolean {
    return this.#standing.needsFrames;
  }

  /** `takeEntry` is called only if the entry is really made. */
  enter(name: string, takeEntry: () => Entry): Report {
    const site = name.slice(0, MAX_SITE_LENGTH);
    const history = this.#sites.get(site) ?? { entries: 0, strikes: [] };
    this.#sites.set(site, history);
    const occurrence = history.entries++;
    if (history.strikes.length >= MAX_STRIKES) {
      return this.#failure(`it is no longer tried, since ${history.strikes.at(-1)}`);
    }
    const { casualties } = this.#options;
    const casualty = casualties.find(
      (dead) => dead.site === site && dead.occurrence === occurrence,
    );
    if (casualty) {
      history.strikes.push(casualty.reason);
      return this.#failure(casualty.reason);
    }
    const sandbox = this.#open();
    writeMark({ site, occurrence });
    try {
      const { breach, report } = this.#run(sandbox, JSON.stringify(takeEntry()));
      if (report)
        this.#standing = { needsFrames: report.needsFrames, hasDeferred: report.hasDeferred };
      else this.dispose();
      if (report && !breach) return report;
      history.strikes.push(breach!);
      return { ...this.#standing, failure: { message: breach!, ...report?.stoppedAt } };
    } finally {
      writeMark(undefined);
    }
  }

  /** Tweens and waiting functions go with the isolate. Variables come back from the scene. */
  dispose(): void {
    this.#sandbox?.dispose();
    this.#sandbox = undefined;
    this.#standing = { needsFrames: false, hasDeferred: false };
  }

  #open(): Sandbox {
    if (this.#sandbox) return this.#sandbox;
    this.#sandbox = takeSandbox(this.#options.limits.isolateMegabytes);
    this.#sandbox.onRequest = this.#answer;
    this.#sandbox.call("seed", this.#options.seed, 0);
    return this.#sandbox;
  }

  /** With no report, the isolate is of no further use, and there is a breach that says why. */
  #run(sandbox: Sandbox, entry: string): { breach?: string | undefined; report?: Report } {
    const entered = this.#call(sandbox, "enter", entry);
    if (sandbox.isDisposed) return entered;
    const settled = this.#call(sandbox, "settle", "");
    const breach = entered.breach ?? settled.breach;
    const report = parseReport(settled.result);
    if (!report) return { breach: breach ?? "it broke the script runtime" };
    if (entered.thrown === undefined) return { breach, report };
    return { breach, report: { failure: { message: entered.thrown }, ...report } };
  }

  #call(
    sandbox: Sandbox,
    name: "enter" | "settle",
    argument: string,
  ): { result?: string; breach?: string; thrown?: string } {
    const { limits, patience } = this.#options;
    const before = process.threadCpuUsage();
    try {
      return { result: sandbox.call(name, argument, limits.callMilliseconds * patience) };
    } catch (error) {
      if (sandbox.isDisposed) {
        return {
          breach: `it used more than ${limits.isolateMegabytes} MB (INBETWEEN_MAX_ISOLATE_MB)`,
        };
      }
      // What else gets this far is a promise that was rejected with nobody waiting for it.
      const thrown = String(error instanceof Error ? error.message : error);
      if (thrown !== "Script execution timed out.")
        return { thrown: thrown.slice(0, MAX_MESSAGE_LENGTH) };
      const { user, system } = process.threadCpuUsage(before);
      const hadItsChance = (user + system) / 1000 >= limits.callMilliseconds * FAIR_SHARE;
      if (!hadItsChance && patience < MAX_PATIENCE) throw new Starved();
      return {
        breach: `it ran for more than ${limits.callMilliseconds} ms (INBETWEEN_MAX_CALL_MS)`,
      };
    }
  }

  #failure(reason: string): Report {
    return { needsFrames: this.needsFrames, hasDeferred: false, failure: { message: reason } };
  }
}

function parseReport(json: string | undefined): Report | undefined {
  if (!json || json.length > MAX_WIRE_LENGTH) return undefined;
  try {
    return ReportSchema.parse(JSON.parse(json)) as Report;
  } catch {
    return undefined;
  }
}
