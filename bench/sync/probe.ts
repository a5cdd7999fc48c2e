// Loaded into each server under test, to tell the benchmark what that server has used.
export interface Usage {
  readonly cpuMs: number;
  /** The heap and buffers. */
  readonly liveBytes: number;
}

process.on("message", (question) => {
  if (question === "after collecting") globalThis.gc?.();
  const { user, system } = process.cpuUsage();
  const { heapUsed, external } = process.memoryUsage();
  const usage: Usage = { cpuMs: (user + system) / 1000, liveBytes: heapUsed + external };
  process.send?.(usage);
});
process.on("disconnect", () => process.exit());
