import { Command, InvalidArgumentError } from "commander";
import { dataOption } from "./data-option.ts";
import { waitForStopSignal } from "./stop-signal.ts";

interface ServeOptions {
  readonly port?: string;
  readonly host?: string;
  readonly data?: string;
}

export const serveCommand = new Command("serve")
  .description("run the service")
  .option("--port <number>", "the port to listen on; 0 picks a free one", checkPort)
  .option("--host <address>", "the address to listen on, if not loopback")
  .addOption(dataOption())
  .action(serve);

async function serve(options: ServeOptions): Promise<void> {
  const { readSettings } = await import("../settings.ts");
  const settings = readSettings({
    ...process.env,
    INBETWEEN_PORT: options.port ?? process.env.INBETWEEN_PORT,
    INBETWEEN_HOST: options.host ?? process.env.INBETWEEN_HOST,
    INBETWEEN_DATA: options.data ?? process.env.INBETWEEN_DATA,
  });
  const { startServer } = await import("../main.ts");
  const server = await startServer(settings);
  const stopSignal = waitForStopSignal(settings);

  if (server.setupLink) {
    console.log(`Open this link to make the first account:\n\n  ${server.setupLink}\n`);
  }
  if (!settings.databaseUrl) console.log(`Data is kept in ${settings.dataFolder}`);
  console.log(`Inbetween is listening on ${server.url}`);
  try {
    await Promise.race([stopSignal, server.failed]);
  } finally {
    await server.stop();
  }
}

function checkPort(text: string): string {
  if (/^\d+$/.test(text) && Number(text) <= 65535) return text;
  throw new InvalidArgumentError("A port is a number from 0 to 65535.");
}
