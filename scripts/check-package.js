// Installs the package as a user would, outside the checkout, and uses it there: first from the tarball, then from a
// git URL of the last commit. The tarball holds the present build.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";

const MOST_BYTES = 1_000_000;

const run = (cwd, command, args, input) =>
  execFileSync(command, args, { cwd, input, encoding: "utf8", timeout: 240_000, stdio: ["pipe", "pipe", "inherit"] });
const binaryIn = (folder) => join(folder, "node_modules/.bin/subdet");
const tool = (name) => resolve("node_modules/.bin", name);

function step(name, check) {
  console.log(name);
  check();
}

function install(folder, source) {
  cpSync("test/package/consumer", folder, { recursive: true });
  run(folder, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", source]);
  for (const compiler of ["typescript", "assemblyscript", "esbuild"]) {
    assert(!existsSync(join(folder, "node_modules", compiler)), `${compiler} came with the package`);
  }
}

function useBinary(folder) {
  assert.equal(
    JSON.parse(run(folder, binaryIn(folder), ["svp", "--json", "--plot", "out.svg"], "[[5 0][1 3]]")).value,
    "10",
  );
  assert.match(readFileSync(join(folder, "out.svg"), "utf8"), /^<svg .*shortest vector/s);
}

/** A batch starts its workers only once a line proves slow, so the first line is a search that runs to its limit. */
function useBatch(folder) {
  const modulus = 2n ** 521n - 1n;
  const row = Array.from({ length: 80 }, (_, k) => 3n ** BigInt(79 * k) % modulus);
  const input = `{"problem":"svp","congruences":{"matrix":[[${row}]],"moduli":[${modulus}]}}
{"problem":"snf","matrix":[[2,4],[6,8]]}
`;
  const { status, stdout, stderr } = spawnSync(binaryIn(folder), ["batch", "--jobs", "2", "--time-limit", "1"], {
    input,
    encoding: "utf8",
    timeout: 240_000,
    env: { ...process.env, NODE_DEBUG: "worker" },
  });
  assert.equal(status, 3, stderr);
  assert.match(stderr, /created Worker/);
  const [slow, quick] = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  assert.deepEqual([slow.status, quick.diagonal], ["limit", ["2", "4"]]);
}

function useLibrary(folder) {
  assert.equal(run(folder, process.execPath, ["import.js"]), "10 10 <svg object\n");
  if (process.features.require_module) assert.equal(run(folder, process.execPath, ["require.cjs"]), "10 10\n");
  else console.log("  require() is not checked: this Node cannot require ES modules");
}

const scratch = mkdtempSync(join(tmpdir(), "subdet-package-"));
try {
  const { name, version } = JSON.parse(readFileSync("package.json", "utf8"));
  const tarball = join(scratch, `${name}-${version}.tgz`);
  step("pack", () => {
    run(".", "npm", ["pack", "--ignore-scripts", "--loglevel", "warn", "--pack-destination", scratch]);
    const { size } = statSync(tarball);
    assert(size < MOST_BYTES, `the tarball has ${size} bytes; the limit is ${MOST_BYTES}`);
    console.log(`  ${size} bytes`);
  });
  step("publint", () => execFileSync(tool("publint"), ["run", tarball, "--strict"], { stdio: "inherit" }));
  for (const [kind, source] of Object.entries({ tarball, git: `git+${pathToFileURL(resolve("."))}` })) {
    const folder = join(scratch, kind);
    step(`${kind}: install`, () => install(folder, source));
    step(`${kind}: the binary`, () => useBinary(folder));
    step(`${kind}: a batch with workers`, () => useBatch(folder));
    step(`${kind}: the library`, () => useLibrary(folder));
    step(`${kind}: the types`, () => execFileSync(tool("tsc"), ["-p", folder], { stdio: "inherit" }));
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
