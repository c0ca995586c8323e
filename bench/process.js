// Runs Node processes for the benchmarks, timing each and reading its peak memory.
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

export const DIST = new URL("../dist/", import.meta.url);
export const CLI = fileURLToPath(new URL("bin/subdet.cjs", DIST));
export const folder = mkdtempSync(join(tmpdir(), "subdet-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

export function saved(name, data) {
  writeFileSync(join(folder, name), data);
  return join(folder, name);
}

// On Linux maxRSS starts from the parent's size, so the kernel's own high-water mark is read there.
const peakReporter = saved(
  "peak.cjs",
  `const fs = require("fs");
   const highWater = () => /VmHWM:\\s*(\\d+)/.exec(fs.readFileSync("/proc/self/status", "utf8"))[1];
   const peak = () => (process.platform === "linux" ? highWater() : String(process.resourceUsage().maxRSS));
   process.on("exit", () => fs.writeFileSync(__dirname + "/peak", peak()));`,
);

/** Extra certificates add a fixed time to every start of Node 20, which is no part of what is measured. */
const { NODE_EXTRA_CA_CERTS: _slowsNode, ...env } = process.env;

export function timed(words) {
  const started = performance.now();
  const done = spawnSync(process.execPath, words, { encoding: "utf8", env, maxBuffer: 2 ** 30 });
  return { ...done, seconds: (performance.now() - started) / 1000 };
}

export function measured(words) {
  const done = timed(["--require", peakReporter, ...words]);
  return { ...done, mebibytes: Math.round(Number(readFileSync(join(folder, "peak"), "utf8")) / 1024) };
}

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
