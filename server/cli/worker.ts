import { Command, InvalidArgumentError } from "commander";
import { InputError } from "../../core/variant/input-error.ts";
import { waitForStopSignal } from "./stop-signal.ts";

export const workerCommand = new Command("worker")
  .description("run the render and webhook jobs of the service at DATABASE_URL")
  .option("--jobs <number>", "how many to draw at once", parseCount, 1)
  .action(work);

async function work({ jobs }: { readonly jobs: number }): Promise<void> {
  const { readSettings } = await import("../settings.ts");
  const settings = readSettings(process.env);
  if (!settings.databaseUrl) {
    throw new InputError("set DATABASE_URL to the database that the server uses");
  }
  // A worker with no browser would take jobs from those that have one, only to fail them.
  const { findChromium } = await import("../render/browser/find-chromium.ts");
  await findChromium(settings.chromePath);

  const { openServices } = await import("../services.ts");
  const { startWorkers } = await import("../render/jobs/workers.ts");
  await using running = new AsyncDisposableStack();
  const services = await openServices(settings, settings.databaseUrl);
  running.defer(services.close);
  running.defer(await startWorkers(services, jobs));
  const { startDelivering } = await import("../webhooks/deliver.ts");
  running.defer(await startDelivering(services));
  const stopSignal = waitForStopSignal(settings);
  console.log("Inbetween is waiting for render jobs");
  await stopSignal;
}

function parseCount(text: string): number {
  if (/^[1-9]\d?$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a number from 1 to 99.");
}
