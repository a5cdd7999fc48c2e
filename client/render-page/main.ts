// The page that a render worker opens in its browser. It draws the jobs that it is sent, in turn.
import { drawJob } from "./draw-job.ts";
import { WorkerLink } from "./worker-link.ts";

const worker = new WorkerLink(location.hash.slice(1));
try {
  for (;;) {
    const warnings = await drawJob(await worker.nextJob(), worker);
    worker.reply({ type: "done", warnings });
  }
} catch (error) {
  worker.reply({ type: "failed", message: error instanceof Error ? error.message : `${error}` });
}
