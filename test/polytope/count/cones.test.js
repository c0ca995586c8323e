import fc from "fast-check";
import { expect, test } from "vitest";
import { latticePoints } from "../../../src/index.ts";
import { conesOfForm, conesOfHull } from "../../../src/polytope/count/cones/method.ts";
import { coneMaker } from "../../../src/polytope/count/cones/sources.ts";
import { coneSumTask } from "../../../src/polytope/count/cones/sum.ts";
import { FRACTION_BITS } from "../../../src/polytope/count/cones/term.ts";
import { Run } from "../../../src/run/run.ts";
import { between, fill, listOf, matrixOf, straddling } from "../../support/arbitraries.js";
import { big } from "../../support/reference.js";
import { binomial, countsOf, pointSets, tables, verticesOf } from "./support.js";

const CONES = { method: "cones" };
const total = (counter) => [...counter.counts(false)][0];

test("a triangulation's cones give the count and the interior, split or not", () => {
  fc.assert(
    fc.property(pointSets(), fc.constantFrom(0.02, 2048), (set, memoryLimit) => {
      const { value, interior, stats } = latticePoints(
        { vertices: verticesOf(set), interior: true, limit: 0 },
        { method: "enumeration" },
      );
      fc.pre(stats.n === set.points[0].length);
      // Little memory leaves room for small groups only.
      const hull = { points: big(set.points), denominator: BigInt(set.denominator), wantsInterior: true };
      expect(total(conesOfHull(hull, new Run({ memoryLimit: 10 * memoryLimit })))).toEqual({ count: value, interior });
    }),
    { numRuns: 50 },
  );
});

test("cones with large groups agree with planes, on normals and sides that straddle the thresholds", () => {
  const entry = fc.oneof(between(1, 3000).map(BigInt), straddling);
  fc.assert(
    fc.property(matrixOf(2, 2, entry), listOf(2, straddling), (rows, [size, extra]) => {
      const matrix = [[-1, 0], [0, -1], ...rows];
      const problem = { matrix, rhs: [0, 0, size * rows[0][0] + extra, size * rows[1][1]], interior: true, limit: 0 };
      expect(countsOf(latticePoints(problem, CONES))).toEqual(
        countsOf(latticePoints(problem, { method: "enumeration" })),
      );
    }),
    { numRuns: 30 },
  );
});

test("a dilate's count is the polynomial through the small ones", () => {
  const sets = between(2, 4).chain((n) => matrixOf(n + 3, n, fc.noBias(between(-2, 2))));
  fc.assert(
    fc.property(sets, straddling, (points, factor) => {
      const count = (t, method) =>
        latticePoints({ vertices: big(points).map((point) => point.map((x) => x * t)), limit: 0 }, { method }).value;
      let values = fill(points[0].length + 1, (t) => count(BigInt(t), "enumeration"));
      let expected = 0n;
      for (let k = 0n; values.length > 0; k++) {
        expected += values[0] * binomial(factor, k);
        values = values.slice(1).map((value, t) => value - values[t]);
      }
      expect(count(factor, "cones")).toBe(expected);
    }),
    { numRuns: 20 },
  );
});

test("groups that are not cyclic, with poles of every order, agree with halving", () => {
  const weights = listOf(7, fc.constantFrom(1, 2, 3, 4, 6, 8, 12, 30, 36, 210));
  fc.assert(
    fc.property(weights, straddling, (coefficients, max) => {
      const problem = { constraints: [{ coefficients, max }], lower: 0, limit: 0 };
      expect(countsOf(latticePoints(problem, CONES))).toEqual(countsOf(latticePoints(problem, { method: "halving" })));
    }),
    { numRuns: 25 },
  );
  // In the slacks' coordinates this is the lattice of the x with all entries even or all odd.
  const n = 6;
  const rows = fill(n, (i) => fill(n, (j) => (j === 0 ? -1 : j === i ? -2 : 0)));
  const problem = {
    matrix: [...rows, fill(n, (j) => (j === 0 ? n : 2))],
    rhs: [...fill(n, () => 0), 2000 + n],
    limit: 0,
  };
  expect(latticePoints(problem, CONES).value).toBe(binomial(1003n + 6n, 6n) + binomial(1000n + 6n, 6n));
});

test("degenerate vertices: magic squares and hypersimplices have their known counts", () => {
  const r = 10n ** 30n;
  const sums = [r, r, r];
  // MacMahon's formula.
  expect(latticePoints(tables(sums, sums), CONES).value).toBe(
    binomial(r + 2n, 4n) + binomial(r + 3n, 4n) + binomial(r + 4n, 4n),
  );
  expect(latticePoints(tables([3, 3, 3, 3], [3, 3, 3, 3]), CONES).value).toBe(2008n);
  const hypersimplex = { constraints: [{ coefficients: fill(7, () => 1), equal: 3 }], lower: 0, upper: 1, limit: 0 };
  expect(latticePoints(hypersimplex, CONES).value).toBe(35n);
  // Diaconis and Efron's table of hair and eye colour.
  expect(latticePoints(tables([220, 215, 93, 64], [108, 286, 71, 127])).value).toBe(1225914276768514n);
});

test("the work grows only with the digits of the size", () => {
  const steps = (size) =>
    latticePoints(tables([3n * size, size, 2n * size], [2n * size, 2n * size, 2n * size]), CONES).stats.steps;
  expect(steps(10n ** 40n)).toBeLessThan(4 * steps(10n ** 3n));
  const huge = 10n ** 600n;
  const simplex = { constraints: [{ coefficients: [1, 1, 1, 1], max: huge }], lower: 0, limit: 0 };
  expect(latticePoints(simplex, CONES)).toMatchObject({
    value: binomial(huge + 4n, 4n),
    interior: binomial(huge - 1n, 4n),
  });
});

test("the branches of a cone add up to it, at any depth and for any largest group", () => {
  const source = {
    kind: "facets",
    matrix: big([
      [-1, 0, 0],
      [0, -1, 0],
      [0, 0, -1],
      [1009, 733, 2003],
    ]),
    rhs: [0n, 0n, 0n, 10n ** 5n],
  };
  const members = Int32Array.of(0, 1, 2, 0, 1, 3, 0, 2, 3, 1, 2, 3);
  const expected = latticePoints({ matrix: source.matrix, rhs: source.rhs, limit: 0 }, { method: "group" }).value;
  for (const [depth, largestOrder] of [
    [0, 4096],
    [1, 1],
    [3, 16],
    [5, 4096],
  ]) {
    const batches = fill(4, (k) => ({ source: 0, first: k, end: k + 1, depth, firstPiece: k * 3 ** depth }));
    const input = {
      size: { n: 3, valueBits: 40, largestOrder },
      directionBits: 28,
      sources: [source],
      members: [members],
      batches,
    };
    const pieces = coneSumTask.open(input, new Run());
    const { sums } = fill(4 * 3 ** depth, (k) => pieces.piece(k)).reduce(coneSumTask.merge);
    pieces.close();
    expect((sums[0] + (1n << (FRACTION_BITS - 1n))) >> FRACTION_BITS).toBe(expected);
  }
});

test("a direction that is level on an edge gives way to another", () => {
  const square = {
    kind: "facets",
    matrix: big([
      [1, 0],
      [0, 1],
    ]),
    rhs: [0n, 0n],
  };
  const [[a, b]] = coneMaker(square, 2, 28, new Run())([0, 1]).carried;
  const problem = {
    matrix: [
      [-1n, 0n],
      [0n, -1n],
      [a, b],
    ],
    rhs: [0n, 0n, 1000n * a],
    limit: 0,
  };
  const { value } = latticePoints(problem, { method: "enumeration" });
  expect(total(conesOfForm(problem, new Run())).count).toBe(value);
});
