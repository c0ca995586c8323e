// Depth-first branch and bound on a program whose variables all have bounds. Its state lies in the open nodes, so a
// search that is cut short goes on where it stopped.
import { min } from "../exact/integer.ts";
import { dot, type Row } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";
import { NodeSolver, type Relaxed } from "./node-solver.ts";
import { isFeasible, type Program } from "./program.ts";

export interface TreeGoal {
  /** The highest cost that is still of interest; nothing once the search is over. */
  readonly cutoff: () => bigint | undefined;
  readonly offer: (x: Row) => void;
  /** No better point of the program costs less than this. */
  readonly raise: (cost: bigint) => void;
}

interface Change {
  readonly variable: number;
  readonly low: bigint;
  readonly high: bigint;
}

interface Node {
  /** The parent's bounds are those after this many changes. */
  readonly depth: number;
  readonly bound: bigint;
  readonly branch?: Change & { readonly isUp: boolean; readonly distance: number; readonly parentValue: number };
}

const NODES_BETWEEN_BOUNDS = 256;

export class BranchTree {
  private readonly program: Program;
  private readonly solver: NodeSolver;
  private readonly byLevel: boolean;
  private readonly open: Node[];
  /** The bounds that each change replaced. */
  private readonly trail: Change[] = [];
  /** For each variable, down then up, and last for all: the total rise in cost for a unit of branching, and its count. */
  private readonly rises: Float64Array;
  private readonly trials: Float64Array;
  private readonly run: Run;
  private visited = 0;

  /** `byLevel` branches on the last fractional variable, which suits a reduced basis. Otherwise pseudo-costs decide. */
  constructor(program: Program, least: bigint, byLevel: boolean, run: Run) {
    this.program = program;
    this.solver = new NodeSolver(program, run);
    this.byLevel = byLevel;
    this.open = [{ depth: 0, bound: least }];
    this.rises = new Float64Array(2 * program.cost.length + 1);
    this.trials = new Float64Array(2 * program.cost.length + 1);
    this.run = run;
  }

  private change(variable: number, low: bigint, high: bigint): void {
    const { solver } = this;
    this.trail.push({ variable, low: solver.lower[variable] as bigint, high: solver.upper[variable] as bigint });
    solver.setBounds(variable, low, high);
  }

  private expectedRise(slot: number): number {
    const { rises, trials } = this;
    const known = trials[slot] > 0 ? slot : rises.length - 1;
    return 1e-6 + (trials[known] > 0 ? rises[known] / trials[known] : 1);
  }

  private branchingVariable({ fractions }: Relaxed): number {
    if (this.byLevel) return fractions.findLastIndex((fraction) => fraction !== 0);
    let [variable, best] = [-1, -1];
    fractions.forEach((fraction, j) => {
      if (fraction === 0) return;
      const score = fraction * this.expectedRise(2 * j) * (1 - fraction) * this.expectedRise(2 * j + 1) || 0;
      if (score > best) [variable, best] = [j, score];
    });
    return variable;
  }

  private learn({ branch }: Node, value: number): void {
    if (!branch || !Number.isFinite(value - branch.parentValue)) return;
    for (const slot of [2 * branch.variable + Number(branch.isUp), this.rises.length - 1]) {
      this.rises[slot] += Math.max(0, value - branch.parentValue) / Math.max(branch.distance, 0.01);
      this.trials[slot]++;
    }
  }

  /** The node's children, the one to visit first at the end. */
  private expand(node: Node, cutoff: bigint, goal: TreeGoal): Node[] {
    const { solver, program } = this;
    let relaxed = solver.solve(cutoff);
    if (relaxed) this.learn(node, relaxed.value);
    else if (node.branch)
      this.learn(
        node,
        node.branch.parentValue +
          Math.min(Number(cutoff) + 1 - node.branch.parentValue, 4 * this.expectedRise(this.rises.length - 1)),
      );
    for (; relaxed; relaxed = solver.solveExactly(cutoff)) {
      const { bound, value, fractions, floor } = relaxed;
      const variable = this.branchingVariable(relaxed);
      if (variable >= 0) {
        const [split, fraction] = [floor(variable), fractions[variable]];
        solver.eachNarrowed((j, low, high) => this.change(j, low, high));
        const child = (isUp: boolean): Node => {
          const [low, high] = isUp
            ? [split + 1n, solver.upper[variable] as bigint]
            : [solver.lower[variable] as bigint, split];
          return {
            depth: this.trail.length,
            bound,
            branch: { variable, low, high, isUp, distance: isUp ? 1 - fraction : fraction, parentValue: value },
          };
        };
        const upFirst = fraction > (this.byLevel ? 0.5 : 0.3);
        return [child(!upFirst), child(upFirst)];
      }
      // A point that only looks whole in doubles closes the node just if it is feasible and meets the safe bound.
      const x = program.cost.map((_, j) => floor(j));
      this.run.spend(30 * x.length * (1 + program.rows.length));
      if (!isFeasible(program, x)) continue;
      goal.offer(x);
      if (relaxed.isExact || dot(program.cost, x) <= bound) break;
    }
    return [];
  }

  /** Returns when no point within the cutoff is left, or the goal gives no cutoff. */
  search(goal: TreeGoal): void {
    const { open, trail, solver } = this;
    for (let cutoff = goal.cutoff(); open.length > 0 && cutoff !== undefined; cutoff = goal.cutoff()) {
      const node = open[open.length - 1];
      if (this.visited++ % NODES_BETWEEN_BOUNDS === 0 || this.visited === 2) {
        goal.raise(open.reduce((least, { bound }) => min(least, bound), cutoff + 1n));
        this.run.need(200 * (open.length + trail.length));
        this.run.spend(20 * open.length);
      }
      while (trail.length > node.depth) {
        const { variable, low, high } = trail.pop() as Change;
        solver.setBounds(variable, low, high);
      }
      if (node.branch) this.change(node.branch.variable, node.branch.low, node.branch.high);
      const children = node.bound > cutoff ? [] : this.expand(node, cutoff, goal);
      open.pop();
      open.push(...children);
    }
  }
}
