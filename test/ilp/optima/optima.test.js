import fc from "fast-check";
import { expect, test } from "vitest";
import { byBacktracking } from "../../../src/ilp/optima/backtracking.ts";
import { bySplitting } from "../../../src/ilp/optima/splitting.ts";
import { costRow, modelOf } from "../../../src/ilp/scale.ts";
import { solveIlp } from "../../../src/index.ts";
import { checkProgram } from "../../../src/model/program/check.ts";
import { Run } from "../../../src/run/run.ts";
import { Tally } from "../../../src/run/tally.ts";
import { fill } from "../../support/arbitraries.js";
import { bruteForce, candidates, mixedPrograms } from "../../support/mixed.js";
import { dot } from "../../support/reference.js";

test.each([false, true])("each way lists the optima of brute force, in short turns; long numbers: %s", (isLong) => {
  fc.assert(
    fc.property(mixedPrograms({ share: 0, open: 0, isLong }), fc.boolean(), (given, isFlat) => {
      const problem = { ...given, minimize: given.minimize.map((c, j) => (isFlat && j > 0 ? 0n : c)) };
      const least = bruteForce(problem);
      fc.pre(least !== "infeasible");
      const points = [...candidates(problem)].filter(({ cost }) => cost === least).map(({ point }) => point);
      expect(solveIlp({ ...problem, all: true })).toMatchObject({ count: BigInt(points.length), points });
      const run = new Run();
      const { model } = modelOf(checkProgram(problem), run);
      const cut = { ...model, rows: [...model.rows, costRow(model, dot(model.cost, points[0]))] };
      const [split, tracked] = [new Tally(undefined, run), new Tally(undefined, run)];
      for (const search of [bySplitting({ model, point: points[0] }, split, run), byBacktracking(cut, tracked, run)]) {
        for (let steps = 1e3; !run.turn(steps, search); ) steps *= 2;
      }
      expect([split.sorted(), tracked.sorted()]).toEqual([points, points]);
    }),
  );
});

test("seven queens stand in 40 ways", () => {
  const cells = fill(49, (k) => [Math.floor(k / 7), k % 7]);
  const lines = (lineOf, limit) =>
    [...new Set(cells.map(lineOf))].map((line) => ({
      coefficients: cells.map((cell) => Number(lineOf(cell) === line)),
      ...limit,
    }));
  const constraints = [
    ...[([i]) => i, ([, j]) => j].flatMap((lineOf) => lines(lineOf, { equal: 1 })),
    ...[([i, j]) => i + j, ([i, j]) => i - j].flatMap((lineOf) => lines(lineOf, { max: 1 })),
  ];
  expect(solveIlp({ constraints, lower: 0, upper: 1 }, { all: true }).count).toBe(40n);
});

test("the count is whole however short the list is", () => {
  const problem = { maximize: [1, 1, 1], constraints: [{ coefficients: [1, 1, 1], max: 1e9 }], lower: 0 };
  const { count, points, truncated } = solveIlp({ ...problem, all: true, limit: 3 });
  expect([count, points.length, truncated]).toEqual([500_000_001_500_000_001n, 3, true]);
});

test("endlessly many optima, continuous variables and a gap are errors", () => {
  const problem = { maximize: [1, -1], constraints: [{ coefficients: [1, -1], max: 2 }], all: true };
  expect(() => solveIlp({ ...problem, lower: 0 })).toThrow("without end along the ray [1, 1]");
  expect(() => solveIlp(problem)).toThrow("without end");
  expect(() => solveIlp({ ...problem, continuous: [1] })).toThrow("every variable is an integer");
  expect(() => solveIlp({ ...problem, gap: 0.1 })).toThrow("does not go with gap");
});
