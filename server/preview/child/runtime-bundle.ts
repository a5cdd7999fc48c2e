// The isolate can read no files, so the modules of core/scripts/runtime go in as one script.
import { readFileSync } from "node:fs";
import path from "node:path";
import { transform } from "sucrase";

const ENTRY = path.join(
  import.meta.dirname,
  `../../../core/scripts/runtime/main${path.extname(import.meta.filename)}`,
);
const REQUIRE = /require\(['"](\.[^'"]+)['"]\)/g;

/** A script whose value is the exports of the runtime's entry point. */
export function bundleRuntime(): string {
  const files = [ENTRY];
  const modules: string[] = [];
  for (const file of files) {
    const { code } = transform(readFileSync(file, "utf8"), {
      transforms: ["typescript", "imports"],
      disableESTransforms: true,
    });
    const linked = code.replace(REQUIRE, (_, relative: string) => {
      const imported = path.join(path.dirname(file), relative);
      if (!files.includes(imported)) files.push(imported);
      return `require(${files.indexOf(imported)})`;
    });
    modules.push(`function (exports, require) {${linked}\n}`);
  }
  return `(() => {
    const modules = [${modules.join(",\n")}];
    const loaded = [];
    function require(index) {
      if (!loaded[index]) modules[index]((loaded[index] = {}), require);
      return loaded[index];
    }
    return require(0);
  })()`;
}
