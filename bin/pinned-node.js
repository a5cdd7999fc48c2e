// isolated-vm ships builds for Node 24 alone, so everything runs on the Node that npm installed
// beside us. This file must itself run on Node 20.
import { spawn } from "node:child_process";
import { createRequire } from "node:module";
import { constants } from "node:os";
import path from "node:path";

const require = createRequire(import.meta.url);

/** Runs the pinned Node with `args`, passes signals on, and exits as it does. */
export function runPinnedNode(args, stdio = "inherit") {
  const child = spawn(findPinnedNode(), ["--no-node-snapshot", ...args], { stdio });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) {
    process.on(signal, () => child.kill(signal));
  }
  child.on("exit", (code, signal) => process.exit(code ?? 128 + constants.signals[signal]));
}

function findPinnedNode() {
  for (const name of Object.keys(require("../package.json").optionalDependencies)) {
    try {
      const manifest = require.resolve(`${name}/package.json`);
      return path.join(path.dirname(manifest), require(manifest).bin.node);
    } catch {
      // npm installs the one package that fits this platform.
    }
  }
  return process.execPath;
}
