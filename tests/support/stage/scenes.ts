import { readProjectFile } from "../../../core/formats/read-project-file.ts";
import { captureFrame } from "../../../core/preview/frame/capture-frame.ts";
import { DEFAULT_DISPLAY } from "../../../core/preview/frame/display-settings.ts";
import type { Frame } from "../../../core/preview/frame/frame.ts";
import { loadScene } from "../../../core/preview/load-scene.ts";
import type { Scene } from "../../../core/scene/scene.ts";

/** The game's window in these tests. A stage of this size shows one of its pixels in each of its own. */
export const WINDOW = [100, 100] as const;

/** Starts a scene from the sections of a .tscn, in a project that has no other file. */
export async function startScene(sections: string): Promise<Scene> {
  const bytes = new TextEncoder().encode(`[gd_scene format=3]\n${sections}\n`);
  const { file } = readProjectFile("main.tscn", bytes);
  const loaded = await loadScene("main.tscn", async (path) =>
    path === "main.tscn" ? file : undefined,
  );
  const scene = loaded.instantiate();
  scene.viewportSize = WINDOW;
  scene.start();
  return scene;
}

export function capture(scene: Scene): Frame {
  return captureFrame(scene.root, { ...DEFAULT_DISPLAY, viewport: WINDOW });
}

export async function frameOf(sections: string): Promise<Frame> {
  return capture(await startScene(sections));
}

/** A `[node]` section. The path of the root is `.`, and properties are separated by semicolons. */
export function node(path: string, type: string, properties = ""): string {
  const names = path.split("/");
  const name = path === "." ? "Root" : names.pop();
  const parent = path === "." ? "" : ` parent="${names.join("/") || "."}"`;
  return section(`node name="${name}" type="${type}"${parent}`, properties);
}

export function resource(id: string, type: string, properties = ""): string {
  return section(`sub_resource type="${type}" id="${id}"`, properties);
}

export function external(id: string, type: string, path: string): string {
  return section(`ext_resource type="${type}" path="res://${path}" id="${id}"`, "");
}

function section(header: string, properties: string): string {
  return `[${header}]\n${properties.replaceAll(/;\s*/g, "\n")}\n`;
}
