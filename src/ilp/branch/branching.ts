// The choice of a variable to branch on. One with too short a history is tried out first, by a few pivots in each
// branch (reliability branching, after Achterberg, Koch and Martin).
import { opposite } from "./domain/trail.ts";
import type { Parts } from "./parts.ts";

const RELIABLE_TRIALS = 4;
/** Trying out ends once this many in a row have not beaten the best. */
const PATIENCE = 8;
/** Trials may take this share of the tree's work, after a start of this many times the root's first relaxation. */
const [TRIAL_SHARE, TRIAL_START] = [0.2, 3];
const [FEWEST_PIVOTS, MOST_PIVOTS] = [10, 50];

/** The branches xⱼ ≤ floor and xⱼ ≥ floor + 1, with the rise in cost that each is known to have. */
export interface Choice {
  readonly variable: number;
  readonly value: number;
  down: number;
  up: number;
  score: number;
}

/** A bound that holds at the node, since the other branch is closed. */
export interface Forced {
  readonly end: number;
  readonly value: number;
}

export class Branching {
  private readonly parts: Parts;
  private readonly started: number;
  private allowance: number;

  constructor(parts: Parts, relaxationSteps: number) {
    this.parts = parts;
    this.started = parts.run.steps;
    this.allowance = TRIAL_START * relaxationSteps + 2e7;
  }

  /** The relaxation has just been solved, and is so again afterwards. */
  choose(fractional: readonly number[], usualPivots: number): Choice | Forced {
    const { history, relaxation, run } = this.parts;
    const { simplex, objective } = relaxation;
    const choices = fractional.map((variable): Choice => {
      const value = relaxation.values[variable];
      const part = value - Math.floor(value);
      const up = (1 - part) * history.rises.at(2 * variable);
      const down = part * history.rises.at(2 * variable + 1);
      return { variable, value, down: 0, up: 0, score: history.score(variable, up, down) };
    });
    run.steps += 200 * choices.length;
    const before = run.steps;
    const end = before + this.allowance + TRIAL_SHARE * (before - this.started);
    const isNew = ({ variable }: Choice): boolean => history.trials(variable) < RELIABLE_TRIALS;
    if (end <= before || choices.length === 1 || !choices.some(isNew)) {
      return choices.reduce((best, choice) => (choice.score > best.score ? choice : best));
    }
    const pivots = Math.max(FEWEST_PIVOTS, Math.min(MOST_PIVOTS, Math.ceil(2 * usualPivots)));
    choices.sort((a, b) => b.score - a.score);
    let best: Choice | undefined;
    let forced: Forced | undefined;
    simplex.save();
    for (let k = 0, misses = 0; k < choices.length && misses < PATIENCE && !forced; k++) {
      const choice = choices[k];
      if (isNew(choice) && run.steps < end) forced = this.tryOut(choice, objective, pivots);
      if (best && choice.score <= best.score) misses++;
      else [best, misses] = [choice, 0];
    }
    simplex.release();
    this.allowance -= run.steps - before;
    return forced ?? (best as Choice);
  }

  private tryOut(choice: Choice, objective: number, pivots: number): Forced | undefined {
    const { variable, value } = choice;
    for (const end of [2 * variable, 2 * variable + 1]) {
      const bound = end & 1 ? Math.floor(value) : Math.ceil(value);
      const rise = this.costOf(end, bound, pivots) - objective;
      if (rise === Infinity) return { end: end ^ 1, value: opposite(end, bound) };
      this.parts.history.learnRise(end, Math.abs(bound - value), rise);
      choice[end & 1 ? "down" : "up"] = Math.max(0, rise);
    }
    choice.score = this.parts.history.score(variable, choice.up, choice.down);
    return undefined;
  }

  /** The rough cost of a branch after some pivots. It is Infinity only if the branch is proved closed. */
  private costOf(end: number, bound: number, pivots: number): number {
    const { domain, relaxation, history, referee } = this.parts;
    const mark = domain.changes.length;
    let cost = Infinity;
    if (this.parts.assume(end, bound)) {
      history.implied.add(end, domain.changes.length - mark);
      const verdict = relaxation.solve(pivots);
      if (verdict !== "closed") cost = Number.isFinite(relaxation.objective) ? relaxation.objective : -Number.MAX_VALUE;
      if (verdict === "solved" && relaxation.fractional().length === 0) referee.tryPoint(relaxation.values);
      relaxation.simplex.restore();
    }
    domain.undo(mark);
    return cost;
  }
}
