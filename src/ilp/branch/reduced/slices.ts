// Finite parts of a program: its points within the paper's box (5) around the relaxation's optimum, and at most a
// given cost. If the program has an optimum, one lies in that box, so searching slices ends on any polyhedron.
import { abs, ceilDiv, floorDiv } from "../../../exact/integer.ts";
import { type Bound, higher, isCrossed, leastOver, lesser, type Program, proximity } from "../../../lp/program.ts";
import { Tableau } from "../../../lp/tableau.ts";
import { negated } from "../../../matrix/basics.ts";
import { verify } from "../../../run/errors.ts";
import type { Run } from "../../../run/run.ts";

/** With this few variables, the true range of every quantity is worth two linear programs each. */
const FEW_VARIABLES = 8;

export class Slices {
  /** The range of the cost in the box. It is empty if the program has no real point. */
  readonly least: bigint = 1n;
  readonly most: bigint = 0n;
  private readonly given: Program;
  /** The program in its box, with the cost as one more row. */
  private readonly boxed: Program;
  private readonly root: Tableau;
  private readonly probe: Tableau;
  private readonly run: Run;

  /** The program's relaxation is not unbounded. */
  constructor(program: Program, run: Run) {
    const n = program.cost.length;
    const [lower, upper] = [
      [...program.lower, null],
      [...program.upper, null],
    ];
    this.run = run;
    this.given = program;
    this.boxed = { cost: program.cost, rows: [...program.rows, program.cost], lower, upper };
    this.root = new Tableau(this.boxed, run);
    const status = this.root.solve(this.boxed);
    this.probe = this.root.copy();
    verify(status !== "unbounded", "the relaxation has been found bounded");
    if (status === "infeasible") return;
    const [centre, scale, reach] = [this.root.point(), this.root.scale, proximity(program, run)];
    for (let j = 0; j < n; j++) {
      lower[j] = higher(lower[j], floorDiv(centre[j], scale) - reach);
      upper[j] = lesser(upper[j], ceilDiv(centre[j], scale) + reach);
    }
    this.least = ceilDiv(this.root.objective, scale);
    this.most = -(this.extreme(lower.length - 1, -1n, this.boxed) as bigint);
  }

  /** The least whole value of sign times a quantity; nothing if there is no real point. */
  private extreme(quantity: number, sign: bigint, bounds: Program): bigint | undefined {
    this.probe.minimise(quantity, sign);
    return this.probe.solve(bounds) === "optimal" ? ceilDiv(this.probe.objective, this.probe.scale) : undefined;
  }

  /** The points that cost at most `to`, with both bounds on every quantity; nothing if plainly there are none. */
  slice(to: bigint): Program | undefined {
    const { root, given } = this;
    const [lower, upper]: Bound[][] = [this.boxed.lower.with(-1, this.least), this.boxed.upper.with(-1, to)];
    const program = { ...this.boxed, lower, upper };
    const measure = (k: number): boolean => {
      const [low, high] = [this.extreme(k, 1n, program), this.extreme(k, -1n, program)];
      if (low === undefined || high === undefined || low > -high) return false;
      [lower[k], upper[k]] = [low, -high];
      return true;
    };
    // A nonbasic quantity can leave its bound only as far as the gap pays for.
    const gap = to * root.scale - root.objective;
    for (const [j, k] of root.nonbasic.entries()) {
      const cost = root.reduced[j];
      if (cost > 0n) upper[k] = lesser(upper[k], root.resting[j] + gap / cost);
      if (cost < 0n) lower[k] = higher(lower[k], root.resting[j] - gap / abs(cost));
    }
    if (isCrossed(program)) return undefined;
    const isOpen = (k: number, j: number): boolean =>
      root.reduced[j] === 0n && (given.lower[k] === null || given.upper[k] === null);
    if (!root.nonbasic.filter(isOpen).every(measure)) return undefined;
    const ranges = { lower: root.nonbasic.map((k) => lower[k]), upper: root.nonbasic.map((k) => upper[k]) };
    for (const [i, k] of root.basic.entries()) {
      lower[k] = higher(lower[k], ceilDiv(leastOver(root.entries[i], ranges) as bigint, root.scale));
      upper[k] = lesser(upper[k], floorDiv(-(leastOver(negated(root.entries[i]), ranges) as bigint), root.scale));
      this.run.spend(150 * root.nonbasic.length);
    }
    if (isCrossed(program)) return undefined;
    const isSmall = root.nonbasic.length <= FEW_VARIABLES && lower.length <= 8 * FEW_VARIABLES;
    return !isSmall || lower.every((_, k) => measure(k)) ? program : undefined;
  }
}
