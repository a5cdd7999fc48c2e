// Playwright copies every socket message of its pages, which for a large clip takes longer than the
// editor does to read it. So this tab is driven through the browser's protocol alone.
import { setTimeout as sleep } from "node:timers/promises";
import type { Browser, CDPSession } from "playwright-core";
import type { ApiClient } from "../../tests/support/api-client.ts";

export interface Visit {
  readonly browser: Browser;
  readonly cookies: ApiClient["cookies"];
  readonly link: string;
}

type Send = (method: string, params?: object) => Promise<{ result?: { value?: unknown } }>;

export const WINDOW = { width: 1600, height: 1200 };
/** For the page before to be torn down. */
const PAUSE_MS = 1500;

/** The rows and the canvas of keys are painted in one frame; the next one begins after that. */
const WATCH_FOR_KEYS = `window.keysShown = new Promise((resolve) => {
  setTimeout(resolve, 30_000);
  const watch = () =>
    requestAnimationFrame(document.querySelector(".row-header") ? () => resolve(performance.now()) : watch);
  watch();
})`;

/** Follows the link several times, and gives the milliseconds until each showed its keys. */
export async function timeOpenings(
  { browser, cookies, link }: Visit,
  count: number,
): Promise<number[]> {
  const session = await browser.newBrowserCDPSession();
  const { browserContextId } = await session.send("Target.createBrowserContext");
  await session.send("Storage.setCookies", { browserContextId, cookies });
  const send = await openTab(session, browserContextId);
  await send("Page.enable");
  await send("Emulation.setDeviceMetricsOverride", {
    ...WINDOW,
    deviceScaleFactor: 1,
    mobile: false,
  });
  await send("Page.addScriptToEvaluateOnNewDocument", { source: WATCH_FOR_KEYS });

  const times: number[] = [];
  while (times.length < count) {
    await send("Page.navigate", { url: "about:blank" });
    await sleep(PAUSE_MS);
    await send("Page.navigate", { url: link });
    const { result } = await send("Runtime.evaluate", {
      expression: "keysShown",
      awaitPromise: true,
    });
    if (typeof result?.value !== "number") throw new Error("the editor showed no keys");
    times.push(result.value);
  }
  await session.send("Target.disposeBrowserContext", { browserContextId });
  return times;
}

async function openTab(session: CDPSession, browserContextId: string): Promise<Send> {
  const { targetId } = await session.send("Target.createTarget", {
    url: "about:blank",
    browserContextId,
  });
  const { sessionId } = await session.send("Target.attachToTarget", { targetId, flatten: false });
  const waiting: ((answer: Awaited<ReturnType<Send>>) => void)[] = [];
  session.on("Target.receivedMessageFromTarget", ({ message }) => {
    const { id, result = {} } = JSON.parse(message);
    waiting[id]?.(result);
  });
  return (method, params) =>
    new Promise((resolve, reject) => {
      const message = JSON.stringify({ id: waiting.push(resolve) - 1, method, params });
      session.send("Target.sendMessageToTarget", { sessionId, message }).catch(reject);
    });
}
