import { rmSync } from "node:fs";
import { access, mkdir, mkdtemp, rename } from "node:fs/promises";
import { tmpdir } from "node:os";
import path from "node:path";
import { extensionOf } from "../../core/formats/project-file.ts";
import { InputError } from "../../core/variant/input-error.ts";
import { FORMAT_NAMES, FORMATS, type Format } from "../render/formats/formats.ts";
import { describeSheet } from "../render/formats/sheet-layout.ts";
import { checkOptions, RenderOptions } from "../render/options.ts";
import { Renderer } from "../render/renderer.ts";
import { readSettings } from "../settings.ts";
import { ProgressBar } from "./progress-bar.ts";
import { locateInProject, openFolder } from "./project-folder.ts";
import { readSteps } from "./read-steps.ts";
import { replaceFile } from "./replace-file.ts";

export interface RenderFlags extends Partial<Omit<RenderOptions, "steps">> {
  readonly output: string;
  readonly size?: { readonly width: number; readonly height: number };
  readonly steps?: string;
  readonly root?: string;
}

const INTERRUPTED = 130;

/** Writes the output whole or not at all, and a sheet's JSON beside it. */
export async function renderFile(sceneFile: string, flags: RenderFlags): Promise<void> {
  const { output } = flags;
  const settings = readSettings(process.env);
  const scene = locateInProject(sceneFile, flags.root);
  const options = await readOptions(scene.path, flags);
  checkOptions(options, settings.limits);
  await access(sceneFile).catch(() => Promise.reject(new InputError(`${sceneFile}: no such file`)));
  await mkdir(path.dirname(output), { recursive: true });

  const scratchFolder = await mkdtemp(path.join(tmpdir(), "inbetween-render-"));
  const draft = `${output}.${path.basename(scratchFolder)}`;
  removeOnExit([scratchFolder, draft]);
  const renderer = new Renderer({ ...settings, scratchFolder });
  const bar = new ProgressBar(path.basename(output));
  const order = { options, project: openFolder(scene.root), outputFile: draft };
  const { reel, warnings } = await renderer
    .render({ ...order, onProgress: (progress) => bar.show(progress) })
    .finally(() => {
      bar.erase();
      return renderer.close();
    });
  await rename(draft, output);
  if (options.format === "sheet") {
    const json = `${JSON.stringify(describeSheet(reel, path.basename(output)), null, 2)}\n`;
    await replaceFile(`${output.replace(/\.png$/i, "")}.json`, Buffer.from(json));
  }
  for (const warning of warnings) console.error(`warning: ${warning}`);
  const frames = reel.frameCount === 1 ? "1 frame" : `${reel.frameCount} frames`;
  console.log(`${output}: ${frames} of ${reel.width} x ${reel.height}`);
}

async function readOptions(scene: string, flags: RenderFlags): Promise<RenderOptions> {
  const { output, size, steps, root: _, ...chosen } = flags;
  const parsed = RenderOptions.safeParse({
    ...chosen,
    ...size,
    scene,
    format: chosen.format ?? formatOf(output),
    steps: steps === undefined ? undefined : await readSteps(steps),
  });
  if (parsed.success) return parsed.data;
  const [issue] = parsed.error.issues;
  throw new InputError(`${issue!.path.join(".")}: ${issue!.message}`);
}

function formatOf(output: string): Format {
  const format = FORMAT_NAMES.find((name) => FORMATS[name].extension === extensionOf(output));
  if (format) return format;
  throw new InputError(`${output}: end the name in .png, .gif, .webp, .mp4 or .webm`);
}

function removeOnExit(paths: readonly string[]): void {
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(INTERRUPTED));
  process.on("exit", () => {
    for (const each of paths) rmSync(each, { recursive: true, force: true, maxRetries: 10 });
  });
}
