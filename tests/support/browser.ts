import { type Browser, chromium } from "playwright-core";
import { findChromium } from "../../server/render/browser/find-chromium.ts";

/** As Chrome sets itself up with no GPU. Drawing the whole page through WebGL costs twice as much. */
const PAGE_FLAGS = ["--disable-gpu-compositing", "--disable-accelerated-2d-canvas"];

/** The browser that renders, driven by Playwright. WebGL and fonts work. Close it when done. */
export async function launchBrowser(): Promise<Browser> {
  const { executable, flags, environment } = await findChromium(process.env.INBETWEEN_CHROME);
  return chromium.launch({
    executablePath: executable,
    args: [...flags, ...PAGE_FLAGS],
    env: environment,
  });
}
