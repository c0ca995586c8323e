// The fitted searches run only where the tree walk is slow, so here each is called by itself, on inputs that it must
// get right though it would never be chosen for them.
import fc from "fast-check";
import { expect, test } from "vitest";
import { closestVector, shortestVector, solve } from "../../src/index.ts";
import { fittedTo } from "../../src/lattice/fitted/method.ts";
import { eachWithin } from "../../src/lattice/method.ts";
import { Posed } from "../../src/lattice/posed.ts";
import { checkLattice } from "../../src/model/lattice/check.ts";
import { Run } from "../../src/run/run.ts";
import { between, fill, listOf, matrixOf } from "../support/arbitraries.js";
import { sortedText } from "../support/reference.js";

test("each fitted walk gives the vectors that the tree walk gives", () => {
  const norms = fc.constantFrom("1/2", 1, "11/10", "3/2", "5/2", 3, 6, "inf");
  const drawn = fc
    .tuple(between(1, 3), between(0, 1))
    .chain(([n, m]) => fc.tuple(matrixOf(n, n + m, between(-9, 9)), listOf(n + m, between(-90, 90))));
  fc.assert(
    fc.property(drawn, norms, between(1, 3), between(0, 3), ([basis, numerators], norm, denominator, widening) => {
      const target = numerators.map((t) => `${t}/${denominator}`);
      const { search, methods } = new Posed(checkLattice("cvp", { basis, target, norm }), "enumeration", new Run());
      fc.pre(search.rank > 0);
      const least = search.valueOf(methods.best());
      const level = least + (least * BigInt(widening)) / 4n;
      const found = ({ walk }) => {
        const listed = [];
        eachWithin(
          search,
          walk,
          () => level,
          (x) => listed.push(x),
        );
        return sortedText(listed);
      };
      for (const fitted of fittedTo(search, methods.reduction)) expect(found(fitted)).toEqual(found(methods.tree));
    }),
  );
});

test.each([
  [{ basis: [[100, 1]], target: [0, 1e9], norm: 3 }, "998002996004994006995002999"],
  [{ basis: [[1, 2]], target: [0, 1e9], norm: "inf", all: true }, "333333334", 2n],
  [{ basis: [[1, 1]], target: [0, 2e15], norm: "3/2", all: true }, "63245553203367586639977.8708887", 1n],
  [
    {
      basis: [
        [1, 1, 0],
        [0, 1, 1],
      ],
      target: [0, 1e18, 0],
      norm: "1/2",
      all: true,
    },
    "1000000000",
    3n,
  ],
])("the far target of %j takes few steps", (problem, value, count) => {
  const result = closestVector({ ...problem, target: problem.target.map(BigInt) });
  expect([Number(result.value), result.count]).toEqual([Number(value), count]);
  expect(result.stats.steps).toBeLessThan(5e8);
});

test("p = 1/10 in dimension 3", () => {
  const basis = [
    [1009, 0, 0],
    [0, 1013, 0],
    [317, 451, 1],
  ];
  expect(String(shortestVector({ basis, norm: "1/10" }).value)).toBe("1.99705081950717496124511570935");
});

test("a count of more vectors than a double holds still gives an estimate", () => {
  const congruences = { matrix: [fill(1030, (j) => Number(j === 0))], moduli: [3] };
  expect(String(closestVector({ congruences, target: fill(1030, (j) => (j === 0 ? 1 : "1/2")) }).value)).toBe("1033/4");
});

test("an equation in many unknowns is folded into a dense table", () => {
  const congruences = { matrix: [fill(200, (j) => 2 * j + 1)], moduli: [0] };
  const { value, stats } = solve({ problem: "svp", congruences, norm: "inf" });
  expect([String(value), stats.steps < 1e7]).toEqual(["1", true]);
});
