import { extensionOf } from "../../core/formats/project-file.ts";
import { api, itemsOf } from "../api/api.ts";
import { inProject } from "../projects/projects.ts";
import type { ProjectFiles } from "../sync/project-files.ts";

/**
 * What a project opens on: its main scene if that has animations of its own, or else the scene
 * that has the most.
 */
export async function findFirstScene(
  projectId: string,
  files: ProjectFiles,
): Promise<string | undefined> {
  const [libraries, settings] = await Promise.all([
    itemsOf(api.GET("/projects/{projectId}/libraries", inProject(projectId))),
    files.fetchBytes("project.godot"),
  ]);
  const mainScene = /^run\/main_scene="res:\/\/(.*)"/m.exec(
    new TextDecoder().decode(settings),
  )?.[1];
  const clipCounts = new Map<string, number>();
  for (const { path, animations } of libraries) {
    const count = animations.filter((name) => name !== "RESET").length;
    clipCounts.set(path, (clipCounts.get(path) ?? 0) + count);
  }

  const withType = (...extensions: string[]): string[] =>
    [...files.entries.peek().keys()]
      .filter((path) => extensions.includes(extensionOf(path)))
      .sort((a, b) => (clipCounts.get(b) ?? 0) - (clipCounts.get(a) ?? 0));
  const scenes = withType("tscn", "escn", "scn");
  const main = scenes.filter((path) => path === mainScene);
  const animated = [...main, ...scenes].filter((path) => clipCounts.get(path));
  return [
    ...animated,
    ...main,
    ...scenes,
    ...withType("glb", "gltf"),
    ...withType("tres", "res", "anim"),
  ][0];
}
