import { readFileSync } from "node:fs";
import type { ApiClient } from "./api-client.ts";

export const LAMP = readFileSync(new URL("../fixtures/lamp.tscn", import.meta.url), "utf8");

interface LampProject {
  readonly projectId: string;
  readonly documentId: string;
  /** The URLs of the project, its scene and its `swing` animation. */
  readonly project: string;
  readonly file: string;
  readonly swing: string;
}

export async function createLampProject(api: ApiClient): Promise<LampProject> {
  const projectId = await api.createProject();
  const project = `/projects/${projectId}`;
  const file = `${project}/files/lamp.tscn`;
  const { documentId, libraries } = await api.call("PUT", file, LAMP);
  return { projectId, documentId, project, file, swing: swingOf(libraries) };
}

export function swingOf(libraries: readonly { id: string }[]): string {
  return `/libraries/${libraries[0]!.id}/animations/swing`;
}

/** The URL of a key of an animation, by the indices that it has now. */
export async function keyOf(
  api: ApiClient,
  animation: string,
  track: number,
  key: number,
): Promise<string> {
  const { tracks } = await api.call("GET", animation);
  return `${animation}/tracks/${tracks[track].id}/keys/${tracks[track].keys[key].id}`;
}
