import { fileURLToPath } from "node:url";
import { defineConfig } from "vite";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));

// The page is built from the sources, and with relative links it can be served from any folder.
export default defineConfig({
  root: here("."),
  base: "./",
  resolve: { alias: { "#platform": here("../src/async/browser.ts") } },
  // The worker's own imports are found too late otherwise, and the page would reload in the middle of its first solve.
  optimizeDeps: { entries: ["index.html", "../src/async/browser-worker.ts"] },
});
