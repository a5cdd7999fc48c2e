// Writes the Prisma client to server/database/generated.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { PACKAGE_ROOT } from "../server/package-root.ts";

const prisma = createRequire(import.meta.url).resolve("prisma/build/index.js");

execFileSync(process.execPath, [prisma, "generate", "--schema", "prisma/schema", "--no-hints"], {
  cwd: PACKAGE_ROOT,
  stdio: ["ignore", "ignore", "inherit"],
  env: {
    ...process.env,
    CHECKPOINT_DISABLE: "1",
    // Generating never runs the native engine, but downloads it unless some file is named here.
    PRISMA_SCHEMA_ENGINE_BINARY: process.execPath,
  },
});
