// Installs the package as a user would, outside the checkout, and uses it there: first from the tarball, then from a
// git URL of the last commit. The tarball holds the present build.
import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

const MOST_BYTES = 1_000_000;
const CURRENT_NODE = 24;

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

function useLibrary(folder, node = process.execPath) {
  assert.equal(run(folder, node, ["import.js"]), "10 10 <svg object\n");
  if (run(folder, node, ["-p", "process.features.require_module"]) === "true\n") {
    assert.equal(run(folder, node, ["require.cjs"]), "10 10\n");
  } else console.log("  require() is not checked: this Node cannot require ES modules");
}

/** npm's `node` package fetches its binary from the same registry, in its install script. */
function useCurrentNode(folder, scratch) {
  const home = join(scratch, "node");
  mkdirSync(home);
  writeFileSync(join(home, "package.json"), "{}");
  run(home, "npm", ["install", "--prefer-offline", "--no-audit", "--no-fund", `node@${CURRENT_NODE}`]);
  const node = join(home, "node_modules/node/bin/node");
  assert.match(run(folder, node, ["--version"]), new RegExp(`^v${CURRENT_NODE}\\.`));
  useLibrary(folder, node);
  assert.equal(run(folder, node, [binaryIn(folder), "snf"], "4 6"), "rank: 1\ndiagonal: [2]\n");
}

/** A bundle that imports one call holds no other family's code. */
function bundleOneCall(folder) {
  const contents = 'import { smithForm } from "subdet"; console.log(smithForm({ matrix: [[4, 6]] }).diagonal);';
  const options = { bundle: true, format: "esm", minify: true, metafile: true, outfile: join(folder, "one.js") };
  const { metafile } = buildSync({ stdin: { contents, resolveDir: folder }, ...options });
  const [{ inputs, bytes }] = Object.values(metafile.outputs);
  const others = /subdet\/dist\/(lattice|polytope|ilp|lp|group|basis|plot|formats|async)\//;
  assert.deepEqual(
    Object.keys(inputs).filter((path) => others.test(path) && inputs[path].bytesInOutput > 0),
    [],
  );
  assert.equal(run(folder, process.execPath, ["one.js"]), "[ 2n ]\n");
  console.log(`  ${bytes} bytes`);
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
  step("a bundle of one call", () => bundleOneCall(join(scratch, "tarball")));
  step(`Node ${CURRENT_NODE}`, () => useCurrentNode(join(scratch, "tarball"), scratch));
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
