import { API_ROOT } from "../api/request.ts";

/** Under the API's root. */
export function fileRoute(projectId: string, path: string): string {
  return `/projects/${projectId}/files/${path.split("/").map(encodeURIComponent).join("/")}`;
}

export function baseNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Saves what a route under the API's root answers, under the name that the server gives. */
export function download(route: string): void {
  const link = document.createElement("a");
  link.href = API_ROOT + route;
  link.download = "";
  link.click();
}
