#!/usr/bin/env node
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { runPinnedNode } from "./pinned-node.js";

// Node strips types in a checkout but not under node_modules, so the package ships only the build.
const source = new URL("../server/cli/main.ts", import.meta.url);
const main = existsSync(source) ? source : new URL("../dist/server/cli/main.js", import.meta.url);

// The channel closes however this process ends, even on SIGKILL, and the child then exits too.
runPinnedNode(
  [fileURLToPath(main), ...process.argv.slice(2)],
  ["inherit", "inherit", "inherit", "ipc"],
);
