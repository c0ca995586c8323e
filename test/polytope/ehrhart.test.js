import fc from "fast-check";
import { expect, test } from "vitest";
import { ehrhartPolynomial, latticePoints } from "../../src/index.ts";
import { between, fill, listOf, matrixOf, straddling, unimodular } from "../support/arbitraries.js";
import { cubeCorners, pointSet } from "../support/polytopes.js";
import { abs, big, determinant, times } from "../support/reference.js";

const METHODS = ["auto", "group", "dilates"];
const hStarOf = (problem, method = "auto") => ehrhartPolynomial(problem, { method }).hStar;

function valueAt(polynomial, t) {
  const scale = polynomial.reduce((product, { denominator }) => product * denominator, 1n);
  return polynomial.reduceRight((sum, x) => sum * t + (x.numerator * scale) / x.denominator, 0n) / scale;
}

test("the polynomial counts each dilate, and at −t its relative interior", () => {
  const sets = between(1, 4).chain((n) => pointSet(n, 3));
  fc.assert(
    fc.property(sets, between(1, 4), (vertices, t) => {
      const dilate = { vertices: vertices.map((vertex) => vertex.map((x) => t * x)), interior: true, limit: 0 };
      const { value, interior } = latticePoints(dilate, { method: "enumeration" });
      for (const method of METHODS) {
        const { polynomial, hStar, volume } = ehrhartPolynomial({ vertices }, { method });
        expect([valueAt(polynomial, BigInt(t)), abs(valueAt(polynomial, BigInt(-t)))]).toEqual([value, interior]);
        expect(hStar.reduce((sum, x) => sum + x)).toBe(volume);
      }
    }),
  );
});

test("h* stands under an embedding, a unimodular map with long entries and a far translation", () => {
  const moved = between(1, 3).chain((n) => fc.tuple(pointSet(n, 3), unimodular(n + 1, straddling), straddling));
  fc.assert(
    fc.property(moved, ([vertices, map, far]) => {
      const image = times(big(vertices.map((vertex) => [...vertex, 0])), map).map((row) => row.map((x) => x + far));
      expect(hStarOf({ vertices: image })).toEqual(hStarOf({ vertices }));
    }),
  );
});

test("the methods agree on simplices whose groups fill many blocks, cyclic or not", () => {
  const simplices = between(2, 4).chain((n) =>
    fc
      .tuple(matrixOf(n, n, between(-9, 9)), listOf(n, between(1, 6)))
      .map(([rows, factors]) => rows.map((row, i) => row.map((x) => x * factors[i]))),
  );
  fc.assert(
    fc.property(simplices, (edges) => {
      const problem = { vertices: [edges[0].map(() => 0), ...edges] };
      expect(hStarOf(problem, "group")).toEqual(hStarOf(problem, "dilates"));
    }),
  );
});

test("a tetrahedron has its determinant as its volume, at any size", () => {
  fc.assert(
    fc.property(listOf(3, straddling), (apex) => {
      const edges = big([[1, 0, 0], [1, 2, 0], apex]);
      expect(ehrhartPolynomial({ vertices: [[0, 0, 0], ...edges] }).volume).toBe(abs(determinant(edges)));
    }),
    { numRuns: 25 },
  );
});

test("Reeve's tetrahedra have h* = 1, 0, r − 1, 0, on both sides of the narrow lanes' end", () => {
  const reeve = (r) => ({
    vertices: [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
      [1, 1, r],
    ],
  });
  expect(hStarOf(reeve(2n ** 64n))).toEqual([1n, 0n, 2n ** 64n - 1n, 0n]);
  for (const r of [2n ** 31n - 1n, 2n ** 31n + 1n]) expect(hStarOf(reeve(r), "group")).toEqual([1n, 0n, r - 1n, 0n]);
  expect(() => hStarOf(reeve(2n ** 64n), "group")).toThrow("group does not apply");
});

test("a cube gives Eulerian numbers, a cross-polytope binomials, and Birkhoff's polytope its known h*", () => {
  const cross = fill(10, (k) => fill(5, (j) => (j === k % 5 ? (k < 5 ? 1 : -1) : 0)));
  const lines = fill(8, (k) => ({
    coefficients: fill(16, (j) => Number(k < 4 ? j % 4 === k : j >> 2 === k - 4)),
    equal: 1,
  }));
  for (const method of METHODS) {
    expect(hStarOf({ vertices: cubeCorners(5, 0, 1) }, method).join(" ")).toBe("1 26 66 26 1 0");
    expect(hStarOf({ vertices: cross }, method).join(" ")).toBe("1 5 10 10 5 1");
  }
  expect(hStarOf({ constraints: lines, lower: 0 }).join(" ")).toBe("1 14 87 148 87 14 1 0 0 0");
});

test("a point, an empty polytope and a fractional vertex are told apart", () => {
  expect(hStarOf({ vertices: [[4, 5]] })).toEqual([1n]);
  expect(ehrhartPolynomial({ matrix: [[1], [-1]], rhs: [0, -1] }).status).toBe("infeasible");
  expect(() => hStarOf({ matrix: [[2], [-1]], rhs: [1, 0] })).toThrow("has the vertex [1/2]");
  expect(hStarOf({ vertices: [[0], ["1/2"], [1]] })).toEqual([1n, 0n]);
});
