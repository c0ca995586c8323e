import fc from "fast-check";
import { expect, test } from "vitest";
import { add, multiply, order } from "../../../src/exact/arithmetic.ts";
import { BranchAndCut } from "../../../src/ilp/branch/branch-and-cut.ts";
import { lacksWholeSolution } from "../../../src/ilp/presolve/diophantine.ts";
import { presolved } from "../../../src/ilp/presolve/presolve.ts";
import { modelOf } from "../../../src/ilp/scale.ts";
import { Standing, View } from "../../../src/ilp/standing.ts";
import { costAt, isWithin } from "../../../src/ilp/terms.ts";
import { checkProgram } from "../../../src/model/program/check.ts";
import { denseTerms } from "../../../src/model/program/region.ts";
import { Run } from "../../../src/run/run.ts";
import { between, fill, listOf, matrixOf, straddling, stream } from "../../support/arbitraries.js";
import { bruteForce, mixedPrograms, valueAt } from "../../support/mixed.js";
import { big, hermite, subsets, transpose } from "../../support/reference.js";

const modelFor = (problem) => modelOf(checkProgram(problem), new Run()).model;
const runs = (factor) => ({ numRuns: factor * fc.readConfigureGlobal().numRuns });

const problemFor = ({ cost, rows, lower, upper, isInteger }) => ({
  minimize: cost,
  constraints: rows.map((row) => ({ coefficients: denseTerms(row, cost.length), min: row.min, max: row.max })),
  lower,
  upper,
  continuous: isInteger.flatMap((is, j) => (is ? [] : [j])),
});

/** By branch and cut with no presolve. */
function optimumOf(model) {
  const [standing, run] = [new Standing(), new Run()];
  new BranchAndCut(model, new View(standing, model, run), run).search();
  return standing.best;
}

/** The presolved model has the given optimum, at a point that lifts to one of the model with that cost. */
function expectKept(model, least) {
  const run = new Run();
  const reduced = presolved(model, run);
  const best = typeof reduced === "string" ? undefined : optimumOf(reduced.model);
  if (!best) return expect(least).toBe("infeasible");
  const point = reduced.lift(best.point());
  expect(isWithin(model, point, run)).toBe(true);
  const costs = [add(multiply(best.cost, reduced.unit), reduced.constant), costAt(model.cost, point, run)];
  expect(costs.map((cost) => order(cost, least))).toEqual([0, 0]);
}

test.each([false, true])("presolve keeps the optimum of brute force; long numbers: %s", (isLong) => {
  fc.assert(
    fc.property(mixedPrograms({ open: 0, isLong, most: 4 }), (problem) => {
      const model = modelFor(problem);
      expectKept(model, bruteForce(problemFor(model)));
    }),
    runs(3),
  );
});

/** Mostly 0/1 variables, in long rows, conflicts, switches with a big M and equations on two. */
function structured(seed) {
  const random = stream(seed + 1);
  const n = random(8, 26);
  const upper = fill(n, () => [1, 1, 1, 1, 1, 3, 20][random(0, 6)]);
  const continuous = fill(n, (j) => j).filter((j) => upper[j] === 20 && seed % 3 > 0);
  const planted = upper.map((most) => BigInt(random(0, most)));
  const few = (...values) => {
    const row = fill(n, () => 0n);
    for (const value of values) row[random(0, n - 1)] = BigInt(value);
    return row;
  };
  const sign = () => [1, 1, -1][random(0, 2)];
  const kinds = [
    () => [fill(n, () => BigInt(random(-3, 9))), "max", random(0, 9)],
    () => [few(sign(), sign()), "max", 0],
    () => [few(sign(), sign()), "max", random(0, 1)],
    () => [few(1, 1, 1, sign()), "max", 0],
    () => [few(1, 1, 1), "equal", 0],
    () => [few(1, random(1, 3), -random(5, 50)), "max", random(0, 3)],
    () => [few(random(1, 9), random(1, 9), random(1, 9), random(1, 9)), "min", -random(0, 4)],
    () => [few(random(1, 2), sign()), "equal", 0],
  ];
  const constraints = fill(random(3, n + 4), () => {
    const [coefficients, side, slack] = kinds[random(0, kinds.length - 1)]();
    return { coefficients, [side]: valueAt(coefficients, planted) + BigInt(slack) };
  });
  return { minimize: fill(n, () => random(-9, 5)), constraints, lower: 0, upper, continuous };
}

test("on structured models it keeps the optimum that branch and cut finds without it", () => {
  fc.assert(
    fc.property(fc.noBias(fc.nat()), (seed) => {
      const model = modelFor(structured(seed));
      expectKept(model, optimumOf(model).cost);
    }),
    runs(3),
  );
});

test("a big M shrinks to what is needed", () => {
  const constraints = [
    { coefficients: [1, 0, -1e6, 0], max: 0 },
    { coefficients: [0, 1, 0, -1e6], max: 0 },
    { coefficients: [2, 3, 0, 0], min: 25, max: 60 },
  ];
  const problem = { minimize: [1, 2, 50, 40], constraints, lower: 0, upper: [null, null, 1, 1], continuous: [0, 1] };
  const { model } = presolved(modelFor(problem), new Run());
  // No optimum goes past 2x + 3y = 25.
  expect(model.rows.map(({ values }) => String(values))).toEqual(["2,-25", "3,-25", "2,3"]);
});

test("rows on pairs merge into their clique", () => {
  const pairs = subsets(6, 2).map((pair) => ({ coefficients: fill(7, (j) => Number(pair.includes(j))), max: 1 }));
  const other = { coefficients: [9, 8, 7, 6, 5, 4, 3], min: 4, max: 11 };
  const problem = { maximize: [17, 13, 11, 7, 5, 3, 2], constraints: [...pairs, other], lower: 0, upper: 1 };
  const { rows } = presolved(modelFor(problem), new Run()).model;
  expect(rows.length).toBeLessThanOrEqual(2);
});

test("probing ties variables that imply one another in a ring", () => {
  const ring = fill(5, (i) => ({ coefficients: fill(5, (j) => Number(j === i) - Number(j === (i + 1) % 5)), max: 0 }));
  const model = modelFor({ minimize: [3, -4, 5, -6, 1], constraints: ring, lower: 0, upper: 1 });
  const left = [false, true].map((isThorough) => presolved(model, new Run(), isThorough).model.cost.length);
  expect(left).toEqual([5, 0]);
});

test("a chain of reductions takes linear time, in any order", () => {
  const steps = (n) => {
    const name = (k) => `x${(k * 7919) % n}`;
    const constraints = fill(n - 1, (i) => (i * 101) % (n - 1)).map((k) => ({
      coefficients: { [name(k)]: -1, [name(k + 1)]: 1 },
      min: k % 7,
    }));
    const run = new Run();
    const variables = fill(n, (j) => `x${j}`);
    const { model } = presolved(modelFor({ variables, minimize: fill(n, () => 1), constraints, lower: 0 }), run);
    expect(model.cost).toEqual([]);
    return run.steps;
  };
  expect(steps(4000)).toBeLessThan(10 * steps(500));
});

test("equations lack a whole solution just if their side is not in the lattice of their columns", () => {
  const entry = fc.oneof(between(-6, 6).map(BigInt), fc.constant(0n), straddling);
  const systems = fc
    .tuple(between(2, 4), between(1, 5))
    .chain(([m, n]) => fc.tuple(matrixOf(m, n, entry), listOf(n, between(-3, 3)), listOf(m, between(0, 1))));
  fc.assert(
    fc.property(systems, ([matrix, planted, noise]) => {
      fc.pre(matrix.flat().some((a) => a * a > 1n));
      const sides = matrix.map((row, i) => valueAt(row, big([planted])[0]) + BigInt(noise[i]));
      const rows = matrix.map((row, i) => {
        const columns = row.flatMap((a, j) => (a === 0n ? [] : [j]));
        return { columns, values: columns.map((j) => row[j]), min: sides[i], max: sides[i] };
      });
      const basisOf = (columns) => String(hermite(columns).filter((row) => row.some(Boolean)));
      const isOutside = basisOf(transpose(matrix)) !== basisOf([...transpose(matrix), sides]);
      expect(lacksWholeSolution({ rows, isInteger: planted.map(() => true) }, new Run())).toBe(isOutside);
    }),
    runs(3),
  );
});
