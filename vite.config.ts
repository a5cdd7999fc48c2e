import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

const fromRoot = (path: string): string => fileURLToPath(new URL(path, import.meta.url));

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
      input: ["client/index.html", "client/render-page/index.html"].map(fromRoot),
      // Nobody who installs this can act on a remark about the inside of a dependency.
      onLog(level, log, report) {
        if (!log.message.includes("node_modules")) report(level, log);
      },
    },
  },
});
