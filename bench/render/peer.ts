import { once } from "node:events";
import { mkdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { build } from "vite";
import { findChromium } from "../../server/render/browser/find-chromium.ts";
import { openBrowser } from "../../server/render/browser/open-browser.ts";
import { startPageServer } from "../../server/render/browser/page-server.ts";

export interface Peer {
  /** Gives the time of the loop alone, and how many pixels the model covered at its end. */
  draw(job: object): Promise<{ readonly ms: number; readonly covered: number }>;
  close(): Promise<void>;
}

/** Opens bare-loop.js in the same browser, started the same way, as a worker's page. */
export async function openPeer(model: Uint8Array, scratchFolder: string): Promise<Peer> {
  const outDir = path.join(scratchFolder, "peer");
  const entry = path.join(import.meta.dirname, "bare-loop.js");
  await build({
    configFile: false,
    logLevel: "error",
    build: { outDir, lib: { entry, formats: ["es"], fileName: "loop" } },
  });
  await mkdir(path.join(outDir, "render-page"));
  await writeFile(
    path.join(outDir, "render-page/index.html"),
    `<script type="module" src="/loop.js"></script>`,
  );
  const server = await startPageServer(outDir, {
    readAsset: async () => model,
    writeOutput: async () => {},
  });
  const chromium = await findChromium(process.env.INBETWEEN_CHROME);
  const browser = await openBrowser(
    chromium,
    server.pageUrl,
    path.join(scratchFolder, "profile"),
    server.socket,
  );
  const socket = await server.socket;
  return {
    async draw(job) {
      socket.send(JSON.stringify(job));
      return JSON.parse(String(await once(socket, "message").then(([reply]) => reply)));
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}
