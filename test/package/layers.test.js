import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";

function check(file, code) {
  const root = mkdtempSync(join(tmpdir(), "subdet-layers-"));
  onTestFinished(() => rmSync(root, { recursive: true }));
  mkdirSync(dirname(join(root, file)), { recursive: true });
  writeFileSync(join(root, file), code);
  return spawnSync(process.execPath, ["scripts/check-layers.js", root], { encoding: "utf8" });
}

test.each([
  ["exact/a.ts", 'import { b } from "../matrix/b.ts";', "not in this layer"],
  ["ilp/a.ts", 'import type {\n  B,\n} from "../polytope/b.ts";', "not in this layer"],
  ["run/a.ts", 'export * from "../index.ts";', "not in this layer"],
  ["api/deep/a.ts", 'await import("../../cli/b.ts");', "not in this layer"],
  ["cli/a.ts", 'import "../../bench/b.js";', "not in this layer"],
  ["formats/a.ts", 'import { readFileSync } from "node:fs";', "module of Node's"],
  ["async/pool.ts", 'import os from "os";', "module of Node's"],
  ["async/pool.ts", 'import { platform } from "./node.ts";', "#platform"],
  ["plot/a.ts", 'await import("#platform");', "belongs to async/"],
  ["lp/a.ts", 'import { b } from "../ilp/branch/b.ts";', "not in this layer"],
  ["basis/a.ts", 'import { b } from "../lp/b.ts";', "not in this layer"],
  ["wasm/a.ts", 'import { b } from "../group/b.ts";', "not in this layer"],
  ["async/pool.ts", 'import { b } from "../crew/b.ts";', "only in Node"],
  ["ilp/cuts/a.ts", "const room = Number(limit);", "exact/machine.ts"],
  ["group/a.ts", "const costs = row.map(Number);", "exact/machine.ts"],
  ["utils/a.ts", "", "no place"],
])("%s may not hold %j", (file, code, complaint) => {
  expect(check(file, code)).toMatchObject({ status: 1, stderr: expect.stringContaining(complaint) });
});

test.each([
  ["matrix/a.ts", 'import { b } from "../exact/b.ts";\nimport * as v from "valibot";'],
  ["lattice/a.ts", "const fits = Number.isFinite(value.toNumber());"],
  ["cli/batch/a.ts", 'import "node:fs";\nimport { solve } from "../../index.ts";'],
  ["async/node.ts", 'import { Worker } from "node:worker_threads";'],
])("%s may hold %j", (file, code) => {
  expect(check(file, code)).toMatchObject({ status: 0, stderr: "" });
});
