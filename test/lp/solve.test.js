// The sparse simplex methods against the dense exact tableau.
import fc from "fast-check";
import { expect, test } from "vitest";
import { exact } from "../../src/exact/rational.ts";
import { ExactSimplex } from "../../src/lp/exact/simplex.ts";
import { roughModelOf } from "../../src/lp/rough-model.ts";
import { roughly } from "../../src/lp/rounding.ts";
import { DualSimplex } from "../../src/lp/simplex/dual.ts";
import { Run } from "../../src/run/run.ts";
import { isPoint, relaxed, scattered, valueAt } from "../ilp/branch/models.js";
import { between } from "../support/arbitraries.js";

const modelsWith = (large) =>
  fc
    .tuple(fc.noBias(between(0, 2 ** 30)), between(1, 14))
    .map(([seed, continuous]) => scattered(seed, { integers: 0, continuous, large }));
const models = fc.oneof(modelsWith(false), modelsWith(true));

function agrees(model, outcome) {
  const { status, point } = relaxed(model);
  expect(outcome.status).toBe(status);
  if (status === "optimal") {
    const x = outcome.point.numerators.map((top) => exact(top, outcome.point.denominator));
    expect(isPoint(model, x)).toBe(true);
    expect(outcome.value).toEqual(valueAt(model.cost, point));
  }
  if (status !== "unbounded") return;
  const level = (end) => (end === null ? null : 0n);
  const rows = model.rows.map((row) => ({ ...row, min: level(row.min), max: level(row.max) }));
  expect(isPoint({ ...model, rows, lower: model.lower.map(level), upper: model.upper.map(level) }, outcome.ray)).toBe(
    true,
  );
  expect(valueAt(model.cost, outcome.ray)).toBeLessThan(0n);
}

test("the exact method from the slack basis", () => {
  fc.assert(fc.property(models, (model) => agrees(model, new ExactSimplex(model, new Run()).solve(model))));
});

test("the exact method from the basis that doubles end on", () => {
  fc.assert(
    fc.property(models, (model) => {
      const rough = roughModelOf(model, new Run());
      const simplex = new DualSimplex(rough, rough.cost, new Run());
      simplex.solve(rough);
      agrees(model, new ExactSimplex(model, new Run()).solve(model, simplex.basis.states));
    }),
  );
});

test("doubles alone come close on small numbers", () => {
  fc.assert(
    fc.property(modelsWith(false), (model) => {
      fc.pre(model.rows.every(({ min, max }) => (min ?? max) <= (max ?? min)));
      const rough = roughModelOf(model, new Run());
      const simplex = new DualSimplex(rough, rough.cost, new Run());
      const { status, point } = relaxed(model);
      expect(simplex.solve(rough)).toBe(status);
      if (status === "optimal")
        expect(simplex.objective / rough.costScale).toBeCloseTo(roughly(valueAt(model.cost, point)), 4);
    }),
  );
});
