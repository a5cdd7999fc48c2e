import { createRequire } from "node:module";
import path from "node:path";

const require = createRequire(import.meta.url);

/** The folder with our package.json, whether this code runs from its sources or from dist/. */
export const PACKAGE_ROOT: string = path.dirname(require.resolve("inbetween/package.json"));

export const VERSION: string = require("inbetween/package.json").version;
