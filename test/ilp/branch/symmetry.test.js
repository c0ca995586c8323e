// The rows that break a symmetry, against all points.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Domain } from "../../../src/ilp/branch/domain/domain.ts";
import { Probing } from "../../../src/ilp/branch/domain/probing.ts";
import { ModelGraph } from "../../../src/ilp/branch/symmetry/graph.ts";
import { symmetryRows } from "../../../src/ilp/branch/symmetry/leaders.ts";
import { roughModelOf } from "../../../src/lp/rough-model.ts";
import { Run } from "../../../src/run/run.ts";
import { between, fill, listOf } from "../../support/arbitraries.js";
import { allPoints, isPoint, rowOf } from "./models.js";

function rowsFor(model, steps = Infinity) {
  const run = new Run();
  return symmetryRows(model, new Probing(new Domain(roughModelOf(model, run), run), run), steps, run);
}

const boxed = (cost, rows, upper) => ({
  cost,
  rows,
  lower: cost.map(() => 0n),
  upper: cost.map(() => upper),
  isInteger: cost.map(() => true),
});

/** Some rows with all their turns, on two rings of three variables. */
const ringed = fc
  .tuple(listOf(2, listOf(6, between(0, 2))), between(1, 4), between(1, 2), between(1, 2))
  .map(([patterns, limit, upper, price]) => {
    const turned = (row, by) => row.map((_, j) => BigInt(row[j - (j % 3) + ((j + by) % 3)]));
    const rows = patterns.flatMap((row) => fill(3, (by) => rowOf(turned(row, by), BigInt(limit), null)));
    return boxed(
      fill(6, (j) => BigInt(j < 3 ? 1 : price)),
      rows,
      BigInt(upper),
    );
  });

test("every point has an image that meets the rows, whatever the budget", () => {
  let broken = 0;
  fc.assert(
    fc.property(ringed, fc.constantFrom(2e4, 5e4, Infinity), (model, steps) => {
      const rows = rowsFor(model, steps);
      const shapes = (points) => new Set(points.map(({ x, value }) => `${value} ${x.toSorted()}`));
      const points = allPoints(model);
      expect(shapes(points.filter(({ x }) => isPoint({ ...model, rows }, x)))).toEqual(shapes(points));
      if (rows.length > 0) broken++;
    }),
  );
  expect(broken).toBeGreaterThan(10);
});

test("variables that are all alike come out in order", () => {
  const model = boxed([1n, 1n, 1n, 1n], [rowOf([1n, 1n, 1n, 1n], 2n, 2n)], 1n);
  expect(allPoints({ ...model, rows: [...model.rows, ...rowsFor(model)] })).toHaveLength(1);
});

test("numbers that doubles cannot tell apart are no symmetry", () => {
  const swap = Int32Array.of(1, 0);
  const isSymmetric = (a, b) =>
    new ModelGraph(boxed([1n, 1n], [rowOf([a, b], 1n, null)], 1n), new Run()).isSymmetry(swap);
  expect([isSymmetric(2n ** 64n, 2n ** 64n), isSymmetric(2n ** 64n, 2n ** 64n + 1n)]).toEqual([true, false]);
});
