// One round of cuts: every family looks at the relaxation's solution, and the best of the pool go into the relaxation.
// A new family is a file beside this one and a line in the list below.
import type { RoughModel } from "../../lp/rough-model.ts";
import type { Run } from "../../run/run.ts";
import type { Domain } from "../branch/domain/domain.ts";
import type { Probing } from "../branch/domain/probing.ts";
import type { Relaxation } from "../branch/relaxation.ts";
import { cliqueCuts } from "./cliques.ts";
import type { Cut, Separator, Target } from "./cut.ts";
import { flowCuts } from "./flows.ts";
import { gomoryCuts } from "./gomory.ts";
import { impliedBoundCuts } from "./implied-bounds.ts";
import { pathCuts } from "./paths.ts";
import { CutPool } from "./pool.ts";
import { RowSum } from "./row-sum.ts";
import { VariableBounds } from "./variable-bounds.ts";

const MOST_IN_A_ROUND = 300;
/** A cut leaves the relaxation after this many rounds in which it was not tight. */
const IDLE_ROUNDS = 2;

export class Cutter {
  private readonly model: RoughModel;
  private readonly domain: Domain;
  private readonly relaxation: Relaxation;
  private readonly pool: CutPool;
  private readonly bounds: VariableBounds;
  private readonly separators: Separator[];
  private readonly run: Run;

  constructor(model: RoughModel, domain: Domain, probing: Probing, relaxation: Relaxation, run: Run) {
    const [pool, bounds] = [new CutPool(model, run), new VariableBounds(model, probing, domain.root)];
    const sumFor = (target: Target): RowSum => new RowSum(target, bounds, pool, run);
    this.model = model;
    this.domain = domain;
    this.relaxation = relaxation;
    this.pool = pool;
    this.bounds = bounds;
    this.separators = [
      impliedBoundCuts(probing, pool, run),
      cliqueCuts(probing, pool, domain.root, run),
      pathCuts(sumFor, bounds.isBound),
      flowCuts(bounds, pool, run),
      gomoryCuts(sumFor, run),
    ];
    this.run = run;
  }

  /** Looks for new cuts, after the relaxation has been solved. */
  separate(): void {
    const { model, relaxation } = this;
    const { basis } = relaxation.simplex;
    const target: Target = {
      basis,
      lp: basis.lp,
      modelRows: model.rows.count,
      values: relaxation.values,
      fractional: relaxation.fractional(),
      root: this.domain.root,
      isInteger: model.isInteger,
    };
    this.run.spend(this.bounds.aim(target.values));
    for (const separator of this.separators) {
      separator.separate(target);
    }
  }

  /** Moves violated cuts from the pool into the relaxation, and idle ones back. Says whether it found any. */
  exchange(): boolean {
    const { model, relaxation } = this;
    const chosen = this.pool.choose(relaxation.values, MOST_IN_A_ROUND, 1000 + model.rows.size);
    if (chosen.length === 0) return false;
    relaxation.cuts.forEach((cut, k) => {
      cut.age = relaxation.isTight(k) ? 0 : cut.age + 1;
    });
    this.change(IDLE_ROUNDS, chosen);
    return true;
  }

  /** Moves all cuts that are not tight back to the pool. */
  dropIdle(): void {
    this.change(0, []);
  }

  private change(oldest: number, added: readonly Cut[]): void {
    this.relaxation.changeCuts((cut) => {
      if (cut.age < oldest) return true;
      this.pool.add(cut);
      return false;
    }, added);
  }
}
