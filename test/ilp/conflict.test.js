import fc from "fast-check";
import { expect, test } from "vitest";
import { add } from "../../src/exact/arithmetic.ts";
import { solveIlp } from "../../src/index.ts";
import { fill } from "../support/arbitraries.js";
import { bruteForce, mixedProgram } from "../support/mixed.js";

test("a conflict has no point, and has one without any of its rows", () => {
  const spoilt = fc.noBias(fc.nat()).map((seed) => {
    const problem = mixedProgram(seed, { share: seed % 2 ? 0 : 30, open: 0, most: 5 });
    const moved = ({ coefficients, equal, min, max }) => ({ coefficients, min: add(equal ?? min ?? max, 2n) });
    return { ...problem, constraints: [...problem.constraints, ...problem.constraints.slice(0, 2).map(moved)] };
  });
  fc.assert(
    fc.property(spoilt, (problem) => {
      const { status, conflict } = solveIlp(problem, { conflict: true });
      fc.pre(status === "infeasible");
      const hasPoint = (rows) =>
        bruteForce({ ...problem, constraints: rows.map((i) => problem.constraints[i]) }) !== "infeasible";
      expect(hasPoint(conflict)).toBe(false);
      expect(conflict.filter((_, k) => !hasPoint(conflict.toSpliced(k, 1)))).toEqual([]);
    }),
  );
});

test("it is empty if the bounds alone cross, and absent unless it is asked for", () => {
  const problem = { constraints: [{ coefficients: [1], max: 5 }], lower: "1/3", upper: "2/3" };
  expect(solveIlp({ ...problem, conflict: true }).conflict).toEqual([]);
  expect(solveIlp(problem)).not.toHaveProperty("conflict");
});

test("a few rows are found among hundreds", () => {
  const constraints = fill(300, (i) => ({ coefficients: { [`x${i}`]: 1, [`x${i + 1}`]: -1 }, max: -1 }));
  constraints.push({ coefficients: { x170: 1, x173: -1 }, min: -2 });
  expect(solveIlp({ constraints, continuous: true, conflict: true }).conflict).toEqual([170, 171, 172, 300]);
});
