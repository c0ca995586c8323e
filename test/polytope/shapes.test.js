import fc from "fast-check";
import { expect, test } from "vitest";
import { latticePoints } from "../../src/index.ts";
import { checkEhrhart } from "../../src/model/polytope/check.ts";
import { smallFacets } from "../../src/polytope/hull/small.ts";
import { polytopeOf } from "../../src/polytope/polytope.ts";
import { Run } from "../../src/run/run.ts";
import { between, fill, listOf, matrixOf, straddling } from "../support/arbitraries.js";
import { asFractions, boundedSystem, cornersOf, cubeCorners, pointSet } from "../support/polytopes.js";
import { big, box, dot, hermite, sortedText } from "../support/reference.js";

const shapeOf = (problem) => polytopeOf(checkEhrhart(problem), new Run());
const verticesOf = (polytope) => sortedText(polytope.vertices().map((x) => [...x.coordinates, x.denominator]));
const rankOf = (rows) => hermite(rows).filter((row) => row.some(Boolean)).length;
const rowsOf = (polytope) => ({
  constraints: [
    ...polytope.equations.map(({ normal, limit }) => ({ coefficients: normal, equal: limit })),
    ...polytope.inequalities().map(({ normal, limit }) => ({ coefficients: normal, max: limit })),
  ],
});
const systems = between(1, 4).chain((n) => boundedSystem(n));

test("a system has brute force's vertices and dimension, and the hull of those gives it back", () => {
  fc.assert(
    fc.property(systems, fc.oneof(fc.constant(1n), straddling), ({ matrix, rhs: small }, scale) => {
      const rhs = small.map((limit) => limit * scale);
      const corners = cornersOf(matrix, rhs);
      const polytope = shapeOf({ matrix, rhs });
      expect(polytope === undefined).toBe(corners.length === 0);
      if (!polytope) return;
      const hull = shapeOf({ vertices: corners.map(asFractions) });
      const dimension = rankOf(corners) - 1;
      for (const shape of [polytope, hull, shapeOf(rowsOf(hull))]) {
        expect([shape.dimension, verticesOf(shape)]).toEqual([dimension, sortedText(corners)]);
        expect(shape.isSimplex()).toBe(dimension === matrix[0].length && corners.length === dimension + 1);
      }
    }),
    { numRuns: 3 * fc.readConfigureGlobal().numRuns },
  );
});

test("the hull of any points drops the inner ones, and agrees with the path for small points", () => {
  const sets = fc.tuple(between(1, 5), fc.constantFrom(1, 3, 60, 2 ** 12, 2 ** 24)).chain((size) => pointSet(...size));
  let settled = 0;
  fc.assert(
    fc.property(sets, (vertices) => {
      const hull = shapeOf({ vertices });
      expect(verticesOf(hull)).toEqual(verticesOf(shapeOf(rowsOf(hull))));
      const small = smallFacets(big(vertices), new Run());
      if (!small) return;
      const width = small.dimension + 1;
      expect(sortedText(fill(small.count, (i) => small.rows.slice(i * width, (i + 1) * width)))).toEqual(
        sortedText(hull.inequalities().map(({ normal, limit }) => [...normal, limit])),
      );
      settled++;
    }),
  );
  expect(settled).toBeGreaterThan(fc.readConfigureGlobal().numRuns / 4);
});

test("a cube and a cross-polytope have their known facets and vertices", () => {
  expect(shapeOf({ vertices: cubeCorners(7, 0, 1) }).inequalities()).toHaveLength(14);
  expect(smallFacets(big(cubeCorners(6, 0, 1)), new Run()).count).toBe(12);
  expect(shapeOf({ matrix: cubeCorners(7, -1, 1), rhs: fill(128, () => 1) }).vertices()).toHaveLength(14);
});

test("an unbounded polyhedron is an error whose ray stays inside", () => {
  const open = fc
    .tuple(between(1, 3), between(1, 5))
    .chain(([n, m]) => fc.tuple(matrixOf(m, n, between(-2, 2)).map(big), listOf(m, between(-2, 2).map(BigInt))));
  fc.assert(
    fc.property(open, ([matrix, rhs]) => {
      const n = matrix[0].length;
      const walls = [1n, -1n].flatMap((sign) => fill(n, (i) => fill(n, (j) => (i === j ? sign : 0n))));
      const corners = cornersOf([...matrix, ...walls], [...rhs, ...walls.map(() => 1000n)]);
      if (!corners.some((corner) => walls.some((wall) => dot(wall, corner) === 1000n * corner.at(-1)))) {
        expect(shapeOf({ matrix, rhs })?.vertices().length ?? 0).toBe(corners.length);
        return;
      }
      let message = "";
      try {
        shapeOf({ matrix, rhs });
      } catch (error) {
        ({ message } = error);
      }
      const ray = JSON.parse(message.split("along the ray ")[1]).map(BigInt);
      expect(ray.some(Boolean) && matrix.every((row) => dot(row, ray) <= 0n)).toBe(true);
    }),
  );
  expect(() => shapeOf({ constraints: [{ coefficients: { a: 2, b: -1 }, equal: 0 }], lower: 0 })).toThrow(
    "constraints: expected a polytope, but the solutions go on without bound along the ray with a = 1, b = 2",
  );
});

test("a flat polytope has brute force's integer points, and those of its relative interior", () => {
  const cut = between(1, 3).chain((n) =>
    fc.tuple(boundedSystem(n, { size: 2 }), fc.option(listOf(n, between(-3, 3)), { freq: 2 }), between(-2, 2)),
  );
  const within = (n, size) => big([...box(...[-size, size].map((end) => fill(n, () => end)))]);
  fc.assert(
    fc.property(cut, ([system, equation, level]) => {
      const signs = equation ? [1, -1] : [];
      const matrix = [...system.matrix, ...big(signs.map((sign) => equation.map((x) => sign * x)))];
      const rhs = [...system.rhs, ...signs.map((sign) => BigInt(sign * level))];
      const polytope = shapeOf({ matrix, rhs });
      fc.pre(polytope !== undefined);
      const corners = cornersOf(matrix, rhs);
      const isLoose = matrix.map((row, i) => corners.some((corner) => dot(row, corner) < rhs[i] * corner.at(-1)));
      const [inside, strictly] = [0n, 1n].map((margin) =>
        within(matrix[0].length, 6).filter((x) =>
          matrix.every((row, i) => dot(row, x) <= rhs[i] - (isLoose[i] ? margin : 0n)),
        ),
      );
      const { points, interior } = latticePoints({ matrix, rhs, interior: true });
      expect([sortedText(points), interior]).toEqual([sortedText(inside), BigInt(strictly.length)]);
    }),
  );
});

test("a problem has one shape", () => {
  expect(() => shapeOf({})).toThrow("expected exactly one of vertices, matrix or constraints, got none");
  expect(() => shapeOf({ vertices: [[1]], constraints: [] })).toThrow("got vertices and constraints");
  expect(() => shapeOf({ matrix: [[1]], rhs: [1], lower: 0 })).toThrow("lower: this field goes with constraints");
  expect(shapeOf({ lower: [0, 2], upper: [1, 2] }).dimension).toBe(1);
});
