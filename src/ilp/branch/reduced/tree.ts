// Depth-first branch and bound on a program whose variables all have bounds and stand for a reduced basis. It branches
// on the last fractional one. Its state lies in the open nodes, so a search that is cut short goes on where it stopped.
import { min } from "../../../exact/integer.ts";
import { isFeasible, type Program } from "../../../lp/program.ts";
import { dot, type Row } from "../../../matrix/basics.ts";
import type { Run } from "../../../run/run.ts";
import { NodeSolver, type Relaxed } from "./node-solver.ts";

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

/** A node that has been branched on, with the changes of bounds that lead to it from its parent. */
interface Fork {
  readonly parent: Fork | undefined;
  readonly level: number;
  readonly changes: readonly Change[];
}

interface Node {
  readonly parent?: Fork;
  readonly bound: bigint;
  readonly branch?: Change;
}

const NODES_BETWEEN_BOUNDS = 256;
/** An open node with its share of the forks above it, and one change. */
const [NODE_BYTES, CHANGE_BYTES] = [400, 100];

export class BranchTree {
  private readonly program: Program;
  private readonly solver: NodeSolver;
  /** The next node is the last. */
  private readonly open: Node[];
  /** The bounds that each change replaced, and the forks in force, each with the length of the trail after it. */
  private readonly trail: Change[] = [];
  private readonly path: { readonly fork: Fork; readonly end: number }[] = [];
  private readonly run: Run;
  private visited = 0;
  private nextBound = 0;

  constructor(program: Program, least: bigint, run: Run) {
    this.program = program;
    this.solver = new NodeSolver(program, run);
    this.open = [{ bound: least }];
    this.run = run;
  }

  private change(variable: number, low: bigint, high: bigint): void {
    const { solver } = this;
    this.trail.push({ variable, low: solver.lower[variable] as bigint, high: solver.upper[variable] as bigint });
    solver.setBounds(variable, low, high);
  }

  private undoTo(length: number): void {
    while (this.trail.length > length) {
      const { variable, low, high } = this.trail.pop() as Change;
      this.solver.setBounds(variable, low, high);
    }
  }

  /** Gives the solver the bounds of a fork, or of the program. */
  private moveTo(parent: Fork | undefined): void {
    const { path, trail } = this;
    const missing: Fork[] = [];
    let shared = parent;
    for (; shared && path[shared.level]?.fork !== shared; shared = shared.parent) missing.push(shared);
    path.length = shared ? shared.level + 1 : 0;
    this.undoTo(path.at(-1)?.end ?? 0);
    for (const fork of missing.reverse()) {
      for (const { variable, low, high } of fork.changes) this.change(variable, low, high);
      path.push({ fork, end: trail.length });
      this.run.steps += 100 * fork.changes.length;
    }
  }

  /** The two children of a node that has been solved, split at this variable. The nearer one is last. */
  private split({ parent: above, branch }: Node, relaxed: Relaxed, variable: number): Node[] {
    const { solver } = this;
    const changes = branch ? [branch] : [];
    solver.eachNarrowed((variable, low, high) => changes.push({ variable, low, high }));
    const parent = { parent: above, level: (above?.level ?? -1) + 1, changes };
    const floor = relaxed.floor(variable);
    const down = { variable, low: solver.lower[variable] as bigint, high: floor };
    const up = { variable, low: floor + 1n, high: solver.upper[variable] as bigint };
    const branches = relaxed.fractions[variable] > 0.5 ? [down, up] : [up, down];
    return branches.map((branch) => ({ parent, bound: relaxed.bound, branch }));
  }

  /** The node's children, the one to visit first at the end. */
  private expand(node: Node, cutoff: bigint, goal: TreeGoal): Node[] {
    const { solver, program } = this;
    this.moveTo(node.parent);
    if (node.branch) this.change(node.branch.variable, node.branch.low, node.branch.high);
    for (let relaxed = solver.solve(cutoff); relaxed; relaxed = solver.solveExactly(cutoff)) {
      const { bound, fractions, floor } = relaxed;
      const variable = fractions.findLastIndex((fraction) => fraction !== 0);
      if (variable >= 0) return this.split(node, relaxed, variable);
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
    this.solver.during(() => this.visitNodes(goal));
  }

  private visitNodes(goal: TreeGoal): void {
    const { open, run } = this;
    for (let cutoff = goal.cutoff(); open.length > 0 && cutoff !== undefined; cutoff = goal.cutoff()) {
      const node = open[open.length - 1];
      if (this.visited++ >= this.nextBound) {
        this.nextBound = this.visited === 1 ? 1 : this.visited + NODES_BETWEEN_BOUNDS + open.length / 16;
        goal.raise(open.reduce((least, { bound }) => min(least, bound), cutoff + 1n));
        run.need(NODE_BYTES * open.length + CHANGE_BYTES * this.trail.length);
        run.spend(20 * open.length);
      }
      const children = node.bound > cutoff ? [] : this.expand(node, cutoff, goal);
      open.splice(-1, 1, ...children);
    }
  }
}
