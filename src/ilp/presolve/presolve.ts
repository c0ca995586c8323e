// Exact presolve: rules take turns on a draft of the model until none applies, or a budget that is linear in the
// model's size is spent. Cheap rules settle before a dearer one has its turn. draft.ts says what every rule keeps.
import type { Exact } from "../../exact/rational.ts";
import type { Model } from "../../lp/model.ts";
import type { Run } from "../../run/run.ts";
import type { Presolved, Presolver } from "../branch/goal.ts";
import { nonzerosOf } from "../scale.ts";
import type { Point } from "../terms.ts";
import { cliqueMerging } from "./cliques.ts";
import { coefficientTightening } from "./coefficients.ts";
import { dominatedColumns } from "./dominated.ts";
import { Draft, draftBytes, Verdict } from "./draft.ts";
import { dualBounds, dualFixing } from "./dual.ts";
import { impliedIntegers } from "./integers.ts";
import { parallelColumns } from "./parallel-columns.ts";
import { parallelRows } from "./parallel-rows.ts";
import { probing } from "./probing.ts";
import { propagation } from "./propagate.ts";
import { redundantLimits } from "./redundant.ts";
import type { Rule } from "./rule.ts";
import { singletonColumns } from "./singletons.ts";
import { substitutions } from "./substitute.ts";
import { looseColumns, tidyRows } from "./tidy.ts";

export interface Reduced extends Presolved {
  /** The work counts against `run`, which is presolve's own by default. */
  readonly lift: (point: Point, run?: Run) => Point;
}

/** Slacks and objective variables leave first, before they are given bounds that would stay behind as limits. */
const TIERS: readonly (readonly Rule[])[] = [
  [tidyRows, looseColumns, dualFixing, singletonColumns, redundantLimits, propagation],
  [substitutions, coefficientTightening, dualBounds],
  [parallelRows, parallelColumns, dominatedColumns, impliedIntegers],
];

/** The budget, in visits to each nonzero, row and column. MIPLIB 3's models settle within half of it. */
const MOST_VISITS = 400;

/** Each of these has one pass after the others have settled, and only in the first presolve of a program. */
const DEAR_RULES: readonly Rule[] = [probing, cliqueMerging];

function reduce(draft: Draft, size: number, dearRules: readonly Rule[]): void {
  const { run } = draft;
  const end = run.steps + MOST_VISITS * size * draft.entrySteps;
  const isSpent = (): boolean => run.steps > end;
  const passes = new Map<Rule, number>();
  let serial = 0;
  const apply = (rule: Rule): void => {
    const since = passes.get(rule) ?? 0;
    passes.set(rule, draft.clock);
    if (since < draft.clock && !isSpent()) rule(draft, { since, serial: ++serial, isSpent });
  };
  const settle = (): void => {
    for (let tier = 0; tier < TIERS.length && !isSpent(); ) {
      const before = draft.clock;
      // Only the last tier goes over all that is left.
      if (tier === TIERS.length - 1) draft.sweep();
      TIERS[tier].forEach(apply);
      tier = draft.clock > before ? 0 : tier + 1;
    }
  };
  settle();
  for (const rule of dearRules) {
    apply(rule);
    settle();
  }
}

function finished(draft: Draft): Reduced {
  const { model, unit } = draft.asModel();
  const { columns, undo, constant, width, run: ownRun } = draft;
  const kept = columns.map(({ index }) => index);
  const lift = (point: Point, run = ownRun): Point => {
    const x = new Array<Exact>(width).fill(0n);
    for (let j = 0; j < kept.length; j++) x[kept[j]] = point[j];
    run.uninterrupted(() => {
      for (let k = undo.length - 1; k >= 0; k--) undo[k](x, run);
    });
    return x;
  };
  return { model, unit, constant, kept, lift };
}

/** "unbounded" means that the cost falls without end if there is any point. */
export function presolved(model: Model, run: Run, isThorough = true): Reduced | Verdict["status"] {
  const [nonzeros, lines] = [nonzerosOf(model), model.rows.length + model.cost.length];
  run.need(draftBytes(nonzeros, lines));
  try {
    const draft = new Draft(model, run);
    reduce(draft, nonzeros + lines + 100, isThorough ? DEAR_RULES : []);
    return finished(draft);
  } catch (signal) {
    if (signal instanceof Verdict) return signal.status;
    throw signal;
  }
}

/** Where the relaxation is not unbounded, "unbounded" too means that there is no point. */
export const presolve: Presolver = (model, run) => {
  const outcome = presolved(model, run, false);
  return typeof outcome === "string" ? undefined : outcome;
};
