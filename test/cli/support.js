// Runs the built command line as a user would.
import { spawn, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { onTestFinished } from "vitest";

export const CLI = resolve("dist/bin/subdet.cjs");

export function subdet(words, input = "") {
  const { status, stdout, stderr } = spawnSync(process.execPath, [CLI, ...words], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

export function start(words) {
  const child = spawn(process.execPath, [CLI, ...words]);
  onTestFinished(() => child.kill("SIGKILL"));
  return child;
}

/** A path in a folder that is removed after the test. With `data`, the file is written. */
export function scratch(name, data) {
  const folder = mkdtempSync(join(tmpdir(), "subdet-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  if (data !== undefined) writeFileSync(join(folder, name), data);
  return join(folder, name);
}

export const resultsOf = (text) =>
  text
    .split("\n")
    .slice(0, -1)
    .map((line) => JSON.parse(line));

/** A dense lattice of rank 90 with large entries: far too hard to solve in a test. */
export function hardBasis() {
  let seed = 7;
  const next = () => {
    seed = (seed * 48271) % 2147483647;
    return seed % 2 ** 20;
  };
  return Array.from({ length: 90 }, () => Array.from({ length: 90 }, next));
}
