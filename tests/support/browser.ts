import { type Browser, chromium } from "playwright-core";
import { findChromium } from "../../server/render/browser/find-chromium.ts";

/** The browser that renders, driven by Playwright. WebGL and fonts work. Close it when done. */
export async function launchBrowser(): Promise<Browser> {
  const { executable, flags, environment } = await findChromium(process.env.INBETWEEN_CHROME);
  return chromium.launch({ executablePath: executable, args: [...flags], env: environment });
}
