import { execFileSync } from "node:child_process";

/** Of this process and its children together. */
export function residentMegabytes(): number {
  const rows = execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" })
    .trim()
    .split("\n");
  const ours = rows
    .map((row) => row.trim().split(/\s+/).map(Number))
    .filter(([id, parent]) => id === process.pid || parent === process.pid);
  return Math.round(ours.reduce((sum, [, , kilobytes]) => sum + kilobytes!, 0) / 1024);
}
