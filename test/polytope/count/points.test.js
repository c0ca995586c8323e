import fc from "fast-check";
import { expect, test } from "vitest";
import { InputError, iterateLatticePoints, latticePoints } from "../../../src/index.ts";
import { formOf } from "../../../src/polytope/count/body.ts";
import { Chooser } from "../../../src/polytope/count/choice.ts";
import { methodsOfForm } from "../../../src/polytope/count/methods.ts";
import { layersOf } from "../../../src/polytope/count/slices/layers.ts";
import { halfSpace } from "../../../src/polytope/space.ts";
import { Run } from "../../../src/run/run.ts";
import { between, fill, unimodular } from "../../support/arbitraries.js";
import { big, times } from "../../support/reference.js";
import { binomial, crossPolytope, inequalities, tables } from "./support.js";

/** No case here should need more: a count of steps is the same on every machine. */
const FEW_STEPS = 2e8;

function quickly(problem) {
  const result = latticePoints(problem);
  expect(result.stats.steps).toBeLessThan(FEW_STEPS);
  return result;
}

const diagonal = (entries) => entries.map((entry, i) => entries.map((_, j) => (i === j ? entry : 0)));

test("a parallelepiped that is thin along any axis is counted and listed at once", () => {
  for (const entries of [
    ["1/2", 1e9],
    [1e9, "1/2"],
    ["1/2", 1e9, "7/2", 1e9],
    fill(12, (i) => (i % 2 ? 1e9 : "3/2")),
  ]) {
    const value = entries.reduce(
      (product, x) => product * (x === 1e9 ? 10n ** 9n : BigInt(Number.parseInt(x, 10) + 1) / 2n),
      1n,
    );
    expect(quickly({ basis: diagonal(entries), limit: 5 })).toMatchObject({ value, points: { length: 5 } });
  }
  const missed = { basis: diagonal(["1/2", 1e12, 1e12]), origin: ["1/4", 0, 0] };
  expect(quickly(missed)).toMatchObject({ value: 0n, points: [] });
  expect([...iterateLatticePoints(missed)]).toEqual([]);
  const slanted = {
    basis: [
      ["1/2", 0, 0],
      ["1/3", 1e9, 0],
      ["1/5", "1/7", 1e9],
    ],
    limit: 0,
  };
  expect(quickly(slanted).value).toBe(latticePoints(slanted, { method: "cones" }).value);
});

test("a simplex that is thin along any axis is counted and listed at once", () => {
  const edge = 10n ** 9n;
  for (const n of [3, 4, 6]) {
    for (const thin of [0, n - 1]) {
      const vertices = [fill(n, () => 0), ...diagonal(fill(n, (j) => (j === thin ? "1e-18" : edge)))];
      const value = binomial(edge + BigInt(n - 1), BigInt(n - 1));
      expect(quickly({ vertices, limit: 9 })).toMatchObject({ value, interior: 0n, points: { length: 9 } });
      expect(iterateLatticePoints({ vertices }).next().value[thin]).toBe(0n);
    }
  }
});

test("the layers of a thin polytope hold its points, and those of its interior", () => {
  const thin = fc.tuple(inequalities(3), between(-3, 0), between(0, 3), unimodular(3));
  fc.assert(
    fc.property(thin, ([{ matrix: given, rhs: limits }, low, high, map]) => {
      fc.pre(given[0].length === 3);
      const rows = [...given, [0, 0, 2], [0, 0, -2]];
      const rhs = [...limits.map((limit) => 30_000 * limit), high, -low].map(BigInt);
      const sides = times(big(rows), map).map((row, i) => halfSpace(row, rhs[i], 1n, new Run()));
      const form = formOf(sides, true);
      const layers = layersOf(form, new Run());
      fc.pre(layers !== undefined);
      const countOf = (part) => new Chooser("enumeration", new Run()).count(methodsOfForm(part, new Run()), [], false);
      const sum = (field, parts) => parts.reduce((total, part) => total + countOf(part)[field], 0n);
      const inner = layers.filter((layer) => layer.inner);
      expect(countOf(form)).toEqual({ count: sum("count", layers), interior: sum("interior", inner) });
    }),
  );
});

test("slices that are needles in different directions are not walked along their length", () => {
  const far = 10n ** 12n;
  const vertices = [
    [0, "1/3", -far],
    [0, "2/3", far],
    [1, -far, "1/3"],
    [1, far, "2/3"],
    [0, "1/2", 0],
    [1, 0, 0],
  ];
  const { value, points } = quickly({ vertices });
  expect([value, points]).toEqual([1n, [[1n, 0n, 0n]]]);
});

test("many facets, or many vertices, are not listed", () => {
  expect(quickly({ vertices: crossPolytope(16, 1), interior: true })).toMatchObject({ value: 33n, interior: 1n });
  const cube = quickly({ lower: fill(30, () => 0), upper: 10n ** 6n, interior: true, limit: 2 });
  expect(cube).toMatchObject({ value: 1_000_001n ** 30n, interior: 999_999n ** 30n, points: { length: 2 } });
});

test("no real point, no integer point and no bound are told apart", () => {
  const within = (limits) => ({ constraints: [{ coefficients: [2, 4], ...limits }], lower: 0 });
  expect(latticePoints(within({ max: -1 })).status).toBe("infeasible");
  expect(latticePoints(within({ equal: 7 }))).toMatchObject({ status: "solved", value: 0n, points: [] });
  expect(latticePoints({ ...within({ equal: 0 }), interior: true })).toMatchObject({ value: 1n, interior: 1n });
  expect(() => latticePoints(within({ min: 1 }))).toThrow(InputError);
  expect(() => iterateLatticePoints(within({ min: 1 }))).toThrow(InputError);
});

test("the interior comes unasked for a simplex of full dimension only", () => {
  expect(
    latticePoints({
      vertices: [
        [0, 0],
        [3, 0],
        [0, 3],
        [1, 1],
      ],
    }).interior,
  ).toBe(1n);
  expect(
    latticePoints({
      matrix: [
        [-1, 0],
        [0, -1],
        [1, 1],
        [1, 0],
      ],
      rhs: [0, 0, 3, 9],
    }).interior,
  ).toBe(1n);
  expect(latticePoints({ vertices: crossPolytope(2, 3) })).not.toHaveProperty("interior");
  expect(
    latticePoints({
      vertices: [
        [0, 0],
        [3, 3],
      ],
    }),
  ).not.toHaveProperty("interior");
});

test("a method that does not apply says where it does", () => {
  const square = { vertices: crossPolytope(2, 3) };
  expect(() => latticePoints(square, { method: "group" })).toThrow(/^method: group applies to a simplex/);
  expect(() => latticePoints(square, { method: "halving" })).toThrow(/^method: halving applies to one equation/);
});

test("a count that is cut short has a true lower bound, and reports on the way", () => {
  const problem = tables([220, 215, 93, 64], [108, 286, 71, 127]);
  const bounds = [];
  const onProgress = ({ bound }) => bounds.push(bound.numerator);
  const result = latticePoints({ ...problem, limit: 3 }, { method: "enumeration", timeLimit: 0.5, onProgress });
  expect(result).toMatchObject({ status: "limit", reason: "time" });
  expect(result.bound).toBeGreaterThanOrEqual(BigInt(result.points.length));
  for (const bound of bounds) expect(bound).toBeLessThanOrEqual(result.bound);
  expect(result.bound).toBeLessThan(1225914276768514n);
  expect(latticePoints(problem, { method: "cones", memoryLimit: 0.05 })).toMatchObject({
    status: "limit",
    reason: "memory",
  });
});

test("the explanation weighs every method that applies", () => {
  const coins = { constraints: [{ coefficients: [1, 5, 10, 25], equal: 10n ** 14n }], lower: 0, limit: 0 };
  const { value, explanation } = latticePoints(coins, { explain: true });
  expect(value).toBe(133333333333423333333333351000000000001n);
  expect(explanation.estimates.map(({ method }) => method)).toEqual(["group", "enumeration", "cones", "halving"]);
});

test("a small simplex's explanation has its group too", () => {
  const { explanation } = latticePoints(
    {
      vertices: [
        [0, 0],
        [3, 1],
        [1, 3],
      ],
    },
    { explain: true },
  );
  expect([explanation.delta, explanation.estimates.length]).toEqual([4n, 3]);
});
