import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { defineConfig, type Rolldown } from "vite";

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));
const EDITOR_PAGE = fromRoot("client/index.html");
const RENDER_PAGE = fromRoot("client/render-page/index.html");

export default defineConfig({
  root: fromRoot("client"),
  plugins: [react()],
  build: {
    outDir: fromRoot("dist/client"),
    emptyOutDir: true,
    // The content security policy allows no inlined fonts.
    assetsInlineLimit: 0,
    // three.js alone is past the default.
    chunkSizeWarningLimit: 1200,
    modulePreload: { polyfill: false },
    reportCompressedSize: false,
    rolldownOptions: {
      input: [EDITOR_PAGE, RENDER_PAGE],
      output: {
        codeSplitting: {
          includeDependenciesRecursively: false,
          groups: [{ name: chunkOf, debugName: "editor" }],
        },
      },
      // Nobody who installs this can act on a remark about the inside of a dependency.
      onLog(level, log, report) {
        if (!log.message.includes("node_modules")) report(level, log);
      },
    },
  },
});

/**
 * What the editor starts with comes in a few files, which a browser parses side by side. Left to
 * itself, the bundler makes some forty.
 */
function chunkOf(id: string, graph: Rolldown.ChunkingContext): string | null {
  const importers = new Set([id]);
  for (const module of importers) {
    for (const importer of graph.getModuleInfo(module)?.importers ?? []) importers.add(importer);
  }
  if (!importers.has(EDITOR_PAGE)) return null;
  if (importers.has(RENDER_PAGE)) return "shared";
  return ["client", "core"].find((part) => id.startsWith(fromRoot(`${part}/`))) ?? "packages";
}
