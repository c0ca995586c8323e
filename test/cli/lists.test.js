// subdet batch on PALP's lists of polytopes.
import { appendFileSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { resultsOf, scratch, subdet } from "./support.js";

/** The header's own count is wrong, since it must not be read. */
const triangle = (size) => `2 3  M:1 3 N:1 3\n0 ${size} 0\n0 0 ${size}\n`;
const list = (...sizes) => sizes.map(triangle).join("");
const POINTS = ["batch", "--format", "palp", "--problem", "points", "--limit", "0"];
const answersOf = (text) => resultsOf(text).map(({ id, value, status }) => `${id}: ${value ?? status}`);

test("each polytope gets a result, with ids from 1, whatever stands between them", () => {
  const { status, stdout } = subdet(POINTS, gzipSync(`${list(1, 2)}\n#NF: 78468\n${list(3)}done (135s)\n`));
  expect([status, answersOf(stdout)]).toEqual([0, ["1: 3", "2: 6", "3: 10"]]);
});

test("a weight system or a polytope that is cut short spoils no other", () => {
  const { status, stdout } = subdet(POINTS, `6 1 2 3\n2 3  M:1 3 N:1 3\n0 5 0\n${list(2)}`);
  expect([status, answersOf(stdout)]).toEqual([2, ["1: error", "2: error", "3: 6"]]);
});

test("shards keep the list's ids", () => {
  expect(answersOf(subdet([...POINTS, "--shard", "2/2"], list(1, 2, 3, 4)).stdout)).toEqual(["2: 6", "4: 15"]);
});

test("a run resumes on a list that has grown, and not for another problem", () => {
  const [input, output] = [scratch("list.txt", list(1, 2)), scratch("out.jsonl")];
  subdet([...POINTS, input, "--output", output]);
  appendFileSync(input, list(3));
  expect(subdet([...POINTS, input, "--output", output]).status).toBe(0);
  expect(answersOf(readFileSync(output, "utf8"))).toEqual(["1: 3", "2: 6", "3: 10"]);
  expect(subdet(["batch", "--format", "palp", "--problem", "width", input, "--output", output]).status).toBe(2);
});

test("a list needs the kind of problem", () => {
  const { status, stderr } = subdet(["batch", "--format", "palp"], list(1));
  expect([status, stderr]).toEqual([2, expect.stringContaining("--problem")]);
});
