// The exact optimum of a model's relaxation: doubles find a basis, and the exact simplex method finishes from there.
import type { Run } from "../run/run.ts";
import { type ExactOutcome, ExactSimplex } from "./exact/simplex.ts";
import type { Model } from "./model.ts";
import { roughModelOf } from "./rough-model.ts";
import { DualSimplex } from "./simplex/dual.ts";

export function solveRelaxation(model: Model, run: Run): ExactOutcome {
  const rough = roughModelOf({ ...model, isInteger: model.isInteger.map(() => false) }, run);
  const simplex = rough && new DualSimplex(rough, rough.cost, run);
  if (rough) simplex?.solve(rough);
  return new ExactSimplex(model, run).solve(model, simplex?.basis.states);
}
