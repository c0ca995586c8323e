import fc from "fast-check";
import { expect, test } from "vitest";
import { iterateLatticePoints, latticePoints } from "../../../src/index.ts";
import { slicesOfHull } from "../../../src/polytope/count/slices/walk.ts";
import { Run } from "../../../src/run/run.ts";
import { between, fill, listOf, matrixOf, straddling, unimodular } from "../../support/arbitraries.js";
import { big, determinant, dot, sortedText, times } from "../../support/reference.js";
import { countsOf, inequalities, pointSets, pointsWithin, problemOf, REACH, verticesOf, wholeBox } from "./support.js";

const GENERAL = ["auto", "enumeration", "cones"];

/** Whether x is a convex combination of some simplex among the points, by Cramer's rule. */
function isInHull({ points, denominator }, x) {
  const lifted = big(points.map((point) => [1, ...point]));
  const [target] = big([[1, ...x.map((entry) => entry * denominator)]]);
  const from = (first, chosen) => {
    if (chosen.length < target.length) return lifted.some((row, k) => k >= first && from(k + 1, [...chosen, row]));
    const volume = determinant(chosen);
    return volume !== 0n && chosen.every((_, k) => determinant(chosen.with(k, target)) * volume >= 0n);
  };
  return from(0, []);
}

const isFull = ({ points }) => latticePoints({ vertices: points, limit: 0 }).stats.n === points[0].length;

test("every method finds brute force's points within inequalities, and lazily too", () => {
  fc.assert(
    fc.property(inequalities(), (system) => {
      const [inside, strictly] = [pointsWithin(system), pointsWithin(system, 1)];
      const problem = problemOf(system);
      const isSolid = !system.matrix.some((row) => row.every((x) => x === 0));
      for (const method of GENERAL) {
        const result = latticePoints({ ...problem, interior: true, limit: 0 }, { method });
        expect(result.value ?? 0n).toBe(BigInt(inside.length));
        if (isSolid && result.stats.n === system.matrix[0].length)
          expect(result.interior ?? 0n).toBe(BigInt(strictly.length));
      }
      expect(sortedText(latticePoints(problem).points ?? [])).toEqual(sortedText(inside));
      expect(sortedText([...iterateLatticePoints(problem)])).toEqual(sortedText(inside));
    }),
  );
});

test("the points of a hull are the convex combinations", () => {
  fc.assert(
    fc.property(pointSets(3).filter(isFull), (set) => {
      const inside = wholeBox(set.points[0].length).filter((x) => isInHull(set, x));
      expect(sortedText(latticePoints({ vertices: verticesOf(set) }).points)).toEqual(sortedText(inside));
    }),
    { numRuns: 25 },
  );
});

test("the methods agree on any set of points, with facets and without", () => {
  fc.assert(
    fc.property(pointSets(), (set) => {
      const problem = { vertices: verticesOf(set), interior: true };
      const listed = latticePoints(problem);
      expect(listed.value).toBe(BigInt(listed.points.length));
      for (const method of GENERAL)
        expect(countsOf(latticePoints({ ...problem, limit: 0 }, { method }))).toEqual(countsOf(listed));
      if (!isFull(set)) return;
      const hull = { points: big(set.points), denominator: BigInt(set.denominator), wantsInterior: true };
      const segments = [...slicesOfHull(hull, new Run()).segments()];
      const sum = (field) => segments.reduce((sofar, segment) => sofar + segment[field], 0n);
      expect([sum("count"), sum("interior")]).toEqual([listed.value, listed.interior]);
    }),
  );
});

test("counts stand under an embedding, a unimodular map and a far translation", () => {
  const moves = ({ points }) => {
    const n = points[0].length + 1;
    return fc.tuple(unimodular(n, fc.oneof(between(-3, 3), straddling)), listOf(n, straddling));
  };
  fc.assert(
    fc.property(
      pointSets(3).chain((set) => fc.tuple(fc.constant(set), moves(set))),
      ([set, [map, shift]]) => {
        const expected = countsOf(latticePoints({ vertices: verticesOf(set), interior: true }));
        const points = times(big(set.points.map((point) => [...point, 0])), map).map((point) =>
          point.map((x, j) => x + shift[j] * BigInt(set.denominator)),
        );
        const problem = { vertices: verticesOf({ ...set, points }), interior: true };
        for (const method of GENERAL)
          expect(countsOf(latticePoints({ ...problem, limit: 0 }, { method }))).toEqual(expected);
        expect(latticePoints(problem).points.length).toBe(Number(expected.value));
      },
    ),
    { numRuns: 50 },
  );
});

test("counts within inequalities stand under a unimodular map with long entries", () => {
  const mapped = (system) =>
    fc.tuple(fc.constant(system), unimodular(system.matrix[0].length, fc.oneof(between(-3, 3), straddling)));
  fc.assert(
    fc.property(inequalities(3).chain(mapped), ([system, map]) => {
      const problem = { ...problemOf({ ...system, matrix: times(big(system.matrix), map) }), limit: 0 };
      for (const method of GENERAL)
        expect(latticePoints(problem, { method }).value ?? 0n).toBe(BigInt(pointsWithin(system).length));
    }),
    { numRuns: 50 },
  );
});

test("the relative interior within equations is brute force's", () => {
  const systems = between(2, 4).chain((n) =>
    fc.tuple(matrixOf(n > 2 ? 2 : 1, n, between(-3, 3)), listOf(n, between(-2, 2))),
  );
  fc.assert(
    fc.property(systems, ([rows, through]) => {
      const constraints = rows.map((coefficients) => ({ coefficients, equal: dot(coefficients, through) }));
      const inside = wholeBox(through.length).filter((x) => rows.every((row) => dot(row, x) === dot(row, through)));
      const strictly = inside.filter((x) => x.every((entry) => Math.abs(entry) < REACH));
      for (const method of GENERAL) {
        const result = latticePoints({ constraints, lower: -REACH, upper: REACH, interior: true }, { method });
        expect(sortedText(result.points)).toEqual(sortedText(inside));
        expect([result.value, result.interior]).toEqual([inside.length, strictly.length].map(BigInt));
      }
    }),
  );
});

test("the small box agrees with the general methods, up to the sizes at which it gives up", () => {
  const far = fc.constantFrom(0, 2 ** 16, 2 ** 22, 2 ** 24 - 4, 2 ** 24, 2 ** 31);
  fc.assert(
    fc.property(pointSets(), far, between(0, 30), ({ points }, shift, limit) => {
      const problem = { vertices: points.map((point) => point.with(0, point[0] + shift)), interior: true };
      const [quick, general] = ["auto", "cones"].map((method) => latticePoints(problem, { method }));
      expect([countsOf(quick), quick.points]).toEqual([countsOf(general), general.points]);
      const capped = latticePoints({ ...problem, limit });
      expect([capped.value, capped.points.length]).toEqual([quick.value, Math.min(limit, quick.points.length)]);
    }),
    { numRuns: 40 },
  );
});

test("a parallelepiped has the same points by every method", () => {
  const cells = between(1, 3).chain((n) =>
    fc.tuple(
      matrixOf(n, n, between(-9, 9)).filter((basis) => determinant(big(basis)) !== 0n),
      listOf(n, between(-3, 3)),
      between(1, 5),
    ),
  );
  fc.assert(
    fc.property(cells, ([points, start, denominator]) => {
      const [basis, [origin]] = [points, [start]].map((rows) => verticesOf({ points: rows, denominator }));
      const expected = latticePoints({ basis, origin }, { method: "group" });
      for (const method of ["group", ...GENERAL]) {
        expect(latticePoints({ basis, origin, limit: 0 }, { method }).value).toBe(expected.value);
        expect(latticePoints({ basis, origin }, { method }).points).toEqual(expected.points);
      }
      const corners = fill(2 ** start.length, (set) =>
        start.map((x, j) => points.reduce((sum, row, i) => sum + ((set >> i) & 1) * row[j], x)),
      );
      const closed = latticePoints({ vertices: verticesOf({ points: corners, denominator }), interior: true });
      expect(latticePoints({ basis, origin, interior: true }).interior).toBe(closed.interior);
    }),
    { numRuns: 50 },
  );
});
