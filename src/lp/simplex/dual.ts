// The bounded dual simplex method in doubles, with steepest-edge pricing. It proves nothing: it supplies a point to
// branch on, a basis for the exact method to start from, and multipliers from which safe-bound.ts derives bounds.
import { randomStream } from "../../exact/random.ts";
import type { Run } from "../../run/run.ts";
import type { Box, RoughRows } from "../rough-model.ts";
import { Spread } from "../sparse.ts";
import { AT_LOWER, AT_UPPER, BASIC, Basis, EITHER_WAY } from "./basis.ts";
import { COST_WITHIN, RatioTest } from "./ratio-test.ts";

export const FEASIBLE_WITHIN = 1e-8;
const SMALLEST_PIVOT = 1e-9;
/** A reduced cost that asks for a bound which does not exist counts as 0 up to this size. */
const FORGIVEN = 1e-7;
/** After this many pivots in a row that leave the cost as it was, small random costs break the ties. */
const STALL_LIMIT = 12;
const PERTURBATION = 5e-7;
const MOST_ROUNDS = 4;

/** "above" the cutoff and "unfinished" at the limit on pivots come with a dual solution. "unbounded" comes with none. */
export type Outcome = "optimal" | "infeasible" | "above" | "unfinished" | "unbounded";

export class DualSimplex {
  readonly basis: Basis;
  /** The cost of the present basic solution. */
  objective = 0;
  pivots = 0;
  private readonly cost: Float64Array;
  private readonly test: RatioTest;
  private readonly column: Spread;
  private readonly multiplied: Float64Array;
  private readonly random = randomStream();
  private readonly run: Run;
  /** The working costs differ from `cost`. */
  private isShifted = true;
  /** The basic values must be computed afresh. */
  private isStale = true;
  /** Between `save` and `release`, fresh factors would be lost again. */
  private isTrying = false;
  private savedFlags = { isShifted: false, objective: 0 };
  /** After "infeasible": 1 if the row that shows it is stuck above its bound, −1 if below. */
  private stuckSide = 1;

  constructor(lp: RoughRows, cost: Float64Array, run: Run, states?: Uint8Array, weights?: Float64Array) {
    const basis = new Basis(lp, run);
    this.basis = basis;
    this.cost = cost;
    this.test = new RatioTest(basis.n + basis.m);
    this.column = new Spread(basis.m);
    this.multiplied = new Float64Array(basis.m);
    this.run = run;
    basis.factorise(states, weights);
  }

  /** Every quantity's value after a solve. */
  get values(): Float64Array {
    return this.basis.values;
  }

  /** Goes over to another basis; by default, only clears the rounding errors of this one. */
  load(states?: Uint8Array): void {
    this.basis.factorise(states);
    this.isShifted = true;
    this.isStale = true;
  }

  /** Remembers the present solution, for `restore` to go back to until `release`. */
  save(): void {
    if (this.basis.factor.isStale) this.refresh();
    this.basis.save();
    this.savedFlags = { isShifted: this.isShifted, objective: this.objective };
    this.isTrying = true;
  }

  restore(): void {
    this.isShifted = this.savedFlags.isShifted;
    this.objective = this.savedFlags.objective;
    if (this.basis.restore()) return;
    this.refresh();
    this.basis.save();
  }

  release(): void {
    this.isTrying = false;
  }

  /** The row multipliers of the cost. */
  multipliers(): Float64Array {
    return this.basis.reduced.subarray(this.basis.n);
  }

  /** After "infeasible", the row multipliers that show it. */
  farkas(): Float64Array {
    const { values } = this.basis.inverseRow;
    for (let i = 0; i < values.length; i++) this.multiplied[i] = this.stuckSide * values[i];
    return this.multiplied;
  }

  /** Goes on from the last basis, within these bounds on the variables. */
  solve(box: Box, cutoff = Infinity, mostPivots = 1000 + 20 * (this.basis.n + this.basis.m)): Outcome {
    const { basis } = this;
    const end = this.pivots + mostPivots;
    let outcome: Outcome = "unfinished";
    this.setBounds(box);
    for (let round = 0; round < MOST_ROUNDS; round++) {
      if (this.isShifted) {
        basis.costs.fill(0, basis.n).set(this.cost);
        basis.computeReduced();
        this.isShifted = false;
      }
      if (this.rest() > FORGIVEN && !this.findDualSolution(box, end)) return "unbounded";
      outcome = this.iterate(cutoff, end, PERTURBATION / 30 ** round);
      if (outcome !== "optimal" || !this.isShifted || this.isTrying) break;
    }
    this.objective = basis.publish();
    return outcome;
  }

  private setBounds({ lower, upper }: Box): void {
    const { basis } = this;
    basis.lower.set(lower);
    basis.upper.set(upper);
    basis.lower.set(basis.lp.min, basis.n);
    basis.upper.set(basis.lp.max, basis.n);
  }

  /** Over the directions in a unit box, the optimum is either an improving ray, or 0 at a dual feasible basis. */
  private findDualSolution(box: Box, end: number): boolean {
    const { lower, upper } = this.basis;
    for (let k = 0; k < lower.length; k++) {
      lower[k] = lower[k] === -Infinity ? -1 : 0;
      upper[k] = upper[k] === Infinity ? 1 : 0;
    }
    this.isStale = true;
    this.rest();
    this.iterate(Infinity, end, PERTURBATION);
    this.setBounds(box);
    this.isStale = true;
    return this.rest() <= 100 * FORGIVEN;
  }

  /**
   * Puts each nonbasic quantity at the bound that its reduced cost asks for, and the basic ones where they follow.
   * Gives the largest reduced cost whose bound does not exist.
   */
  private rest(): number {
    const { basis } = this;
    const { lower, upper, values, reduced, states, moves, basic } = basis;
    const isAfresh = this.isStale;
    let worst = 0;
    let hasMoved = false;
    if (isAfresh) basis.basicValues.fill(0);
    for (let k = 0; k < states.length; k++) {
      if (states[k] === BASIC) continue;
      const low = lower[k];
      const high = upper[k];
      let value = low;
      if (low === high) moves[k] = 0;
      else {
        const cost = reduced[k];
        let isUp = cost < -COST_WITHIN || (cost <= COST_WITHIN && states[k] === AT_UPPER);
        if (isUp ? high === Infinity : low === -Infinity) {
          worst = Math.max(worst, Math.abs(cost));
          isUp = !isUp;
        }
        value = isUp ? high : low;
        states[k] = isUp ? AT_UPPER : AT_LOWER;
        moves[k] = isUp ? -1 : 1;
        if (Math.abs(value) === Infinity) {
          value = 0;
          moves[k] = EITHER_WAY;
        }
      }
      const change = isAfresh ? value : value - values[k];
      values[k] = value;
      if (change === 0) continue;
      basis.addColumn(k, change);
      hasMoved = true;
    }
    if (hasMoved) basis.followMoves();
    for (let p = 0; p < basic.length; p++) {
      basis.basicLower[p] = lower[basic[p]];
      basis.basicUpper[p] = upper[basic[p]];
    }
    this.isStale = false;
    this.objective = basis.publish();
    this.run.spend(300 + 6 * states.length);
    return worst;
  }

  private refresh(): void {
    this.basis.factorise();
    this.basis.computeReduced();
    this.isStale = true;
    this.rest();
  }

  private perturb(size: number): void {
    const { moves, costs, reduced, values } = this.basis;
    for (let k = 0; k < moves.length; k++) {
      if (moves[k] === 0 || moves[k] === EITHER_WAY) continue;
      const shift = moves[k] * size * (1 + Math.abs(costs[k])) * (1 + this.random() / 2 ** 24);
      costs[k] += shift;
      reduced[k] += shift;
      this.objective += shift * values[k];
    }
    this.isShifted = true;
    this.run.steps += 5 * moves.length;
  }

  private iterate(cutoff: number, end: number, perturbation: number): Outcome {
    const { basis, test } = this;
    const { factor, basicValues, basicLower, basicUpper } = basis;
    for (let stalled = 0; ; this.pivots++) {
      this.run.spend(300 + 3 * basis.m);
      if (factor.isStale && !this.isTrying) this.refresh();
      if (this.objective > cutoff) return "above";
      const place = this.leavingPlace();
      if (place < 0) return Number.isFinite(this.objective) ? "optimal" : "unfinished";
      if (this.pivots >= end) return "unfinished";
      const side = basicValues[place] > basicUpper[place] ? 1 : -1;
      const goal = side > 0 ? basicUpper[place] : basicLower[place];
      basis.computeInverseRow(place, true);
      basis.computeTableauRow();
      this.listCandidates(side);
      const entering = test.choose(side * (basicValues[place] - goal) - FEASIBLE_WITHIN / 2);
      this.run.steps += test.work;
      this.stuckSide = side;
      if (entering < 0) return "infeasible";
      basis.addColumn(entering, 1);
      factor.solve(basis.side, this.column, true);
      const entry = this.column.values[place];
      const error = Math.abs(entry - basis.tableauRow.values[entering]);
      if (!(error <= 1e-7 * Math.abs(entry)) && factor.updateCount > 0) {
        this.refresh();
        continue;
      }
      if (!(error < 0.1 * Math.abs(entry))) return "unfinished";
      stalled = Math.abs(basis.reduced[entering]) <= COST_WITHIN ? stalled + 1 : 0;
      this.flipPassed();
      this.updateWeights(place, entry);
      this.exchange(place, entering, goal, side);
      if (stalled < STALL_LIMIT) continue;
      this.perturb(perturbation);
      stalled = 0;
    }
  }

  /** The place that is furthest out of bounds for its weight, or −1. */
  private leavingPlace(): number {
    const { basicValues, basicLower, basicUpper, weights } = this.basis;
    let place = -1;
    let best = 0;
    for (let p = 0; p < weights.length; p++) {
      const value = basicValues[p];
      let excess = basicLower[p] - value;
      if (excess <= FEASIBLE_WITHIN) excess = value - basicUpper[p];
      if (excess <= FEASIBLE_WITHIN || excess * excess <= best * weights[p]) continue;
      if (!(excess > 1e-13 * Math.abs(value))) continue;
      place = p;
      best = (excess * excess) / weights[p];
    }
    return place;
  }

  private listCandidates(side: number): void {
    const { test } = this;
    const { moves, reduced, lower, upper, tableauRow } = this.basis;
    const { places, values, count } = tableauRow;
    const { variables } = test;
    let found = 0;
    // The first pass has no branch, which the processor could not predict.
    for (let c = 0; c < count; c++) {
      const k = places[c];
      const move = moves[k];
      variables[found] = k;
      found += +(side * values[k] * move > SMALLEST_PIVOT) | +(move === EITHER_WAY);
    }
    test.count = 0;
    for (let c = 0; c < found; c++) {
      const k = variables[c];
      const entry = side * values[k];
      const size = Math.abs(entry);
      if (size > SMALLEST_PIVOT) test.add(k, size, (reduced[k] * entry) / size, upper[k] - lower[k]);
    }
  }

  private flipPassed(): void {
    const { basis, test } = this;
    const { moves, values, states } = basis;
    for (let c = 0; c < test.passed; c++) {
      const k = test.variables[c];
      const value = moves[k] > 0 ? basis.upper[k] : basis.lower[k];
      basis.addColumn(k, value - values[k]);
      this.objective += basis.reduced[k] * (value - values[k]);
      values[k] = value;
      states[k] = moves[k] > 0 ? AT_UPPER : AT_LOWER;
      moves[k] = -moves[k];
    }
    if (test.passed > 0) basis.followMoves();
  }

  /** Forrest and Goldfarb's update of the squared lengths of the rows of B⁻¹. */
  private updateWeights(place: number, entry: number): void {
    const { inverseRow, scratch, weights, side, factor } = this.basis;
    const { places, values, count } = this.column;
    let weight = 0;
    for (let k = 0; k < inverseRow.count; k++) {
      const i = inverseRow.places[k];
      side[i] = inverseRow.values[i];
      weight += side[i] * side[i];
    }
    factor.solve(side, scratch);
    const products = scratch.values;
    for (let k = 0; k < count; k++) {
      const p = places[k];
      const ratio = values[p] / entry;
      const updated = weights[p] + ratio * (ratio * weight - 2 * products[p]);
      weights[p] = Math.max(1e-4, updated);
    }
    weights[place] = Math.max(1e-4, weight / (entry * entry));
  }

  private exchange(place: number, entering: number, goal: number, side: number): void {
    const { basis, column } = this;
    const { reduced, states, moves, values, basicValues, lower, upper, tableauRow } = basis;
    const leaving = basis.basic[place];
    const entry = column.values[place];
    const step = (basicValues[place] - goal) / entry;
    for (let k = 0; k < column.count; k++) basicValues[column.places[k]] -= step * column.values[column.places[k]];

    let dualStep = reduced[entering] / tableauRow.values[entering];
    if (dualStep * side < 0) {
      // The reduced cost is slightly wrong in sign. A shift of its cost makes it 0, where a step would spread the fault.
      if (Math.abs(reduced[entering]) > COST_WITHIN / 100) {
        basis.costs[entering] -= reduced[entering];
        this.isShifted = true;
      }
      dualStep = 0;
    } else this.objective += reduced[entering] * step;
    if (dualStep !== 0) {
      const { places, values: entries, count } = tableauRow;
      for (let c = 0; c < count; c++) reduced[places[c]] -= dualStep * entries[places[c]];
    }
    reduced[entering] = 0;
    reduced[leaving] = -dualStep;

    basis.basic[place] = entering;
    basicValues[place] = values[entering] + step;
    basis.basicLower[place] = lower[entering];
    basis.basicUpper[place] = upper[entering];
    states[entering] = BASIC;
    moves[entering] = 0;
    values[leaving] = goal;
    states[leaving] = side > 0 ? AT_UPPER : AT_LOWER;
    moves[leaving] = lower[leaving] === upper[leaving] ? 0 : -side;
    basis.factor.update(place, entry);
  }
}
