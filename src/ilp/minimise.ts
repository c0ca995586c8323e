// Minimises an integer program: the relaxation first, and then the choice between `group` and `branch`.
import { ceilDiv, max } from "../exact/integer.ts";
import { isFixed, isFree, leastOver, type Program, propagated } from "../lp/program.ts";
import { Tableau } from "../lp/tableau.ts";
import { dot, entryBits, isZero, primitive, type Row, range, zeros } from "../matrix/basics.ts";
import { type Candidate, runBest } from "../run/portfolio.ts";
import type { Run } from "../run/run.ts";
import { Brancher, type BranchGoal } from "./branch/method.ts";
import { cornerOf } from "./corner/corner.ts";
import { GroupMethod } from "./corner/method.ts";
import { type Standard, standardOf } from "./corner/standard.ts";

/** With more side rows than this, the group is no help, and `auto` does not build it. */
const MOST_SIDE_ROWS = 12;
/** Up to here a reduced basis gets a share of the time from the start, since it may end a parity trap at once. */
const FEW_TO_REDUCE = 100;
/** A reduced basis that is estimated below this is tried even where the program does not look thin. */
const CHEAP_STEPS = 1e7;
/** Coefficients of more bits than this count as large. */
const SMALL_BITS = 4;

/** For a program with no cost: one that is bounded below and favours a basis of small columns, so a small group. */
function guideFor({ cost, rows, lower }: Program): Row {
  return cost.map((_, j) => rows.reduce((sum, row) => sum + row[j] * row[j], 1n) * (lower[j] === null ? -1n : 1n));
}

/** Whether large coefficients meet an equation or a variable with no end, which defeats branching on the variables. */
function looksThin(program: Program): boolean {
  const { cost, rows, lower, upper } = program;
  const isEndless = cost.some((_, j) => lower[j] === null || upper[j] === null);
  return rows.some((row, i) => (isEndless || isFixed(program, cost.length + i)) && entryBits([row]) > SMALL_BITS);
}

export class Minimiser {
  best: { readonly cost: bigint; readonly point: () => Row } | undefined;
  /** No point costs less. */
  lower: bigint | undefined;
  private readonly program: Program;
  private readonly run: Run;

  constructor(program: Program, run: Run) {
    this.program = program;
    this.run = run;
    this.lower = leastOver(program.cost, program) ?? undefined;
  }

  private get isOver(): boolean {
    return this.best !== undefined && this.lower !== undefined && this.lower >= this.best.cost;
  }

  private offer(cost: bigint, point: () => () => Row): void {
    if (!this.best || cost < this.best.cost) this.best = { cost, point: point() };
  }

  private raise(cost: bigint): void {
    const bound = this.best && this.best.cost < cost ? this.best.cost : cost;
    this.lower = max(this.lower ?? bound, bound);
  }

  private byGroup(standard: Standard, tableau: Tableau): Candidate {
    const { run } = this;
    tableau.releaseFixed(standard.program);
    const corner = cornerOf(standard, tableau, run);
    // The program's cost is (base + w · y)/unit. With no cost, w is only a guide.
    const isGuided = isZero(this.program.cost);
    const unit = standard.denominator * tableau.scale;
    const base = standard.constant * tableau.scale + tableau.objective;
    const method = new GroupMethod(
      corner,
      {
        ceiling: () => (this.isOver ? -1n : this.best && (this.best.cost - 1n) * unit - base),
        offer: (y) =>
          this.offer(isGuided ? 0n : (base + dot(corner.weights, y)) / unit, () =>
            run.deferred((run) => standard.lift(corner.quantities(y), run)),
          ),
        raise: (cost) => this.raise(isGuided ? 0n : ceilDiv(base + cost, unit)),
      },
      run,
    );
    Object.assign(run.facts, {
      n: corner.weights.length,
      m: standard.program.rows.length,
      group: corner.quotient.moduli,
    });
    return { method: "group", steps: method.steps, bytes: method.bytes, search: () => method.search() };
  }

  private byBranching(): Candidate[] {
    const { program, run } = this;
    const [n, m] = [program.cost.length, program.rows.length];
    const goal: BranchGoal = {
      isOver: () => this.isOver,
      best: () => this.best?.cost,
      lower: () => this.lower,
      offer: (x) => this.offer(dot(program.cost, x), () => () => x),
      raise: (cost) => this.raise(cost),
    };
    const [plain, reduced] = [false, true].map((reduces) => new Brancher(program, reduces, goal, run));
    // The size of a tree cannot be told in advance, so these are fitted to the costs of getting started. The way that
    // suits the program less gets only a small share of the time, unless a reduced basis costs next to nothing.
    const reducedSteps = 5e5 + 500 * n * n * (n + m) * Math.max(1, n / 20);
    const plainSteps = 2e6 + 1000 * n * m * Math.min(n, m);
    const isThin = looksThin(program);
    const own: Candidate = {
      method: "branch",
      steps: isThin ? 100 * plainSteps : plainSteps,
      bytes: 100 * n * m,
      unsure: true,
      search: () => plain.search(),
    };
    const onBasis: Candidate = {
      method: "branch",
      steps: isThin || reducedSteps < CHEAP_STEPS ? reducedSteps : Infinity,
      bytes: 200 * n * (n + m),
      unsure: !isThin || n <= FEW_TO_REDUCE,
      search() {
        if (n > FEW_TO_REDUCE) run.expect(reducedSteps);
        reduced.search();
      },
    };
    return [own, onBasis].sort((a, b) => a.steps - b.steps);
  }

  /** Leaves the optimum in `best`, or nothing there if no point exists. If the relaxation is unbounded, gives a ray instead. */
  solve(method: string): Row | undefined {
    const { program, run } = this;
    const [n, m] = [program.cost.length, program.rows.length];
    const sideRows = Math.max(0, m - range(n).filter((j) => isFree(program, j)).length);
    Object.assign(run.facts, { n, m: sideRows, reason: "the relaxation has no point" });
    run.method = "relaxation";
    const standard = sideRows <= MOST_SIDE_ROWS || method === "group" ? standardOf(program, run) : undefined;
    if (standard && "ray" in standard) return primitive(standard.ray, run);
    const isGuided = isZero(program.cost);
    const relaxed = standard ? { ...standard.program, ...(isGuided && { cost: guideFor(standard.program) }) } : program;
    let tableau: Tableau | undefined;
    // Where the bounds alone hold the cost up, `branch` needs no exact relaxation, which is slow with many rows.
    if (standard || leastOver(program.cost, propagated(program, run)) === null) {
      tableau = new Tableau(relaxed, run);
      const status = tableau.solve(relaxed);
      if (status === "infeasible") return undefined;
      if (status === "unbounded") {
        const factor = standard?.congruences.moduli[0] ?? 1n;
        const direction = tableau
          .point()
          .slice(0, relaxed.cost.length)
          .map((x) => x * factor);
        return primitive(standard ? standard.lift(direction, run, true) : direction, run);
      }
      const { constant = 0n, denominator = 1n } = standard ?? {};
      if (!isGuided) this.raise(ceilDiv(constant * tableau.scale + tableau.objective, denominator * tableau.scale));
    }
    const group = standard && tableau && (method !== "branch" || run.explains) ? [this.byGroup(standard, tableau)] : [];
    runBest(() => [...group, ...this.byBranching()], method, run);
    if (this.best) this.raise(this.best.cost);
    return undefined;
  }
}

export const withoutCost = (program: Program): Program => ({ ...program, cost: zeros(program.cost.length) });
