import { runPinnedNode } from "./pinned-node.js";

runPinnedNode(process.argv.slice(2));
