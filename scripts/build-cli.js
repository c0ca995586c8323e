// Bundles the command line. Node loads one CommonJS file much sooner than a graph of ES modules.
import { build } from "esbuild";

export async function buildCli() {
  await build({
    entryPoints: { subdet: "src/cli/main.ts" },
    outdir: "dist/bin",
    outExtension: { ".js": ".cjs" },
    bundle: true,
    platform: "node",
    format: "cjs",
    target: "node20",
    external: ["piscina"],
    logLevel: "warning",
  });
}
