import { createRequire } from "node:module";
import type Gifenc from "gifenc";

/** Imported, the package has a different default export under Node than under a bundler. */
export const gifenc: typeof Gifenc = createRequire(import.meta.url)("gifenc");
