import { existsSync, readdirSync } from "node:fs";
import path from "node:path";
import { it } from "vitest";

/** Real Godot projects and engine recordings. They lie beside the checkout, or not at all. */
export const SHARED = path.resolve(import.meta.dirname, "../../../shared");

/** Like `it`, for a test that reads `SHARED`: without that folder it skips, and says so. */
export function itWithShared(title: string, test: () => unknown): void {
  it(title, async ({ skip }) => {
    skip(!existsSync(SHARED), "needs the ../shared folder");
    await test();
  });
}

/** The absolute paths under a folder of `SHARED` that match `pattern`. */
export function sharedFiles(folder: string, pattern: RegExp): string[] {
  return readdirSync(path.join(SHARED, folder), { recursive: true, encoding: "utf8" })
    .filter((name) => pattern.test(name))
    .sort()
    .map((name) => path.join(SHARED, folder, name));
}

/** Godot's editor saves a Bezier track's handle modes, as we do. The build that recorded did not. */
export function withoutHandleModes(written: Uint8Array): string {
  return Buffer.from(written)
    .toString()
    .replaceAll(/^"handle_modes".*\n/gm, "");
}
