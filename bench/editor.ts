// The editor on a clip of 200 tracks and 100,000 keys, in a real browser against a real server.
// `openMs` runs from following a link to the first frame that shows keys. A frame's cost is all that
// the page's main thread does for one move of the pointer: script, layout and drawing. The viewport
// is hidden for those, since without a GPU it would measure the software rasteriser.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import type { Page } from "playwright-core";
import { build } from "vite";
import { startServer } from "../server/main.ts";
import { PACKAGE_ROOT } from "../server/package-root.ts";
import { readSettings } from "../server/settings.ts";
import { ApiClient } from "../tests/support/api-client.ts";
import { launchBrowser } from "../tests/support/browser.ts";
import { FPS, KEYS_PER_TRACK, makeBigScene, TRACKS } from "./editor/big-scene.ts";
import type { Benchmark } from "./main.ts";

const OPENS = 5;
const MOVES = 120;
const TOKEN = "token-for-the-editor-benchmark";

export const run: Benchmark = async () => {
  await using stack = new AsyncDisposableStack();
  const { page, link } = await setUp(stack);
  const opens: number[] = [];
  for (let count = 0; count <= OPENS; count++) opens.push(await timeOpening(page, link));
  const firstOpenMs = opens.shift()!;

  await page
    .locator(".viewport canvas")
    .first()
    .evaluate((canvas) => canvas.style.setProperty("display", "none"));
  const { scrubs, drags, commitMs } = await timeGestures(page);
  return {
    tracks: TRACKS,
    keys: TRACKS * KEYS_PER_TRACK,
    openMs: quantile(opens, 0.5),
    firstOpenMs: Math.round(firstOpenMs),
    timelineFrameP95Ms: quantile([...scrubs, ...drags], 0.95),
    scrubFrameP95Ms: quantile(scrubs, 0.95),
    dragFrameP95Ms: quantile(drags, 0.95),
    dragFrameMedianMs: quantile(drags, 0.5),
    commitMs: Math.round(commitMs),
  };
};

async function setUp(stack: AsyncDisposableStack): Promise<{ page: Page; link: string }> {
  const folder = await mkdtemp(path.join(tmpdir(), "inbetween-bench-"));
  stack.defer(() => rm(folder, { recursive: true, force: true }));
  const outDir = path.join(folder, "client");
  await build({
    configFile: path.join(PACKAGE_ROOT, "vite.config.ts"),
    logLevel: "error",
    build: { outDir },
  });
  const server = await startServer(
    readSettings({
      INBETWEEN_PORT: "0",
      INBETWEEN_DATA: folder,
      INBETWEEN_CLIENT_FOLDER: outDir,
      INBETWEEN_ADMIN_TOKEN: TOKEN,
    }),
  );
  stack.defer(server.stop);
  const admin = new ApiClient(server.url).withToken(TOKEN);
  const projectId = await admin.createProject({ "rig.tscn": makeBigScene() });
  const { api } = await admin.addMember(projectId, "editor");

  const browser = await launchBrowser();
  stack.defer(() => browser.close());
  const page = await browser.newPage({ viewport: { width: 1600, height: 1200 } });
  await page.context().addCookies(api.cookies);
  await page.addInitScript(function watch() {
    // The rows and the canvas of keys are painted in one frame; the next one begins after that.
    const hasRows = document.querySelector(".row-header") !== null;
    requestAnimationFrame(hasRows ? () => performance.mark("keys shown") : watch);
  });
  return { page, link: `${server.url}/projects/${projectId}?file=rig.tscn&clip=take` };
}

async function timeOpening(page: Page, link: string): Promise<number> {
  await page.goto("about:blank");
  await page.goto(link);
  const shown = await page.waitForFunction(
    () => performance.getEntriesByName("keys shown")[0]?.startTime,
  );
  return (await shown.jsonValue())!;
}

async function timeGestures(
  page: Page,
): Promise<{ scrubs: number[]; drags: number[]; commitMs: number }> {
  const { mouse } = page;
  const costOf = await watchMainThread(page);
  const ruler = page.getByRole("slider", { name: "Playhead" });
  const box = (await ruler.boundingBox())!;
  const { start, scale } = await ruler.evaluate(({ dataset }) => ({ ...dataset }));
  const xOf = (frame: number): number => box.x + (frame / FPS - Number(start)) * Number(scale);
  const yOf = (row: number): number => box.y + box.height + 24 * row + 12;
  const sweep = async (frame: number, y: number): Promise<number[]> => {
    const costs: number[] = [];
    await mouse.move(xOf(frame), y);
    await mouse.down();
    for (let move = 1; move <= MOVES; move++)
      costs.push(await costOf(() => mouse.move(xOf(frame + 2 * move), y)));
    return costs;
  };

  const scrubs = await sweep(0, box.y + 28);
  await mouse.up();
  // The first 100 keys of ten tracks, boxed from the empty margin before time 0.
  await mouse.move(box.x + 2, yOf(0));
  await mouse.down();
  await mouse.move(xOf(99.5), yOf(14));
  await mouse.up();
  await page.getByText("1,000 keys on 10 tracks at 0 to").waitFor();
  const drags = await sweep(50, yOf(1));
  const commitMs = await costOf(() => mouse.up());
  await page.getByText(`1,000 keys on 10 tracks at ${(2 * MOVES) / FPS} to`).waitFor();
  return { scrubs, drags, commitMs };
}

/** Gives a function that says for how many milliseconds an input kept the main thread busy. */
async function watchMainThread(
  page: Page,
): Promise<(input: () => Promise<void>) => Promise<number>> {
  const session = await page.context().newCDPSession(page);
  await session.send("Performance.enable");
  const busyMs = async (): Promise<number> => {
    const { metrics } = await session.send("Performance.getMetrics");
    return metrics.find(({ name }) => name === "TaskDuration")!.value * 1000;
  };
  return async (input) => {
    const before = await busyMs();
    await input();
    await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
    return (await busyMs()) - before;
  };
}

function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return Number(sorted[Math.ceil(share * sorted.length) - 1]!.toFixed(1));
}
