import { expect, test } from "vitest";
import { Rational } from "../../src/exact/rational.ts";
import { explanationText, progressText } from "../../src/text/explanation.ts";
import { resultJson } from "../../src/text/json.ts";
import { fplllText, resultText } from "../../src/text/result.ts";

const half = new Rational(7n, 2n);

test("JSON spells exact values as strings and counts as numbers", () => {
  const result = { problem: "hnf", status: "solved", form: [[-(2n ** 70n)]], value: half, rank: 1, left: undefined };
  expect(resultJson(result, ["a\u009b", 1])).toBe(
    '{"id":["a\\u009b",1],"status":"solved","problem":"hnf","form":[["-1180591620717411303424"]],"value":"7/2","rank":1}',
  );
});

test.each([
  [undefined, "squared distance"],
  ["1", "distance (norm 1)"],
  [1.5, "distance^(3/2) (norm 3/2)"],
  ["inf", "distance (norm inf)"],
])("the value under the norm %s is labelled %s", (norm, label) => {
  const result = { problem: "cvp", status: "solved", value: half, vector: [half, 0n] };
  expect(resultText(result, { problem: "cvp", norm })).toBe(`${label}: 7/2\nvector: [7/2 0]\n`);
});

test("names are escaped, and zeros are left out of a long point", () => {
  const variables = ["a\x1b[2J", ...Array.from({ length: 21 }, (_, j) => `x${j}`)];
  const point = variables.map((_, j) => (j < 2 ? BigInt(10 - 9 * j) : 0n));
  const text = resultText({ problem: "ilp", status: "solved", value: half, point, variables }, { minimize: [] });
  expect(text).toBe("minimum: 7/2\npoint:\n  a\\u001b[2J = 10\n  x0         =  1\n  (20 variables are 0)\n");
});

test("a stopped run shows its bound and its best witness, but gives no bare vector", () => {
  const result = { problem: "svp", status: "limit", reason: "memory", bound: half, value: 9n, vector: [3n] };
  expect(resultText(result, {})).toBe(
    "stopped at the memory limit\nproved bound: 7/2\nbest squared length: 9\nvector: [3]\n",
  );
  expect(fplllText(result)).toBeUndefined();
});

test("an explanation gives the group, the estimates and the reason", () => {
  const estimates = [
    { method: "table", seconds: 0.00123, mebibytes: 0.1 },
    { method: "collision", seconds: Infinity, mebibytes: 4096 },
  ];
  const explanation = {
    n: 3,
    m: 0,
    delta: 48n,
    group: [2n, 2n, 12n],
    estimates,
    reason: "It is cheapest.",
    seconds: 2.5,
    setupSeconds: 0.02,
  };
  expect(explanationText({ method: "table", explanation }).split("\n")).toEqual([
    "n, the rank: 3",
    "m, the side rows: 0",
    "δ, the order of the group: 48",
    "group: (Z/2)^2 × Z/12",
    "estimates:",
    "  table            1.2 ms  under 1 MiB",
    "  collision  out of reach     4096 MiB",
    "method: table",
    "why: It is cheapest.",
    "time: 2.5 s, of which set-up 20 ms",
    "",
  ]);
});

test("progress shows the best value and the bound, shortened to fit", () => {
  const progress = { seconds: 1.25, method: "table", best: new Rational(10n ** 30n), bound: half };
  expect(progressText(progress)).toBe("1.3 s  table  best ~1.000000000e+30  bound 7/2");
});
