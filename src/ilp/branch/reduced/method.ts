// Branching on a reduced basis, for any pure integer program. It searches slices of rising cost, each by branch and
// bound on a basis that is reduced for that slice's shape. This suits thin regions and large coefficients, and it ends
// on every polyhedron.
import { bitLength, max, min } from "../../../exact/integer.ts";
import { isCrossed, isFeasible, type Program } from "../../../lp/program.ts";
import { addMultiple, isZero, type Row, zeros } from "../../../matrix/basics.ts";
import type { Run } from "../../../run/run.ts";
import { onSolutions, type Restated, reshaped } from "./reformulate.ts";
import { Slices } from "./slices.ts";
import { BranchTree } from "./tree.ts";

/** What the method needs of the search around it. */
export interface BranchGoal {
  readonly isOver: () => boolean;
  readonly best: () => bigint | undefined;
  readonly lower: () => bigint | undefined;
  readonly offer: (x: Row) => void;
  readonly raise: (cost: bigint) => void;
}

/** A cost for a program that has none, bounded below, so that its slices are finite: the distance from one-sided bounds. */
function guideFor(program: Program): Row {
  const n = program.cost.length;
  const guide = zeros(n);
  program.lower.forEach((low, k) => {
    if ((low === null) === (program.upper[k] === null)) return;
    if (k < n) guide[k] += low === null ? -1n : 1n;
    else addMultiple(guide, program.rows[k - n], low === null ? -1n : 1n);
  });
  return guide;
}

/** The program in the variables that are branched on, with the range of its cost and its slices. */
interface Setting extends Restated {
  readonly least: bigint;
  readonly most: bigint;
  readonly slice: (to: bigint) => Program | undefined;
}

export class Brancher {
  private readonly original: Program;
  private readonly goal: BranchGoal;
  /** The program has no cost, so any point ends the search and costs bound nothing. */
  private readonly isGuided: boolean;
  private readonly run: Run;
  private setting: Setting | "empty" | undefined;
  private round: { tree: BranchTree; restated: Restated; to: bigint } | undefined;
  /** No point costs less than least + covered. */
  private covered = 0n;

  constructor(program: Program, goal: BranchGoal, run: Run) {
    this.original = program;
    this.goal = goal;
    this.isGuided = isZero(program.cost);
    this.run = run;
  }

  private prepare(): Setting | "empty" {
    const { run } = this;
    const restated = onSolutions(this.original, run);
    if (!restated || isCrossed(restated.program)) return "empty";
    let { program } = restated;
    const n = program.cost.length;
    if (n === 0) {
      if (isFeasible(program, [])) this.goal.offer(restated.lift([]));
      return "empty";
    }
    if (this.isGuided) program = { ...program, cost: guideFor(program) };
    const slices = new Slices(program, run);
    return {
      ...restated,
      program,
      least: slices.least,
      most: slices.most,
      slice: (to: bigint) => slices.slice(to),
    };
  }

  /** The highest cost of interest, in the setting's terms. */
  private ceiling({ most, constant }: Setting): bigint {
    const best = this.goal.best();
    return best === undefined ? most : min(most, best - 1n - constant);
  }

  /** The gap grows fourfold, and faster once it is large. */
  private nextCost(setting: Setting): bigint {
    const gap = this.covered << BigInt(Math.max(2, Math.floor(bitLength(this.covered) / 6)));
    return min(this.ceiling(setting), setting.least + gap);
  }

  private searchRound(setting: Setting, { tree, restated, to }: NonNullable<Brancher["round"]>): boolean {
    const { goal } = this;
    // Once the gap has shrunk far below the slice's, its basis and bounds no longer fit, and a new slice is cheaper.
    const isStale = (): boolean => 16n * (this.ceiling(setting) - setting.least + 1n) < to - setting.least;
    tree.search({
      cutoff: () => (goal.isOver() || isStale() ? undefined : min(to, this.ceiling(setting)) - restated.constant),
      offer: (t) => goal.offer(setting.lift(restated.lift(t))),
      raise: (cost) => this.raise(setting, cost + restated.constant),
    });
    return !isStale();
  }

  private raise({ constant }: Setting, cost: bigint): void {
    if (!this.isGuided) this.goal.raise(cost + constant);
  }

  /** Returns once no better point is left. */
  search(): void {
    const { goal, run } = this;
    this.setting ??= this.prepare();
    const { setting } = this;
    while (setting !== "empty" && !goal.isOver()) {
      const proved = this.isGuided ? undefined : goal.lower();
      if (proved !== undefined && !this.round)
        this.covered = max(this.covered, proved - setting.constant - setting.least);
      const from = setting.least + this.covered;
      if (from > this.ceiling(setting)) return;
      this.raise(setting, from);
      const to = this.round?.to ?? this.nextCost(setting);
      if (!this.round) {
        // The slice keeps the costs already covered: cutting them off would leave a thin slab that is harder to search.
        const slice = setting.slice(to);
        const restated = slice && reshaped(slice, run);
        if (restated && !isCrossed(restated.program)) {
          this.round = {
            tree: new BranchTree(restated.program, from - restated.constant, run),
            restated,
            to,
          };
        }
      }
      if (!this.round || this.searchRound(setting, this.round)) this.covered = to + 1n - setting.least;
      this.round = undefined;
    }
  }
}
