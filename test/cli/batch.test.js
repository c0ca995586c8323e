import { createHash } from "node:crypto";
import { once } from "node:events";
import { appendFileSync, existsSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, test, vi } from "vitest";
import { linesOf } from "../../src/cli/batch/lines.ts";
import { LIMITS } from "../../src/model/limits.ts";
import { hardBasis, resultsOf, scratch, start, subdet } from "./support.js";

const line = (id) =>
  `${JSON.stringify({
    id,
    problem: "snf",
    matrix: [
      [id, 6],
      [4, 2 * id + 1],
    ],
  })}\n`;
const lines = (count) => Array.from({ length: count }, (_, i) => line(i + 1)).join("");
const hardLine = `${JSON.stringify({ id: "hard", problem: "svp", basis: hardBasis() })}\n`;
const idsOf = (text) => resultsOf(text).map(({ id }) => id);
const read = (path) => readFileSync(path, "utf8");

describe("lines", () => {
  async function split(chunks) {
    async function* input() {
      yield* chunks;
    }
    const found = [];
    for await (const block of linesOf(input(), undefined))
      found.push(...block.map(({ number, text }) => [number, text]));
    return found;
  }

  const text = "\ufeffaé\r\n\r\nb\rc\n \n€";
  test.each([
    ["UTF-8", Buffer.from(text)],
    ["UTF-16", Buffer.from(text, "utf16le")],
    ["gzip", gzipSync(text)],
    ["mixed code pages", Buffer.concat([Buffer.from("a\xe9", "latin1"), Buffer.from(text.slice(3))])],
  ])("in %s do not depend on where the chunks end", async (_, bytes) => {
    const expected = [
      [1, "aé"],
      [3, "b"],
      [4, "c"],
      [6, "€"],
    ];
    for (let cut = 1; cut < bytes.length; cut++)
      expect(await split([bytes.subarray(0, cut), bytes.subarray(cut)])).toEqual(expected);
    expect(await split([...bytes].map((byte) => Buffer.from([byte])))).toEqual(expected);
  });

  test("past the limit are reported once and skipped", async () => {
    const piece = Buffer.alloc(LIMITS.fileBytes / 4, "x");
    expect(await split([Buffer.from("a\n"), ...Array(6).fill(piece), Buffer.from("x\nb")])).toEqual([
      [1, "a"],
      [2, null],
      [3, "b"],
    ]);
  });

  test("from damaged gzip are refused", async () => {
    await expect(split([gzipSync(lines(50)).subarray(0, 100)])).rejects.toThrow(/damaged or cut short/);
  });
});

describe("results", () => {
  test("a bad line gets an error, and the rest still run", () => {
    const { status, stdout, stderr } = subdet(
      ["batch"],
      `${line(1)}\n{"id": 2,\n{"id":[1e400],"problem":"snv"}\n${line(5)}`,
    );
    expect([status, stderr]).toEqual([2, ""]);
    expect(stdout).toContain('{"id":[1e400],"status":"error","message":"line 4: problem: expected');
    expect(resultsOf(stdout)).toMatchObject([
      { id: 1, status: "solved", diagonal: ["1", "21"] },
      { status: "error", message: expect.stringMatching(/^line 3, column 10: not valid JSON/) },
      { status: "error" },
      { id: 5, status: "solved" },
    ]);
  });

  test("a method that a line's kind lacks is an error for that line", () => {
    const { stdout } = subdet(["batch", "--method", "table"], `${line(1)}{"problem":"svp","basis":[[3]]}`);
    expect(resultsOf(stdout)).toMatchObject([
      { status: "error", message: expect.stringContaining("method") },
      { value: "9" },
    ]);
  });

  test("threads keep the order and the bytes of one thread, with limits for each line", () => {
    const input = `${lines(20)}${hardLine}${lines(3000)}bad\n${lines(3000)}`;
    const [one, three] = ["1", "3"].map((jobs) => subdet(["batch", "--jobs", jobs, "--time-limit", "0.5"], input));
    const unstopped = ({ stdout }) => stdout.split("\n").toSpliced(20, 1);
    expect([one.status, three.status]).toEqual([3, 3]);
    expect(resultsOf(three.stdout)[20]).toMatchObject({ id: "hard", status: "limit", reason: "time" });
    expect(unstopped(three)).toEqual(unstopped(one));
    expect(unstopped(three)).toHaveLength(6022);
  });

  test("shards deal the problems out in turn", () => {
    const shards = ["1/3", "2/3", "3/3"].map((shard) =>
      idsOf(subdet(["batch", "--shard", shard], `\n${lines(7)}`).stdout),
    );
    expect(shards).toEqual([
      [1, 4, 7],
      [2, 5],
      [3, 6],
    ]);
  });

  test("each answer comes without waiting for more input", async () => {
    const child = start(["batch"]);
    for (const id of [1, 2]) {
      child.stdin.write(line(id));
      expect(idsOf(String((await once(child.stdout, "data"))[0]))).toEqual([id]);
    }
    child.stdin.end();
    expect(await once(child, "close")).toEqual([0, null]);
  });
});

describe("--output", () => {
  test("a run killed twice with SIGKILL resumes to the answers of an unbroken run", async () => {
    const input = `bad\n${lines(12_000)}`;
    const unbroken = subdet(["batch", "--jobs", "1"], input).stdout;
    const output = scratch("results.jsonl");
    let size = 0;
    // The input stays open and incomplete, so each kill is sure to land in the middle of the run.
    for (const share of [0.4, 0.8]) {
      const child = start(["batch", "--jobs", "2", "--output", output]);
      child.stdin.on("error", () => {}).write(input.slice(0, share * input.length));
      const least = (share - 0.39) * unbroken.length;
      await vi.waitUntil(() => existsSync(output) && statSync(output).size > least, { timeout: 60_000, interval: 2 });
      child.kill("SIGKILL");
      await once(child, "close");
      size = statSync(output).size;
    }
    expect(size).toBeLessThan(unbroken.length);
    const resumed = subdet(["batch", "--output", output], input);
    expect(resumed).toEqual({ status: 2, stdout: "", stderr: expect.stringMatching(/resuming after \d+ results/) });
    expect(read(output)).toBe(unbroken);
  });

  test("a torn last write is redone, a finished run is left alone, and a longer input goes on", () => {
    const output = scratch("results.jsonl");
    const run = (count) => subdet(["batch", "--quiet", "--output", output], lines(count)).status;
    const whole = subdet(["batch"], lines(9)).stdout;
    expect([run(4), run(9)]).toEqual([0, 0]);
    truncateSync(output, whole.length - 10);
    expect([run(9), read(output), run(9), read(output)]).toEqual([0, whole, 0, whole]);
  });

  test("a record of version 1 is resumed", () => {
    const sha = (text) => createHash("sha256").update(text).digest("hex");
    const old = '{"id":1,"status":"limit"}\n';
    const output = scratch("results.jsonl", `${old}{"id":2,"sta`);
    const done = { results: 1, input: sha(`1 ${line(1)}`), bytes: old.length, output: sha(old), exitCode: 3 };
    const next = { results: 2, input: "", bytes: 200, output: "", exitCode: 3 };
    writeFileSync(
      `${output}.resume`,
      JSON.stringify({ format: "subdet-batch", version: 1, flags: "--time-limit 5", done, next }),
    );
    expect(subdet(["batch", "--time-limit", "5", "--output", output], lines(2)).status).toBe(3);
    expect(resultsOf(read(output))).toMatchObject([
      { id: 1, status: "limit" },
      { id: 2, status: "solved" },
    ]);
  });

  test("an output that this run would not have written is refused and kept", () => {
    const output = scratch("results.jsonl");
    const refusal = (input, ...flags) => {
      const before = read(output);
      const { status, stderr } = subdet(["batch", "--quiet", "--output", output, ...flags], input);
      expect([status, read(output)]).toEqual([2, before]);
      return stderr;
    };
    writeFileSync(output, "my notes\n");
    expect(refusal(lines(3))).toMatch(/no record/);
    writeFileSync(output, "");
    subdet(["batch", "--output", output], lines(3));
    expect(refusal(line(9) + lines(5))).toMatch(/other input/);
    expect(refusal(lines(2))).toMatch(/other input/);
    expect(refusal(lines(3), "--shard", "1/2")).toMatch(/written with no flags, and this run has --shard 1\/2/);
    const written = read(output);
    appendFileSync(output, "my notes\n");
    expect(refusal(lines(5))).toMatch(/has been changed/);
    writeFileSync(output, written.replace("solved", "SOLVED"));
    expect(refusal(lines(5))).toMatch(/has been changed/);
    writeFileSync(`${output}.resume`, '{"format":"subdet-batch","version":2}');
    expect(refusal(lines(5))).toMatch(/later release/);
  });
});
