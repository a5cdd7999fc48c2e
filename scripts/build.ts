// Makes everything that is not in git: the Prisma client, and dist/. `npm install` runs this.
import "./generate-client.ts";
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import path from "node:path";
import { build } from "vite";
import { PACKAGE_ROOT } from "../server/package-root.ts";

rmSync(path.join(PACKAGE_ROOT, "dist"), { recursive: true, force: true });
compile("tsconfig.build.json");
compile("tsconfig.types.json");
await build({ configFile: path.join(PACKAGE_ROOT, "vite.config.ts"), logLevel: "warn" });

function compile(project: string): void {
  execFileSync(process.execPath, ["node_modules/typescript/bin/tsc", "--project", project], {
    cwd: PACKAGE_ROOT,
    stdio: "inherit",
  });
}
