// Branch and bound on a program whose variables all have bounds. Its state lies in the open nodes, so a search
// that is cut short goes on where it stopped.
import { min } from "../../exact/integer.ts";
import { isFeasible, type Program } from "../../lp/program.ts";
import { dot, isZero, type Row, range } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import { NodeSolver, type Relaxed } from "./node-solver.ts";
import { OpenNodes } from "./open-nodes.ts";
import { PseudoCosts } from "./pseudo-costs.ts";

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
  /** The cost of the parent's relaxation, roughly. */
  readonly estimate: number;
  readonly branch?: Change & { readonly isUp: boolean; readonly distance: number };
}

const NODES_BETWEEN_BOUNDS = 256;
/** An open node with its share of the forks above it, and one change. */
const [NODE_BYTES, CHANGE_BYTES] = [400, 100];
const MOST_ASIDE = 300_000;

export class BranchTree {
  private readonly program: Program;
  private readonly solver: NodeSolver;
  private readonly byLevel: boolean;
  private readonly hasCost: boolean;
  private readonly open: OpenNodes<Node>;
  /** The bounds that each change replaced, and the forks in force, each with the length of the trail after it. */
  private readonly trail: Change[] = [];
  private readonly path: { readonly fork: Fork; readonly end: number }[] = [];
  private readonly costs: PseudoCosts;
  private readonly run: Run;
  private visited = 0;
  private nextBound = 0;

  /** `byLevel` branches on the last fractional variable, which suits a reduced basis. Otherwise pseudo-costs decide. */
  constructor(program: Program, least: bigint, byLevel: boolean, run: Run) {
    this.program = program;
    this.solver = new NodeSolver(program, run);
    this.byLevel = byLevel;
    this.hasCost = !isZero(program.cost);
    const mostAside = Math.min(MOST_ASIDE, run.room / (4 * (NODE_BYTES + 10 * CHANGE_BYTES)));
    this.open = new OpenNodes<Node>({ bound: least, estimate: Number(least) }, byLevel ? 0 : mostAside);
    this.costs = new PseudoCosts(program.cost.length);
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

  /** Solves a node's relaxation, and lists the changes that led to it from its parent. */
  private relax({ parent, branch, estimate }: Node, cutoff: bigint, changes: Change[] = []): Relaxed | undefined {
    const { solver, costs } = this;
    const narrow = (variable: number, low: bigint, high: bigint): void => {
      this.change(variable, low, high);
      changes.push({ variable, low, high });
    };
    this.moveTo(parent);
    if (branch) narrow(branch.variable, branch.low, branch.high);
    const changed = branch ? [branch.variable] : range(this.program.cost.length);
    const relaxed = this.byLevel || solver.imply(changed, narrow) ? solver.solve(cutoff) : undefined;
    const rise = relaxed ? relaxed.value - estimate : Math.min(Number(cutoff) + 1 - estimate, 4 * costs.usualRise);
    if (branch) costs.learn(branch.variable, branch.isUp, branch.distance, rise);
    return relaxed;
  }

  /** The two children of a node that has been solved and has a fractional variable. */
  private split(node: Node, relaxed: Relaxed, changes: Change[], cutoff: bigint): Node[] {
    const { solver } = this;
    // Trying a variable out solves other relaxations, so all that is needed of this one is taken first.
    const fractions = relaxed.fractions.slice();
    const floors = new Map<number, bigint>();
    fractions.forEach((fraction, j) => {
      if (fraction !== 0) floors.set(j, relaxed.floor(j));
    });
    solver.eachNarrowed((variable, low, high) => changes.push({ variable, low, high }));
    const parent = { parent: node.parent, level: (node.parent?.level ?? -1) + 1, changes };
    const childrenAt = (variable: number): Node[] => {
      this.moveTo(parent);
      const [floor, fraction] = [floors.get(variable) as bigint, fractions[variable]];
      const down = { variable, low: solver.lower[variable] as bigint, high: floor, isUp: false, distance: fraction };
      const up = {
        variable,
        low: floor + 1n,
        high: solver.upper[variable] as bigint,
        isUp: true,
        distance: 1 - fraction,
      };
      const branches = fraction > (this.byLevel ? 0.5 : 0.3) ? [down, up] : [up, down];
      return branches.map((branch) => ({ parent, bound: relaxed.bound, estimate: relaxed.value, branch }));
    };
    if (this.byLevel) return childrenAt(fractions.findLastIndex((fraction) => fraction !== 0));
    const tryOut = (j: number): boolean => childrenAt(j).every((child) => this.relax(child, cutoff) !== undefined);
    return childrenAt(this.costs.choose(fractions, this.hasCost && !relaxed.isExact ? tryOut : undefined));
  }

  /** The node's children, the one to visit first at the end. */
  private expand(node: Node, cutoff: bigint, goal: TreeGoal): Node[] {
    const { solver, program } = this;
    const changes: Change[] = [];
    for (let relaxed = this.relax(node, cutoff, changes); relaxed; relaxed = solver.solveExactly(cutoff)) {
      const { bound, fractions, floor } = relaxed;
      if (fractions.some((fraction) => fraction !== 0)) return this.split(node, relaxed, changes, cutoff);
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
    for (let cutoff = goal.cutoff(); open.next && cutoff !== undefined; cutoff = goal.cutoff()) {
      const node = open.next;
      if (this.visited++ >= this.nextBound) {
        const { all } = open;
        this.nextBound = this.visited === 1 ? 1 : this.visited + NODES_BETWEEN_BOUNDS + all.length / 16;
        goal.raise(all.reduce((least, { bound }) => min(least, bound), cutoff + 1n));
        run.need(NODE_BYTES * all.length + CHANGE_BYTES * this.trail.length);
        run.spend(20 * all.length);
      }
      open.replace(node.bound > cutoff ? [] : this.expand(node, cutoff, goal), Number(cutoff));
    }
  }
}
