import type { ItemOf } from "../api/api.ts";
import { fetchApi } from "../api/request.ts";

export type Version = ItemOf<"/projects/{projectId}/versions">;

/** How a sentence refers to a version. */
export function nameOf({ name, number }: Version): string {
  return name ?? `Version ${number}`;
}

/** What made a version. */
export function causeOf({ cause, note }: Version): string {
  if (cause === "restore") return `Restored ${note}`;
  if (cause === "merge") return `Merged from “${note}”`;
  return cause === "upload" ? "Uploaded" : "Edited";
}

/** The version's document, as a Yjs update. */
export async function fetchState({ id }: Version): Promise<Uint8Array> {
  return new Uint8Array(await (await fetchApi(`/versions/${id}/state`)).arrayBuffer());
}
