// The relaxation at a node of the branch and bound. Doubles do the work where the program fits in them, and every
// conclusion is proved by a safe bound; where it cannot be, the exact simplex method decides that node.
import { ceilDiv, floorDiv, ratio } from "../../../exact/integer.ts";
import { above, exactly } from "../../../exact/machine.ts";
import { type RoughProgram, RoughSimplex } from "../../../lp/dense/rough-simplex.ts";
import { SafeBound } from "../../../lp/dense/safe-bound.ts";
import { sparseRows } from "../../../lp/dense/sparse-rows.ts";
import { higher, leastOver, lesser, type Program } from "../../../lp/program.ts";
import { Tableau } from "../../../lp/tableau.ts";
import { entryBits, negated, type Row } from "../../../matrix/basics.ts";
import type { Run } from "../../../run/run.ts";

const WHOLE_WITHIN = 1e-6;
/** With larger numbers, doubles would seldom decide a node. */
const [VARIABLE_BITS, ENTRY_BITS, ROW_BITS] = [32, 44, 52];

/** A node that may hold a point within the cutoff. */
export interface Relaxed {
  /** No point of the node costs less. */
  readonly bound: bigint;
  /** The fractional part of each variable, with 0 for a whole one. */
  readonly fractions: Float64Array;
  /** The floor of a fractional variable, and the value of a whole one. */
  readonly floor: (j: number) => bigint;
  readonly isExact: boolean;
}

interface Rough {
  readonly program: RoughProgram;
  readonly simplex: RoughSimplex;
  readonly safe: SafeBound;
  /** The rough cost is the true one times this power of two. */
  readonly costScale: number;
}

const scaleFor = (row: Row): number => 2 ** -entryBits([row]);

function roughOf(program: Program, run: Run): Rough | undefined {
  const { cost, rows } = program;
  const [n, m] = [cost.length, rows.length];
  // A row with no bound on one side gets the one that the variables' bounds imply.
  const lower = program.lower.map((low, k) => (k < n ? low : higher(low, leastOver(rows[k - n], program))) as bigint);
  const upper = program.upper.map(
    (high, k) => (k < n ? high : lesser(high, -(leastOver(negated(rows[k - n]), program) as bigint))) as bigint,
  );
  const fits =
    entryBits([lower.slice(0, n), upper.slice(0, n)]) <= VARIABLE_BITS &&
    entryBits([cost, ...rows]) <= ENTRY_BITS &&
    entryBits([lower, upper]) <= ROW_BITS;
  if (!fits || lower.some((low, k) => low > upper[k])) return undefined;
  run.need(16 * n * m);
  const scales = lower.map((_, k) => (k < n ? 1 : scaleFor(rows[k - n])));
  const sparse = sparseRows(rows, scales.slice(n), run);
  const costScale = scaleFor(cost);
  const [low, high] = [lower, upper].map((bounds) => Float64Array.from(bounds, (x, k) => exactly(x) * scales[k]));
  const roughCost = Float64Array.from(cost, (c) => exactly(c) * costScale);
  const rough = { n, m, rows: sparse, cost: roughCost, lower: low, upper: high };
  return {
    program: rough,
    simplex: new RoughSimplex(rough, run),
    safe: new SafeBound(rough),
    costScale,
  };
}

export class NodeSolver {
  readonly lower: (bigint | null)[];
  readonly upper: (bigint | null)[];
  private readonly program: Program;
  private readonly rough: Rough | undefined;
  private readonly fractions: Float64Array;
  private readonly run: Run;
  private exact: Tableau | undefined;
  /** From the last rough solve: how far the safe bound lies below the cutoff. */
  private spare = Infinity;

  /** Every variable of the program has both bounds. */
  constructor(program: Program, run: Run) {
    this.program = program;
    this.lower = [...program.lower];
    this.upper = [...program.upper];
    this.rough = roughOf(program, run);
    this.fractions = new Float64Array(program.cost.length);
    this.run = run;
  }

  setBounds(j: number, low: bigint, high: bigint): void {
    this.lower[j] = low;
    this.upper[j] = high;
    if (!this.rough) return;
    this.rough.program.lower[j] = exactly(low);
    this.rough.program.upper[j] = exactly(high);
  }

  /** Every solve happens inside `work`. */
  during(work: () => void): void {
    if (this.rough) this.rough.simplex.whileLoaded(work);
    else work();
  }

  /** Nothing if it is proved that no point of the node costs at most `cutoff`. */
  solve(cutoff: bigint): Relaxed | undefined {
    for (let attempt = 0; this.rough && attempt < 2; attempt++) {
      const found = this.solveRoughly(this.rough, cutoff);
      if (found !== "unsure") return found;
      this.rough.simplex.rebuild();
    }
    return this.solveExactly(cutoff);
  }

  solveExactly(cutoff: bigint): Relaxed | undefined {
    this.exact ??= new Tableau(this.program, this.run);
    this.spare = Infinity;
    const { exact, fractions } = this;
    if (exact.solve(this) !== "optimal" || exact.objective > cutoff * exact.scale) return undefined;
    const [point, scale] = [exact.point(), exact.scale];
    const floor = (j: number): bigint => floorDiv(point[j], scale);
    for (let j = 0; j < fractions.length; j++) {
      const rest = point[j] - floor(j) * scale;
      fractions[j] = rest === 0n ? 0 : Math.min(1 - 1e-9, Math.max(1e-9, ratio(rest, scale)));
    }
    return {
      bound: ceilDiv(exact.objective, scale),
      fractions,
      floor,
      isExact: true,
    };
  }

  private solveRoughly({ program, simplex, safe, costScale }: Rough, cutoff: bigint): Relaxed | undefined | "unsure" {
    const ceiling = above(cutoff) * costScale;
    const safeBound = (withCost: boolean): number => {
      simplex.multipliers(safe.multipliers, withCost);
      this.run.spend(800 + 10 * program.n + program.rows.entries.length);
      return safe.bound(withCost);
    };
    let status = simplex.solve(ceiling + 0.01 * costScale);
    if (status === "above") {
      if (safeBound(true) > ceiling) return undefined;
      status = simplex.solve(Infinity);
    }
    if (status !== "optimal") return status === "infeasible" && safeBound(false) > 0 ? undefined : "unsure";
    const bound = safeBound(true);
    if (bound > ceiling) return undefined;
    if (!Number.isFinite(bound) || !Number.isFinite(simplex.objective)) return "unsure";
    const { fractions } = this;
    const within = (j: number): number => Math.min(program.upper[j], Math.max(program.lower[j], simplex.values[j]));
    for (let j = 0; j < fractions.length; j++) {
      const value = within(j);
      fractions[j] = Math.abs(value - Math.round(value)) <= WHOLE_WITHIN ? 0 : value - Math.floor(value);
    }
    this.spare = (ceiling - bound) * (1 + 1e-9);
    const floor = (j: number): bigint => BigInt(fractions[j] === 0 ? Math.round(within(j)) : Math.floor(within(j)));
    return {
      bound: BigInt(Math.ceil(bound / costScale)),
      fractions,
      floor,
      isExact: false,
    };
  }

  /** Reports the variables that the last solve's reduced costs keep from using their whole range. */
  eachNarrowed(narrow: (j: number, low: bigint, high: bigint) => void): void {
    if (!this.rough || this.spare === Infinity) return;
    const { program, safe } = this.rough;
    for (let j = 0; j < program.n; j++) {
      const slope = safe.slope(j);
      const reach = Math.floor(this.spare / Math.abs(slope));
      if (!(reach < program.upper[j] - program.lower[j]) || this.fractions[j] !== 0) continue;
      if (slope > 0) narrow(j, BigInt(program.lower[j]), BigInt(program.lower[j] + reach));
      else narrow(j, BigInt(program.upper[j] - reach), BigInt(program.upper[j]));
    }
  }
}
