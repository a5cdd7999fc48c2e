import { readdirSync, readFileSync } from "node:fs";

/** The memory of this process's render children and their browsers, in megabytes. Linux only. */
export function workerMegabytes(): number {
  const workers = childrenOf(process.pid).filter((pid) =>
    readProc(`${pid}/cmdline`).includes("render/process"),
  );
  return Math.round(workers.reduce((sum, pid) => sum + treeKilobytes(pid), 0) / 1024);
}

/** Pages that processes share are divided among them, so the sum counts each once. */
function treeKilobytes(pid: number): number {
  const own = Number(/^Pss: +(\d+)/m.exec(readProc(`${pid}/smaps_rollup`))?.[1] ?? 0);
  return childrenOf(pid).reduce((sum, child) => sum + treeKilobytes(child), own);
}

function childrenOf(pid: number): number[] {
  try {
    const lists = readdirSync(`/proc/${pid}/task`).map((task) =>
      readProc(`${pid}/task/${task}/children`),
    );
    return (lists.join(" ").match(/\d+/g) ?? []).map(Number);
  } catch {
    return [];
  }
}

/** Empty for a process that has just ended. */
function readProc(file: string): string {
  try {
    return readFileSync(`/proc/${file}`, "utf8");
  } catch {
    return "";
  }
}
