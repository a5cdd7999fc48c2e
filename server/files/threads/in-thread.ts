import { availableParallelism } from "node:os";
import path from "node:path";
import { Piscina } from "piscina";
import { InputError, SourceError } from "../../../core/variant/input-error.ts";
import { Problem } from "../../http/problem.ts";
import type { Limits } from "../../settings.ts";
import { copyLargeBytes, largeBuffersIn } from "./hand-over.ts";
import { type Outcome, runTask, type TaskInput, type TaskName, type TaskResult } from "./tasks.ts";

const TASKS_FILE = path.join(import.meta.dirname, `tasks${path.extname(import.meta.filename)}`);
/** Less than this is read faster than it could be handed over. */
const LIGHT_BYTES = 128 * 1024;
const IDLE_MS = 10_000;

const pools = new Map<number, Piscina>();

/** Runs a task that reads `size` bytes: in a worker thread, unless it is too light to stall anyone. */
export async function inThread<Name extends TaskName>(
  name: Name,
  input: TaskInput<Name>,
  size: number,
): Promise<TaskResult<Name>> {
  const task = { name, input };
  const outcome = await (size < LIGHT_BYTES ? runTask(task) : runInPool(task, input.limits));
  if ("result" in outcome) return outcome.result as TaskResult<Name>;
  const { message, status, location } = outcome.refusal;
  if (location) throw new SourceError(location, message);
  throw status ? new Problem(status, message) : new InputError(message);
}

async function runInPool(task: object, { importHeapMegabytes }: Limits): Promise<Outcome> {
  const pool = pools.get(importHeapMegabytes) ?? openPool(importHeapMegabytes);
  pools.set(importHeapMegabytes, pool);
  try {
    const copy = await copyLargeBytes(task);
    return await pool.run(copy, { transferList: largeBuffersIn(copy) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ERR_WORKER_OUT_OF_MEMORY") throw error;
    throw new Problem(
      413,
      `the file needs more memory than the limit of ${importHeapMegabytes} MB (INBETWEEN_MAX_IMPORT_HEAP_MB)`,
    );
  }
}

function openPool(maxOldGenerationSizeMb: number): Piscina {
  return new Piscina({
    filename: TASKS_FILE,
    minThreads: 0,
    // One core stays free for the rooms.
    maxThreads: Math.max(1, Math.min(4, availableParallelism() - 1)),
    idleTimeout: IDLE_MS,
    resourceLimits: { maxOldGenerationSizeMb },
  });
}
