import fc from "fast-check";
import { expect, test } from "vitest";
import { iterateLatticePoints, latticePoints, latticeWidth, maximizeOverCone, Rational } from "../../src/index.ts";
import { smallWidth } from "../../src/polytope/width/small.ts";
import { Run } from "../../src/run/run.ts";
import { between, fill, listOf, matrixOf, permutation, stream, unimodular, wide } from "../support/arbitraries.js";
import { big, box, determinant, dot, largest, optima, sortedText, times, transpose } from "../support/reference.js";

const METHODS = ["auto", "cones", "table", "enumeration"];
const det = (rows) => Number(determinant(big(rows)));
const edgesOf = (points) => points.slice(1).map((point) => point.map((x, j) => x - points[0][j]));
const over = (rows, denominator) => rows.map((row) => row.map((x) => `${x}/${denominator}`));
const simplex = (n, size) => matrixOf(n + 1, n, between(-size, size)).filter((points) => det(edgesOf(points)) !== 0);
const smallSimplex = between(1, 3).chain((n) => simplex(n, [0, 9, 6, 3][n]));

/** The weights t with t · basis = x, by Cramer's rule. */
const weightsOf = (basis, x) => basis.map((_, i) => det(basis.with(i, x)) / det(basis));

/** The facets of the simplex on points/denominator. */
function facetsOf(points, denominator) {
  const facets = points.map((apex, i) => {
    const face = points.toSpliced(i, 1);
    const normal = apex.map((_, j) => det([apex.map((_, k) => Number(j === k)), ...edgesOf(face)]));
    const sign = dot(normal, apex) < dot(normal, face[0]) ? 1 : -1;
    return [normal.map((x) => sign * x), `${sign * dot(normal, face[0])}/${denominator}`];
  });
  return { matrix: facets.map(([normal]) => normal), rhs: facets.map(([, limit]) => limit) };
}

/** The first n + 1 points are independent, and a direction is fixed by its heights on them. */
function flattest(points, atMost) {
  const n = points[0].length;
  const columns = transpose(edgesOf(points).slice(0, n));
  const directions = [
    ...box(
      fill(n, () => -atMost),
      fill(n, () => atMost),
    ),
  ].map((heights) => weightsOf(columns, heights).map((c) => c + 0));
  const widthAlong = (c) => Math.max(...points.map((x) => dot(x, c))) - Math.min(...points.map((x) => dot(x, c)));
  return optima(
    directions.filter((c) => c.every(Number.isInteger) && c.some(Boolean)),
    widthAlong,
  );
}

test("every method finds brute force's flat directions, from vertices and from facets", () => {
  fc.assert(
    fc.property(smallSimplex, between(1, 3), (points, denominator) => {
      const best = flattest(points, Number(latticeWidth({ vertices: points }).value));
      for (const problem of [{ vertices: over(points, denominator) }, facetsOf(points, denominator)]) {
        for (const method of METHODS) {
          const result = latticeWidth(problem, { method, all: true });
          expect(result.value).toEqual(new Rational(BigInt(best.value), BigInt(denominator)));
          expect(sortedText(result.directions)).toEqual(sortedText(best.points));
          expect(sortedText(best.points)).toContain(result.direction.join(" "));
        }
      }
    }),
  );
});

test("the width of any set of points is brute force's", () => {
  const sets = smallSimplex.chain((points) =>
    fc
      .array(listOf(points[0].length, between(-4, 4)), { minLength: 1, maxLength: 5 })
      .map((more) => [...points, ...more]),
  );
  fc.assert(
    fc.property(sets, (vertices) => {
      const result = latticeWidth({ vertices, all: true });
      const best = flattest(vertices, Number(result.value));
      expect([String(result.value), sortedText(result.directions)]).toEqual([
        String(best.value),
        sortedText(best.points),
      ]);
    }),
  );
});

test("the path for small points agrees with the general walk, up to the sizes at which it gives up", () => {
  const sets = fc
    .tuple(between(1, 6), between(1, 4), fc.constantFrom(1, 2, 9), fc.constantFrom(1, 300, 2 ** 20))
    .chain(([n, more, size, shear]) =>
      fc.tuple(matrixOf(n + more, n, between(-size, size)), listOf(n, between(-shear, shear))),
    )
    .map(([points, shear]) => points.map((point) => point.map((x, j) => (j > 0 ? x + shear[j] * point[0] : x))));
  let settled = 0;
  fc.assert(
    fc.property(sets, (vertices) => {
      const found = smallWidth(big(vertices), new Run());
      const { value } = latticeWidth({ vertices }, { method: "enumeration" });
      expect(latticeWidth({ vertices }, { explain: true }).value).toEqual(value);
      if (!found) return;
      const heights = big(vertices).map((point) => dot(point, found.direction));
      expect([found.width, largest(heights) + largest(heights.map((y) => -y))]).toEqual([value.numerator, found.width]);
      settled++;
    }),
  );
  expect(settled).toBeGreaterThan(fc.readConfigureGlobal().numRuns / 2);
});

test("the width stands under a unimodular map, a permutation and a scaling, for volumes of any size", () => {
  const large = fc
    .tuple(between(2, 6), fc.constantFrom(2, 8, 80))
    .chain(([n, bits]) => fc.tuple(matrixOf(n + 1, n, wide(bits)), unimodular(n, wide(10)), permutation(n + 1)));
  fc.assert(
    fc.property(large, ([vertices, mixer, order]) => {
      const { numerator } = latticeWidth({ vertices }, { method: "enumeration" }).value;
      const moved = times(
        order.map((i) => vertices[i]),
        mixer,
      ).map((point) => point.map((x) => new Rational(5n * x + 1n, 7n)));
      expect(latticeWidth({ vertices: moved }).value).toEqual(new Rational(5n * numerator, 7n));
    }),
  );
});

test("cones agrees with enumeration on minors past one block, cyclic or not", () => {
  const random = stream(2);
  for (const factors of [
    [1, 1, 1, 1, 30_011],
    [1, 1, 6, 6, 600],
    [3, 3, 3, 3, 300],
  ]) {
    const rows = factors.map((factor, i) => factors.map((_, j) => (j < i ? random(0, factor) : j === i ? factor : 0)));
    const weights = rows.map(() => random(2, 9));
    const matrix = [...rows, transpose(rows).map((column) => 1 - dot(weights, column))];
    const problem = { matrix, rhs: fill(6, () => random(1, 99)), all: true };
    const [cones, walked] = ["cones", "enumeration"].map((method) => latticeWidth(problem, { method }));
    expect([cones.value, cones.directions]).toEqual([walked.value, walked.directions]);
    expect(cones.status).toBe("solved");
  }
});

test.each(METHODS)("Haase and Ziegler's empty simplex has width 4 by %s", (method) => {
  const vertices = [
    [1, 0, 0, 0],
    [0, 1, 0, 0],
    [0, 0, 1, 0],
    [0, 0, 0, 1],
    [6, 14, 17, 65],
  ];
  expect(String(latticeWidth({ vertices }, { method }).value)).toBe("4");
});

test("flat, empty and unbounded inputs are told apart", () => {
  expect(
    latticeWidth({
      vertices: [
        [0, 0],
        [2, 4],
        [1, 2],
      ],
      all: true,
    }),
  ).toMatchObject({
    value: new Rational(0n),
    directions: [
      [-2n, 1n],
      [2n, -1n],
    ],
  });
  expect(
    latticeWidth({
      matrix: [
        [-1, 0],
        [0, -1],
        [1, 1],
      ],
      rhs: [0, 0, 0],
    }).value,
  ).toEqual(new Rational(0n));
  for (const third of [
    [0, 1],
    [2, 0],
  ]) {
    expect(latticeWidth({ matrix: [[1, 0], [-1, 0], third], rhs: [0, -1, 5] }).status).toBe("infeasible");
    expect(() => latticeWidth({ matrix: [[1, 0], [-1, 0], third], rhs: [1, 0, 5] })).toThrow(
      /without bound along the ray/,
    );
  }
  expect(() =>
    latticeWidth(
      {
        vertices: [
          [0, 0],
          [1, 0],
          [0, 1],
          [1, 1],
        ],
      },
      { method: "cones" },
    ),
  ).toThrow(/simplex only/);
});

test("the points of a simplex are those of brute force, by both methods and lazily", () => {
  fc.assert(
    fc.property(smallSimplex, between(1, 3), (points, denominator) => {
      const n = points[0].length;
      const least = (x) => {
        const weights = weightsOf(
          edgesOf(points),
          x.map((entry, j) => entry * denominator - points[0][j]),
        );
        return Math.min(...weights, 1 - weights.reduce((a, b) => a + b));
      };
      const size = Math.max(...points.flat().map(Math.abs));
      const inside = [
        ...box(
          fill(n, () => -size),
          fill(n, () => size),
        ),
      ].filter((x) => least(x) > -1e-9);
      for (const problem of [{ vertices: over(points, denominator) }, facetsOf(points, denominator)]) {
        for (const method of ["group", "enumeration"]) {
          const result = latticePoints(problem, { method });
          expect(sortedText(result.points)).toEqual(sortedText(inside));
          expect([result.value, result.interior]).toEqual(
            [inside.length, inside.filter((x) => least(x) > 1e-9).length].map(BigInt),
          );
        }
        expect(sortedText([...iterateLatticePoints(problem)])).toEqual(sortedText(inside));
      }
    }),
  );
});

const cells = between(1, 3).chain((n) =>
  fc.tuple(
    matrixOf(n, n, between(-3, 3)).filter((basis) => det(basis) !== 0),
    listOf(n, between(-3, 3)),
    between(1, 3),
  ),
);

test("the points of a rational parallelepiped are those of brute force", () => {
  fc.assert(
    fc.property(cells, ([basis, origin, denominator]) => {
      const ends = (sign) =>
        origin.map((x, j) =>
          Math.trunc((x + basis.reduce((sum, row) => sum + sign * Math.max(0, sign * row[j]), 0)) / denominator),
        );
      const inside = [...box(ends(-1), ends(1))].filter((x) =>
        weightsOf(
          basis,
          x.map((entry, j) => entry * denominator - origin[j]),
        ).every((t) => t >= 0 && t < 1),
      );
      const result = latticePoints({ basis: over(basis, denominator), origin: over([origin], denominator)[0] });
      expect([result.value, sortedText(result.points)]).toEqual([BigInt(inside.length), sortedText(inside)]);
    }),
  );
});

test("a capped list keeps the full count, and the iterator does only what is asked", () => {
  const basis = [
    [10n ** 20n, 1n],
    [0n, 3n],
  ];
  expect(latticePoints({ basis, limit: 2 })).toMatchObject({
    value: 3n * 10n ** 20n,
    truncated: true,
    points: { length: 2 },
  });
  expect(
    latticePoints({
      vertices: [
        [0, 0],
        [3000, 0],
        [0, 3000],
      ],
      limit: 0,
    }),
  ).toMatchObject({ value: 4_504_501n, interior: 4_495_501n, points: [] });
  const [first, second] = iterateLatticePoints({
    vertices: [
      [0, 0, 0],
      [1e12, 0, 0],
      [0, 1e12, 0],
      [0, 0, 1e12],
    ],
  });
  expect(first).not.toEqual(second);
});

test("a triangle's count obeys Pick's theorem at any size", () => {
  fc.assert(
    fc.property(matrixOf(2, 2, fc.constantFrom(5, 30, 90).chain(wide)), ([a, b]) => {
      const doubleArea = determinant([a, b]) * (determinant([a, b]) < 0n ? -1n : 1n);
      fc.pre(doubleArea !== 0n);
      const { value, interior } = latticePoints({ vertices: [[0, 0], a, b], limit: 3 });
      expect(value + interior - 2n).toBe(doubleArea);
    }),
  );
});

test("counting by planes agrees with counting by lines", () => {
  fc.assert(
    fc.property(simplex(3, 2), listOf(4, between(0, 50)), (points, jitter) => {
      const { matrix, rhs } = facetsOf(
        points.map((point) => point.map((x) => 290 * x)),
        3,
      );
      const problem = {
        matrix,
        rhs: rhs.map((limit, i) => `${Number.parseInt(limit, 10) + 9999 * jitter[i]}/3`),
        limit: 0,
      };
      const { value, interior } = latticePoints(problem, { method: "group" });
      expect(latticePoints(problem, { method: "enumeration" })).toMatchObject({ value, interior });
    }),
    { numRuns: 6 },
  );
});

test("the best point of a cone is the best of a box around its apex", () => {
  fc.assert(
    fc.property(cells, between(0, 2), ([rays, apex, denominator], spare) => {
      fc.pre(rays.length < 3);
      // The rows are the coordinates along the rays, times the volume; the objective is minus their sum.
      const volume = Math.abs(det(rays));
      const matrix = transpose(
        rays.map((_, j) =>
          weightsOf(
            rays,
            rays.map((_, k) => Number(j === k) * volume),
          ).map(Math.round),
        ),
      );
      const objective = transpose(matrix).map((column) => -column.reduce((a, b) => a + b));
      const rhs = matrix.map((row) => Math.floor(dot(row, apex) / denominator) + spare);
      const isAllowed = (x) =>
        matrix.every((row, i) => dot(row, x) * denominator >= dot(row, apex) && dot(row, x) <= rhs[i]);
      const best = optima(
        box(
          apex.map(() => -20),
          apex.map(() => 20),
        ),
        (x) => (isAllowed(x) ? -dot(objective, x) : undefined),
      );
      const result = maximizeOverCone({ apex: over([apex], denominator)[0], rays, objective, matrix, rhs });
      expect(result.status === "solved" ? -result.value.toNumber() : Infinity).toBeCloseTo(best.value);
    }),
  );
  expect(() => maximizeOverCone({ apex: [0], rays: [[1]], objective: [1] })).toThrow(/rays\[0\].*objective/);
});
