import path from "node:path";
import type { Page } from "playwright-core";
import { build, type Rolldown } from "vite";
import {
  DEFAULT_SETTINGS,
  type Quality,
  type StageSettings,
} from "../../../client/stage/settings.ts";
import type { Frame } from "../../../core/preview/frame/frame.ts";
import { FrameEncoder } from "../../../core/preview/frame/frame-stream.ts";
import { launchBrowser } from "../browser.ts";
import { Shot } from "./shot.ts";

declare const harness: typeof import("./page.ts");

interface Showing extends Partial<StageSettings> {
  readonly size: readonly [width: number, height: number];
  readonly readAsset?: (path: string) => Uint8Array | undefined;
}

/** A stage in a real browser. */
export interface TestStage {
  /** Its global `harness` is the module `page.ts`. */
  readonly page: Page;
  /** Replaces the scene and fits its motion. */
  show(frames: readonly Frame[], showing: Showing): Promise<void>;
  /** Draws one of the frames that were last shown. */
  shoot(index?: number): Promise<Shot>;
  close(): Promise<void>;
}

export async function openStage(quality: Quality = "full"): Promise<TestStage> {
  const [browser, script] = await Promise.all([launchBrowser(), bundlePage()]);
  const page = await browser.newPage();
  const errors: string[] = [];
  let current: Showing = { size: [1, 1] };
  page.on("console", (message) => {
    const isComplaint = message.type() === "error" || message.text().startsWith("THREE.");
    if (isComplaint) errors.push(message.text());
  });
  await page.exposeFunction("readAsset", (file: string) => {
    const bytes = current.readAsset?.(file);
    return bytes && toBase64(bytes);
  });
  await page.setContent(`<body style="margin: 0"></body>`);
  await page.addScriptTag({ content: script });
  await page.evaluate((chosen) => harness.start(chosen), quality);
  return {
    page,
    async show(frames, showing) {
      current = showing;
      const { size, readAsset: _, ...chosen } = showing;
      const encoder = new FrameEncoder();
      const messages = frames.map((frame) => toBase64(encoder.encode(frame)));
      await page.evaluate(
        async ({ messages, size, settings }) => {
          harness.stage.clear();
          harness.stage.resize(...size);
          harness.stage.configure(settings);
          harness.receive(messages);
          await harness.stage.fit(harness.frames);
        },
        { messages, size, settings: { ...DEFAULT_SETTINGS, ...chosen } },
      );
    },
    async shoot(index = 0) {
      const pixels = await page.evaluate((at) => harness.shoot(at), index);
      const warnings = await page.evaluate(() => harness.stage.warnings);
      if (errors.length > 0) throw new Error(errors.splice(0).join("\n"));
      return new Shot(Buffer.from(pixels, "base64"), current.size[0], warnings);
    },
    close: () => browser.close(),
  };
}

async function bundlePage(): Promise<string> {
  const entry = path.join(import.meta.dirname, "page.ts");
  const [bundle] = (await build({
    configFile: false,
    logLevel: "error",
    build: { write: false, minify: false, lib: { entry, formats: ["iife"], name: "harness" } },
  })) as Rolldown.RolldownOutput[];
  return bundle!.output[0].code;
}

function toBase64(bytes: Uint8Array): string {
  return Buffer.from(bytes).toString("base64");
}
