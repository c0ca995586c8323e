import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { hardBasis, scratch, start, subdet } from "./support.js";

const LATTICE = "[[5 0][1 3]]";
const json = (words, input) => JSON.parse(subdet([...words, "--json"], input).stdout);

describe("answers", () => {
  test("svp reads an fplll matrix from standard input", () => {
    const { status, stdout, stderr } = subdet(["svp"], LATTICE);
    expect([status, stderr]).toEqual([0, ""]);
    expect(stdout).toMatch(/^squared length: 10\nvector: \[(1 3|-1 -3)\]\ncoefficients: \[0 -?1\]\n$/);
  });

  test("cvp takes its target from the file, a flag or another file", () => {
    const target = scratch("target", "[4 7]\n");
    const bare = ["cvp", "--format-out", "fplll"];
    expect(subdet(bare, `${LATTICE}\n[4 7]`).stdout).toBe("[3 9]\n");
    expect(subdet([...bare, "--target", "-1 -5/2"], `${LATTICE}\n[4 7]`).stdout).toBe("[-1 -3]\n");
    expect(subdet([...bare, "-", "--target-file", target], LATTICE).stdout).toBe("[3 9]\n");
  });

  test("flags override the fields of JSON, and the id is echoed", () => {
    const input = '{"id": {"n": [12345678901234567890, null]}, "basis": [[5, 0], [1, 3]], "norm": 1}';
    const { stdout } = subdet(["svp", "--norm", "inf", "--json"], input);
    expect(stdout).toMatch(/^\{"id":\{"n":\[12345678901234567890,null\]\},"status":"solved",.*"value":"3"/);
  });

  test("--all counts in full and lists up to --limit", () => {
    const result = json(["svp", "--all", "--limit", "3"], "1 0\n0 1");
    expect(result).toMatchObject({ count: "4", truncated: true, vectors: { length: 3 } });
  });

  test("--columns and --transform reach the solver, through gzip", () => {
    const file = scratch("matrix.CSV.gz", gzipSync("2,0\n4,3\n"));
    expect(json(["hnf", file, "--columns", "--transform"])).toMatchObject({
      form: [
        ["2", "1"],
        ["0", "3"],
      ],
      left: [
        ["1", "-1"],
        ["0", "1"],
      ],
    });
  });

  test("the same program as LP and as MPS has the same named optimum", () => {
    const { stdout } = subdet(["ilp", "examples/files/knapsack.lp"]);
    expect(stdout).toMatch(/^maximum: 140\npoint:\n {2}crates {2}= \d/);
    expect(json(["ilp", "examples/files/knapsack.mps"])).toMatchObject({
      value: "140",
      variables: ["crates", "drums", "pallets"],
    });
  });

  test("width and points read vertices and inequalities", () => {
    expect(json(["width", "examples/files/simplex.txt"]).value).toBe("4");
    expect(json(["points", "examples/files/triangle.ine"])).toMatchObject({ value: "13", interior: "4" });
  });

  test("--explain follows the answer, and stays off a bare vector", () => {
    expect(subdet(["svp", "--explain"], LATTICE).stdout).toMatch(/^squared length: 10\n.*\n\n.*method: .*why: /s);
    const bare = subdet(["svp", "--explain", "--format-out", "fplll"], LATTICE);
    expect([bare.stdout.split("\n").length, bare.stderr]).toEqual([2, expect.stringContaining("method: ")]);
  });

  test("--plot writes a picture in the plane, and elsewhere still gives the answer", () => {
    const picture = scratch("lattice.svg");
    const refused = subdet(["svp", "--plot", picture], "1 0 0");
    expect(refused).toMatchObject({ status: 2, stdout: expect.stringContaining("squared length: 1") });
    expect([refused.stderr, existsSync(picture)]).toEqual([expect.stringMatching(/^subdet: --plot: /), false]);
    expect(subdet(["svp", "--plot", picture], LATTICE).status).toBe(0);
    expect(readFileSync(picture, "utf8")).toMatch(/^<svg/);
  });

  test("a limit gives exit code 3 and a bound", () => {
    const { status, stdout } = subdet(["svp", "--time-limit", "0.05"], JSON.stringify({ basis: hardBasis() }));
    expect([status, stdout]).toEqual([3, expect.stringMatching(/^stopped at the time limit\nproved bound: /)]);
  });

  test("warnings go to standard error, unless --quiet", () => {
    const input = "A lattice of rank 1\n4";
    expect(subdet(["snf", "--json"], `${input} 6`).stderr).toMatch(/^subdet: warning: line 1, column 1: .*title\n$/);
    expect(subdet(["snf", "--quiet"], `${input} 6`)).toEqual({
      status: 0,
      stdout: "rank: 1\ndiagonal: [2]\n",
      stderr: "",
    });
  });
});

describe("errors", () => {
  test.each([
    [["svp", "missing.txt"], "", /^subdet: missing\.txt: cannot be read: no such file or directory\n$/],
    [["svp", "examples"], "", /examples: cannot be read/],
    [["svp"], "1 2\n3 x", /^subdet: line 2, column 3: expected a number/],
    [["svp", "--nrom", "1"], LATTICE, /unknown option '--nrom'; did you mean --norm\?/],
    [["svp", "--norm", "0"], LATTICE, /--norm: expected "inf" or/],
    [["svp", "--method", "tabel"], LATTICE, /did you mean "table"/],
    [["svp", "--time-limit", "-1"], LATTICE, /--time-limit: expected a number of seconds/],
    [["svp", "--transform"], LATTICE, /--transform applies to lll, hnf or snf, not to svp/],
    [["cvp", "--target", "1 x"], LATTICE, /--target: line 1/],
    [["svp", "--plot", "lattice.txt"], LATTICE, /ends in .svg/],
    [["wdith"], "", /did you mean width/],
    [["batch", "--shard", "0/2"], "", /1 ≤ I ≤ N/],
    [[], "", /^Usage: subdet/],
  ])("%j is refused with no stack trace", (words, input, message) => {
    const { status, stdout, stderr } = subdet(words, input);
    expect({ status, stdout, stderr }).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(message) });
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test("with --json an error is one object on standard output", () => {
    const file = scratch("half.json", '{"id": 7, "matrix": [["1/2"]]}');
    expect(json(["hnf", file])).toEqual({
      id: 7,
      status: "error",
      message: `${file}: matrix[0][0]: expected an integer, got "1/2"`,
    });
    expect(json(["hnf", "--bogus"])).toEqual({ status: "error", message: expect.stringContaining("--bogus") });
  });

  test("a closed pipe ends the run in silence", async () => {
    const child = start(["snf"]);
    child.stdout.destroy();
    await once(child.stdout, "close");
    child.stdin.end("1 2");
    const [errors, [code]] = await Promise.all([child.stderr.toArray(), once(child, "close")]);
    expect([errors, code]).toEqual([[], 0]);
  });
});

test("help and version go to standard output", () => {
  expect(subdet(["--version"]).stdout).toBe(`${JSON.parse(readFileSync("package.json", "utf8")).version}\n`);
  expect(subdet(["cvp", "--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("--target-file") });
});

test("the binary writes nothing into its own package", () => {
  const folder = `${scratch("package")}/dist/bin`;
  cpSync("dist/bin", folder, { recursive: true });
  const before = readdirSync(folder);
  const done = spawnSync(process.execPath, [`${folder}/subdet.cjs`, "snf"], { input: "4 6", encoding: "utf8" });
  expect(done).toMatchObject({ status: 0, stdout: "rank: 1\ndiagonal: [2]\n", stderr: "" });
  expect(readdirSync(folder)).toEqual(before);
});

test("the licences of bundled packages ship beside the bundle", () => {
  const notices = readFileSync("dist/bin/THIRD-PARTY-LICENSES.txt", "utf8");
  for (const name of ["commander", "fflate", "valibot"]) expect(notices).toContain(`===== ${name} `);
});
