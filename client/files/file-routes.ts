import { API_ROOT } from "../api/request.ts";

/** Under the API's root. */
export function fileRoute(projectId: string, path: string): string {
  return `/projects/${projectId}/files/${path.split("/").map(encodeURIComponent).join("/")}`;
}

export function baseNameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Saves the file as the server now has it. */
export function downloadFile(projectId: string, path: string): void {
  const link = document.createElement("a");
  link.href = API_ROOT + fileRoute(projectId, path);
  link.download = baseNameOf(path);
  link.click();
}
