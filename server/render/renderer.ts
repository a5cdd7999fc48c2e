import { type FileHandle, open } from "node:fs/promises";
import path from "node:path";
import type { ScriptProject } from "../../core/preview/load-scripts.ts";
import type { PageJob } from "../../core/preview/render/page-protocol.ts";
import { applyPatch } from "../../core/preview/render/patch.ts";
import { EMPTY_RECORDING } from "../../core/scripts/effects.ts";
import { PreviewPool } from "../preview/pool.ts";
import { type Limits, readSettings } from "../settings.ts";
import { type PageSettings, RenderPage } from "./browser/render-page.ts";
import { openWriter } from "./formats/open-writer.ts";
import type { Reel } from "./formats/picture-writer.ts";
import { backgroundOf, type RenderOptions, viewOf } from "./options.ts";
import { planRender } from "./scene/plan.ts";
import { rehearse, type Take } from "./scene/take.ts";

export interface RendererSettings extends PageSettings {
  readonly limits: Limits;
  /** An empty folder for the browser's profile. Whoever made it removes it. */
  readonly scratchFolder: string;
}

export interface RenderOrder {
  readonly options: RenderOptions;
  readonly project: ScriptProject;
  readonly outputFile: string;
  /** From 0 to 1. */
  readonly onProgress: (progress: number) => void;
}

export interface RenderResult {
  readonly reel: Reel;
  readonly warnings: readonly string[];
}

const MAX_WARNINGS = 200;

/** Turns scenes into files, one at a time, in a browser that stays open between them. */
export class Renderer {
  readonly #settings: RendererSettings;
  readonly #sandbox: PreviewPool;
  #page: Promise<RenderPage> | undefined;

  constructor(settings: RendererSettings) {
    this.#settings = settings;
    this.#sandbox = new PreviewPool({ ...readSettings({}), limits: settings.limits });
  }

  async render(order: RenderOrder): Promise<RenderResult> {
    const { scratchFolder, limits } = this.#settings;
    // The browser starts while the scene loads.
    this.#page ??= RenderPage.open(this.#settings, path.join(scratchFolder, "profile"));
    this.#page.catch(() => {});
    const plan = await planRender(order.options, order.project, limits);
    const recording = plan.scripts.runsScripts
      ? await this.#sandbox.record({ scene: plan.loaded.path, steps: plan.steps }, order.project)
      : EMPTY_RECORDING;
    const take = rehearse(plan, recording);
    await using file = await open(order.outputFile, "w");
    try {
      const drawingWarnings = await draw(await this.#page, take, order, file);
      const warnings = new Set([...take.warnings, ...drawingWarnings]);
      return { reel: take.reel, warnings: [...warnings].slice(0, MAX_WARNINGS) };
    } catch (error) {
      await this.#closePage();
      throw error;
    }
  }

  async close(): Promise<void> {
    await Promise.all([this.#closePage(), this.#sandbox.close()]);
  }

  async #closePage(): Promise<void> {
    const page = await this.#page?.catch(() => undefined);
    this.#page = undefined;
    await page?.close();
  }
}

async function draw(
  page: RenderPage,
  take: Take,
  { options, project, onProgress }: RenderOrder,
  file: FileHandle,
): Promise<readonly string[]> {
  const writer = await openWriter(options.format, file, take.reel);
  const pixels = new Uint8Array(writer ? options.width * options.height * 4 : 0);
  let drawn = 0;
  const warnings = await page.draw({
    job: jobFor(options, take),
    samples: take.samples,
    frames: take.frames(),
    async readAsset(assetPath) {
      const asset = await project.read(assetPath);
      return asset?.kind === "blob" ? asset.bytes : undefined;
    },
    async writeOutput(offset, bytes) {
      await file.write(bytes, 0, bytes.length, offset);
    },
    async onDrawn(patch) {
      if (patch) await writer?.add(pixels, applyPatch(pixels, options.width, patch));
      onProgress(++drawn / take.reel.frameCount);
    },
  });
  await writer?.finish?.();
  return warnings;
}

function jobFor(options: RenderOptions, { reel, samples, sounds }: Take): PageJob {
  const { format, width, height, quality, skeletons } = options;
  const isVideo = format === "mp4" || format === "webm";
  return {
    width,
    height,
    quality,
    skeletons,
    view: viewOf(options),
    background: backgroundOf(options),
    sampleCount: samples.length,
    frameCount: reel.frameCount,
    video: isVideo ? { container: format, fps: reel.fps, sounds } : undefined,
  };
}
