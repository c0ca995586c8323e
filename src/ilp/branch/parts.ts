// The parts of one branch and cut, which its root, its tree and its heuristics share.
import type { Model } from "../../lp/model.ts";
import type { RoughModel } from "../../lp/rough-model.ts";
import type { Run } from "../../run/run.ts";
import { Cutter } from "../cuts/cutter.ts";
import { Domain } from "./domain/domain.ts";
import { enclose } from "./domain/enclosure.ts";
import { Learning } from "./domain/learning.ts";
import { Probing } from "./domain/probing.ts";
import type { Goal } from "./goal.ts";
import { History, type Lessons } from "./history.ts";
import { Incumbent } from "./incumbent.ts";
import { Referee } from "./referee.ts";
import { Relaxation, type Slopes } from "./relaxation.ts";

export class Parts {
  readonly model: Model;
  readonly rough: RoughModel;
  readonly incumbent: Incumbent;
  readonly domain: Domain;
  readonly learning: Learning;
  readonly probing: Probing;
  readonly relaxation: Relaxation;
  readonly cutter: Cutter;
  readonly referee: Referee;
  readonly history: History;
  readonly run: Run;
  /** From relaxations at the root. They rule out more each time that the ceiling falls. */
  readonly rootSlopes: Slopes[] = [];
  private narrowedAt = Infinity;
  /** The ceiling when open ends were last sought bounds for. That is tried once without a point, and once with one. */
  private enclosedAt: number | undefined;

  constructor(model: Model, rough: RoughModel, goal: Goal, run: Run, lessons?: Lessons) {
    this.model = model;
    this.rough = rough;
    this.incumbent = new Incumbent(model, rough.costScale, goal, run);
    this.domain = new Domain(rough, run);
    this.learning = new Learning(this.domain, run);
    this.probing = new Probing(this.domain, run);
    this.relaxation = new Relaxation(rough, this.domain, this.learning, this.incumbent, run);
    this.cutter = new Cutter(rough, this.domain, this.probing, this.relaxation, run);
    this.referee = new Referee(model, rough, this.incumbent, run);
    this.history = new History(rough, this.learning, lessons);
    this.run = run;
  }

  /** Follows all changes of bounds through, and learns from a failure. False if no point of interest is left. */
  propagate(): boolean {
    this.domain.lowerCeiling(this.incumbent.ceiling);
    if (this.domain.propagate()) return true;
    this.learning.fromFailure();
    return false;
  }

  assume(end: number, value: number): boolean {
    return this.domain.impose(end, value) && this.propagate();
  }

  /** Whether anything has been learned since the last return to the root that may narrow its bounds. */
  get hasNewsForRoot(): boolean {
    return this.incumbent.ceiling < this.narrowedAt || this.domain.conflicts.units.length > 0;
  }

  /** Takes back all guesses, and adds to the root's bounds what has been learned. False if no point of interest is left. */
  returnToRoot(): boolean {
    const { domain, relaxation } = this;
    const { ceiling } = this.incumbent;
    domain.undo(0);
    if (ceiling < this.narrowedAt && !this.rootSlopes.every((slopes) => relaxation.narrowBy(slopes))) return false;
    this.narrowedAt = ceiling;
    if (!domain.imposeUnits() || !this.propagate()) return false;
    if (
      relaxation.hasLackedBound &&
      (this.enclosedAt === undefined || (this.enclosedAt === Infinity && ceiling < Infinity))
    ) {
      this.enclosedAt = ceiling;
      if (!enclose(domain, this.run) || !this.propagate()) return false;
    }
    domain.commit();
    return true;
  }

  /** The share of the integer variables that are fixed at the root. */
  get fixedShare(): number {
    const { lower, upper } = this.domain.root;
    const { integers } = this.rough;
    let fixed = 0;
    for (let k = 0; k < integers.length; k++) if (lower[integers[k]] === upper[integers[k]]) fixed++;
    this.run.steps += 2 * integers.length;
    return fixed / Math.max(1, integers.length);
  }
}
