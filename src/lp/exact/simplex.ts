// The exact dual simplex method on a sparse model, from any basis. Each step solves its systems afresh, so it suits
// a basis that doubles have already found to be optimal or nearly so. Quantities are the n variables, then the m rows.
// Only the basic variables and the rows that are nonbasic, and so at a limit, enter the square system.
import { abs, bitLength, compare, lcm, productSteps } from "../../exact/integer.ts";
import { nthPrime } from "../../exact/primes.ts";
import { denominatorOf, type Exact, exact, numeratorOf } from "../../exact/rational.ts";
import { dot, pick, type Row, range, zeros } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import type { Model } from "../model.ts";
import { AT_LOWER, AT_UPPER, BASIC } from "../simplex/basis.ts";
import { type Fractions, SquareSystem, sparseDot, subtractRow } from "./lifting.ts";

/** After this many pivots that leave the cost as it was, Bland's rule takes over, and it cannot cycle. */
const STALL_LIMIT = 40;

export type ExactBox = Pick<Model, "lower" | "upper">;

/** Bounds on all quantities, times a scale that makes them whole. */
interface Limits {
  readonly lower: readonly (bigint | null)[];
  readonly upper: readonly (bigint | null)[];
  readonly scale: bigint;
}

export type ExactOutcome =
  | { readonly status: "infeasible" }
  | { readonly status: "optimal"; readonly point: Fractions; readonly value: Exact }
  /** The bounds and rows allow this direction, and it lowers the cost. No point is known. */
  | { readonly status: "unbounded"; readonly ray: Row };

/** How far value/denominator lies above the bounds of quantity k, or if negative below, times the denominator. */
function excessOf(value: bigint, denominator: bigint, { lower, upper }: Limits, k: number): bigint {
  const [low, high] = [lower[k], upper[k]];
  if (low !== null && value < low * denominator) return value - low * denominator;
  return high === null || value <= high * denominator ? 0n : value - high * denominator;
}

export class ExactSimplex {
  private readonly model: Model;
  private readonly entries: number;
  private readonly run: Run;
  private states: Uint8Array;
  private basicColumns: number[] = [];
  private tightRows: number[] = [];
  private system: SquareSystem | undefined;
  private primeIndex = 0;
  /** The reduced cost of each quantity, all times one positive number. */
  private reduced: bigint[] = [];

  constructor(model: Model, run: Run) {
    this.model = model;
    this.entries = model.rows.reduce((sum, row) => sum + row.columns.length + 1, model.cost.length);
    this.states = new Uint8Array(model.cost.length + model.rows.length).fill(BASIC, model.cost.length);
    this.run = run;
  }

  /** Minimises within these bounds on the variables, from the basis `start` or else from the last. */
  solve(box: ExactBox, start?: Uint8Array): ExactOutcome {
    const { cost } = this.model;
    const limits = this.limitsOf(box);
    if (limits.lower.some((low, k) => low !== null && low > (limits.upper[k] ?? low))) return { status: "infeasible" };
    if (start) this.states = start.slice();
    this.factorise(true);
    this.price();
    if (!this.rest(limits)) {
      // Over the directions in a unit box, the optimum is either an improving ray, or 0 at a dual feasible basis.
      const lower = limits.lower.map((x) => (x === null ? -1n : 0n));
      const upper = limits.upper.map((x) => (x === null ? 1n : 0n));
      const ray = (this.iterate({ lower, upper, scale: 1n }) as Fractions).numerators;
      if (dot(cost, ray) < 0n) return { status: "unbounded", ray };
    }
    const point = this.iterate(limits);
    if (!point) return { status: "infeasible" };
    return { status: "optimal", point, value: exact(dot(cost, point.numerators), point.denominator) };
  }

  /** The solution of this basis, if it is a point within the bounds. That takes half the work of proving it optimal. */
  pointOf(box: ExactBox, basis: Uint8Array): Fractions | undefined {
    const limits = this.limitsOf(box);
    this.states = basis.slice();
    this.factorise(true);
    const { numerators, denominator } = this.solution(limits);
    if (numerators.some((value, k) => excessOf(value, denominator, limits, k) !== 0n)) return undefined;
    return { numerators: numerators.slice(0, box.lower.length), denominator: denominator * limits.scale };
  }

  private limitsOf(box: ExactBox): Limits {
    const { rows } = this.model;
    const ends = [box.lower.concat(rows.map((row) => row.min)), box.upper.concat(rows.map((row) => row.max))];
    let scale = 1n;
    for (const side of ends) {
      for (const x of side) {
        if (x === null || typeof x === "bigint" || scale % x.denominator === 0n) continue;
        scale = lcm(scale, x.denominator, this.run);
      }
    }
    const bits = bitLength(scale);
    this.run.need(this.states.length * (200 + bits));
    this.run.spend(this.states.length * (100 + bits / 4));
    const whole = (x: Exact | null): bigint | null =>
      x === null || x === 0n ? x : numeratorOf(x) * (scale / denominatorOf(x));
    return { lower: ends[0].map(whole), upper: ends[1].map(whole), scale };
  }

  /**
   * Factorises the basis. A basis from outside may be singular, so its dependent columns give way to rows.
   * One that a pivot led to is regular, so if it is singular modulo a prime, another prime serves.
   */
  private factorise(mayRepair: boolean): void {
    const { states, model, run } = this;
    const n = model.cost.length;
    for (;;) {
      this.basicColumns = range(n).filter((j) => states[j] === BASIC);
      this.tightRows = range(model.rows.length).filter((i) => states[n + i] !== BASIC);
      const places = new Int32Array(n);
      for (const [place, j] of this.basicColumns.entries()) places[j] = place;
      const rows = this.tightRows.map((i) => {
        const { columns, values } = model.rows[i];
        const kept = range(columns.length).filter((k) => states[columns[k]] === BASIC);
        return { columns: kept.map((k) => places[columns[k]]), values: pick(values, kept) };
      });
      run.spend(2000 + 20 * this.entries);
      this.system = new SquareSystem(rows, nthPrime(this.primeIndex), run);
      if (this.system.isRegular) break;
      this.primeIndex++;
      if (!mayRepair) continue;
      const { pivotRows, pivotColumns } = this.system.lu;
      for (const j of this.basicColumns) states[j] = AT_LOWER;
      for (const place of pivotColumns) states[this.basicColumns[place]] = BASIC;
      const stillTight = new Set(pivotRows);
      for (const [place, i] of this.tightRows.entries()) if (!stillTight.has(place)) states[n + i] = BASIC;
    }
    if (mayRepair) this.primeIndex = 0;
  }

  private price(): void {
    this.reduced = this.overNonbasic(this.model.cost).numerators;
  }

  /** A linear function of the variables, as one of the nonbasic quantities. */
  private overNonbasic(linear: Row): Fractions {
    const { rows } = this.model;
    const { numerators: y, denominator } = (this.system as SquareSystem).solve(pick(linear, this.basicColumns), true);
    const numerators = linear.map((c) => c * denominator).concat(zeros(rows.length));
    this.run.spend(this.entries * productSteps(bitLength(denominator) / 4));
    for (const [place, i] of this.tightRows.entries()) {
      subtractRow(numerators, rows[i], y[place]);
      numerators[linear.length + i] = y[place];
    }
    return { numerators, denominator };
  }

  /** Puts each nonbasic quantity at the bound that its reduced cost asks for. Says whether all those bounds exist. */
  private rest({ lower, upper }: Limits): boolean {
    const { states, reduced } = this;
    for (let k = 0; k < states.length; k++) {
      if (states[k] === BASIC) continue;
      const isUp =
        reduced[k] === 0n ? upper[k] !== null && (states[k] === AT_UPPER || lower[k] === null) : reduced[k] < 0n;
      if (reduced[k] !== 0n && (isUp ? upper[k] : lower[k]) === null) return false;
      states[k] = isUp ? AT_UPPER : AT_LOWER;
    }
    return true;
  }

  /** The basic solution, for all quantities, in the units of the limits. */
  private solution({ lower, upper }: Limits): Fractions {
    const { states, model } = this;
    const n = model.cost.length;
    const resting = (k: number): bigint =>
      states[k] === BASIC ? 0n : ((states[k] === AT_UPPER ? upper[k] : lower[k]) ?? 0n);
    const fixed = range(n).map(resting);
    const side = this.tightRows.map((i) => resting(n + i) - sparseDot(model.rows[i], fixed));
    const { numerators: solved, denominator } = (this.system as SquareSystem).solve(side, false);
    const numerators = fixed.map((x) => x * denominator);
    for (const [place, j] of this.basicColumns.entries()) numerators[j] = solved[place];
    this.run.spend(this.entries * productSteps(bitLength(denominator) / 4));
    model.rows.forEach((row, i) => {
      numerators.push(states[n + i] === BASIC ? sparseDot(row, numerators) : resting(n + i) * denominator);
    });
    return { numerators, denominator };
  }

  /** From a dual feasible basis to the optimal point, or to nothing if there is no point. */
  private iterate(limits: Limits): Fractions | undefined {
    const { states, model } = this;
    const n = model.cost.length;
    for (let stalled = 0; ; ) {
      this.rest(limits);
      const { numerators, denominator } = this.solution(limits);
      const isBland = stalled > STALL_LIMIT;
      let [leaving, excess] = [-1, 0n];
      for (let k = 0; k < states.length && !(isBland && leaving >= 0); k++) {
        if (states[k] !== BASIC) continue;
        const over = excessOf(numerators[k], denominator, limits, k);
        if (abs(over) > abs(excess)) [leaving, excess] = [k, over];
      }
      if (leaving < 0) return { numerators: numerators.slice(0, n), denominator: denominator * limits.scale };
      const linear = zeros(n);
      if (leaving < n) linear[leaving] = 1n;
      else subtractRow(linear, model.rows[leaving - n], -1n);
      const row = this.overNonbasic(linear);
      const entering = this.enteringQuantity(row.numerators, excess * row.denominator, denominator, limits, isBland);
      if (entering === undefined) return undefined;
      stalled = this.reduced[entering] === 0n ? stalled + 1 : 0;
      states[leaving] = excess > 0n ? AT_UPPER : AT_LOWER;
      states[entering] = BASIC;
      this.factorise(false);
      this.price();
    }
  }

  /**
   * The ratio test, for a row that is excess/per out of bounds. A quantity whose whole range does not bring the row
   * back goes to its other bound and is passed.
   */
  private enteringQuantity(
    row: Row,
    excess: bigint,
    per: bigint,
    limits: Limits,
    isBland: boolean,
  ): number | undefined {
    const { states, reduced, run } = this;
    const { lower, upper } = limits;
    const helps = (k: number): boolean => {
      if (row[k] === 0n || states[k] === BASIC || (lower[k] !== null && lower[k] === upper[k])) return false;
      const mustRise = row[k] > 0n === excess < 0n;
      return mustRise ? states[k] === AT_LOWER : states[k] === AT_UPPER || lower[k] === null;
    };
    const steps = 2 * productSteps(bitLength(excess));
    const byRatio = (a: number, b: number): number => {
      run.spend(steps);
      return compare(abs(reduced[a] * row[b]), abs(reduced[b] * row[a])) || a - b;
    };
    let left = abs(excess);
    for (const k of range(row.length).filter(helps).sort(byRatio)) {
      const [low, high] = [lower[k], upper[k]];
      if (isBland || low === null || high === null) return k;
      left -= abs(row[k]) * (high - low) * per;
      if (left <= 0n) return k;
      states[k] = states[k] === AT_UPPER ? AT_LOWER : AT_UPPER;
    }
    return undefined;
  }
}
