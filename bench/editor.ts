// The editor on a clip of 200 tracks and 100,000 keys, in a real browser against a real server.
// `openMs` runs from following a link to the first frame that shows keys. A frame's cost is all that
// the page's main thread does for one move of the pointer: script, layout and drawing. The viewport
// is hidden for those, since without a GPU it would measure the software rasteriser.
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import type { CDPSession, Page } from "playwright-core";
import { build } from "vite";
import { startServer } from "../server/main.ts";
import { PACKAGE_ROOT } from "../server/package-root.ts";
import { readSettings } from "../server/settings.ts";
import { ApiClient } from "../tests/support/api-client.ts";
import { launchBrowser } from "../tests/support/browser.ts";
import { FPS, KEYS_PER_TRACK, makeBigScene, TRACKS } from "./editor/big-scene.ts";
import { timeOpenings, type Visit, WINDOW } from "./editor/time-openings.ts";
import type { Benchmark } from "./main.ts";

const OPENS = 5;
const MOVES = 120;
const NEXT_FRAME = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))";
const TOKEN = "token-for-the-editor-benchmark";

export const run: Benchmark = async () => {
  await using stack = new AsyncDisposableStack();
  const visit = await setUp(stack);
  const [firstOpenMs = 0, ...opens] = await timeOpenings(visit, OPENS + 1);

  const page = await visit.browser.newPage({ viewport: WINDOW });
  await page.context().addCookies(visit.cookies);
  await page.goto(visit.link);
  await page.locator(".guides").waitFor({ state: "attached" });
  await page
    .locator(".viewport canvas")
    .first()
    .evaluate((canvas) => canvas.style.setProperty("display", "none"));
  await page.waitForLoadState("networkidle");
  const { scrubs, drags, commitMs } = await timeGestures(page);
  return {
    tracks: TRACKS,
    keys: TRACKS * KEYS_PER_TRACK,
    openMs: quantile(opens, 0.5),
    firstOpenMs: Math.round(firstOpenMs),
    timelineFrameP95Ms: Math.max(quantile(scrubs, 0.95), quantile(drags, 0.95)),
    scrubFrameP95Ms: quantile(scrubs, 0.95),
    dragFrameP95Ms: quantile(drags, 0.95),
    dragFrameMedianMs: quantile(drags, 0.5),
    commitMs: Math.round(commitMs),
  };
};

async function setUp(stack: AsyncDisposableStack): Promise<Visit> {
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
      // A thumbnail is drawn after the keys show, and would run on into the next measurement.
      INBETWEEN_RENDER_WORKERS: "0",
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
  const link = `${server.url}/projects/${projectId}?file=rig.tscn&player=Player&clip=take`;
  return { browser, cookies: api.cookies, link };
}

async function timeGestures(
  page: Page,
): Promise<{ scrubs: number[]; drags: number[]; commitMs: number }> {
  const { mouse } = page;
  const session = await page.context().newCDPSession(page);
  const costOf = await watchMainThread(session);
  // Playwright's own moves run a script in the page while a button is down.
  const dragTo = (x: number, y: number): Promise<unknown> =>
    session.send("Input.dispatchMouseEvent", {
      type: "mouseMoved",
      button: "left",
      buttons: 1,
      x,
      y,
    });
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
      costs.push(await costOf(() => dragTo(xOf(frame + 2 * move), y)));
    await mouse.move(xOf(frame + 2 * MOVES), y);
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
  session: CDPSession,
): Promise<(input: () => Promise<unknown>) => Promise<number>> {
  await session.send("Performance.enable");
  const busyMs = async (): Promise<number> => {
    const { metrics } = await session.send("Performance.getMetrics");
    return metrics.find(({ name }) => name === "TaskDuration")!.value * 1000;
  };
  return async (input) => {
    const before = await busyMs();
    await input();
    await session.send("Runtime.evaluate", { expression: NEXT_FRAME, awaitPromise: true });
    return (await busyMs()) - before;
  };
}

function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b);
  return Number(sorted[Math.ceil(share * sorted.length) - 1]!.toFixed(1));
}
