// The `cones` method for the width of a simplex (Theorems 5.1 and 5.2), in O(δ) for the least minor δ.
//
// Write a direction as c = u · normals, with uⱼ = 0 for the least λⱼ. Its width is (λ · b) times the range of the
// ratios uᵢ/λᵢ. The normal with the largest λ has range 1/max λ, so a narrower c has every |uᵢ| < 1. By Lemma 7 it is
// then a point f of the other n normals' parallelepiped, with each uᵢ equal to fᵢ or fᵢ − 1.
import { compare, lcm, max, min, ratio } from "../../exact/integer.ts";
import { Rational } from "../../exact/rational.ts";
import {
  combine,
  dot,
  isZero,
  pick,
  type Row,
  type Rows,
  range,
  transpose,
  unitRow,
  zeros,
} from "../../matrix/basics.ts";
import { frameOf } from "../../matrix/frame.ts";
import { type Quotient, quotientOfBlock } from "../../matrix/quotient.ts";
import { verify } from "../../run/errors.ts";
import { Unsuited } from "../../run/portfolio.ts";
import type { Run } from "../../run/run.ts";
import type { Tally } from "../../run/tally.ts";
import type { Facets } from "../simplex.ts";
import type { Narrowest } from "./narrowest.ts";

/** Points are scanned in blocks of this many, so that start + k · step is exact in a double for δ up to 2⁴⁰. */
const BLOCK = 4096;
const LARGEST_MINOR = 2n ** 40n;
const POINT_STEPS = 12;

export function conesSteps({ minors }: Facets): number {
  const delta = minors.reduce(min);
  return delta > LARGEST_MINOR ? Infinity : 30_000 + 500 * minors.length ** 2 + (POINT_STEPS * Number(delta)) / 2;
}

/**
 * The first k from `from` up to `to` at which the point start + k · step may be at most `bound` wide, or `to`.
 * A coordinate that is too far down, given how far up others must go, has to go up, and the other way round.
 */
function scan(
  start: Float64Array,
  step: Float64Array,
  weights: Float64Array,
  order: number,
  bound: number,
  from: number,
  to: number,
): number {
  const inverse = 1 / order;
  for (let k = from; k < to; k++) {
    let up = 0;
    let down = 0;
    let i = 0;
    for (; i < start.length; i++) {
      const sum = start[i] + k * step[i];
      let residue = sum - Math.floor(sum * inverse) * order;
      if (residue < 0) residue += order;
      else if (residue >= order) residue -= order;
      const above = residue * weights[i];
      const below = (order - residue) * weights[i];
      if (below + up > bound) {
        if (above + down > bound) break;
        if (above > up) up = above;
      } else if (above + down > bound && below > down) down = below;
    }
    if (i === start.length) return k;
  }
  return to;
}

export class Cones {
  /** The n normals that span the cone, by rising minor. */
  private readonly normals: Rows;
  /** lcm(λ)/λᵢ. With u counted in units of 1/exponent, the width is `unit` times the range of uᵢ · weights[i]. */
  private readonly weights: Row;
  private readonly unit: Rational;
  private readonly quotient: Quotient;
  private readonly exponent: bigint;
  private readonly run: Run;

  constructor({ normals, minors, limits, denominator }: Facets, run: Run) {
    if (minors.reduce(min) > LARGEST_MINOR)
      throw new Unsuited("method: cones does not apply, since every minor is above 2^40");
    const kept = range(minors.length)
      .sort((a, b) => compare(minors[a], minors[b]))
      .slice(1);
    const common = minors.reduce((sofar, minor) => lcm(sofar, minor, run));
    this.normals = pick(normals, kept);
    this.weights = kept.map((i) => common / minors[i]);
    this.quotient = quotientOfBlock(frameOf(transpose(this.normals, run), run), run);
    this.exponent = this.quotient.moduli[0] ?? 1n;
    this.unit = new Rational(dot(minors, limits), denominator * common * this.exponent);
    this.run = run;
    run.facts.group = this.quotient.moduli;
  }

  private directionOf(u: Row): bigint[] {
    const sum = combine(u, this.normals, this.run);
    verify(
      sum.every((x) => x % this.exponent === 0n),
      "the direction is whole",
    );
    return sum.map((x) => x / this.exponent);
  }

  /** Calls `see` on each point f that may be at most `width()` wide; with `halved`, on at least one of each ±f. */
  private eachPoint(halved: boolean, width: () => bigint, see: (f: bigint[]) => void): void {
    const { exponent, weights, run } = this;
    const { moduli, rows } = this.quotient;
    const order = Number(exponent);
    const lightest = weights[weights.length - 1];
    // Capping a weight makes a point look narrower, which is safe. So does the slack in the bound.
    const roughWeights = Float64Array.from(weights, (weight) => Math.min(1e200, ratio(weight, lightest)));
    const roughBound = (): number => ratio(width(), lightest) * (1 + 1e-12);
    const generators = rows.map((row, i) => Float64Array.from(row, (x) => Number(x * (exponent / moduli[i]))));
    const [step = new Float64Array(weights.length)] = generators;
    const plus = (point: Float64Array, times: number, generator: Float64Array): Float64Array =>
      point.map((x, i) => (x + times * generator[i]) % order);
    const end = halved ? Math.floor(order / 2) + 1 : order;
    let bound = roughBound();
    const descend = (level: number, from: Float64Array): void => {
      let start = from;
      if (level > 0) {
        for (let k = 0; k < moduli[level]; k++, start = plus(start, 1, generators[level])) descend(level - 1, start);
        return;
      }
      for (let done = 0; done < end; done += BLOCK) {
        const length = Math.min(BLOCK, end - done);
        for (
          let k = scan(start, step, roughWeights, order, bound, 0, length);
          k < length;
          k = scan(start, step, roughWeights, order, bound, k + 1, length)
        ) {
          run.spend(600 * weights.length);
          see(Array.from(plus(start, k, step), BigInt));
          bound = roughBound();
        }
        run.spend(POINT_STEPS * length + 20 * weights.length);
        if (done + BLOCK < end) start = plus(start, BLOCK, step);
      }
    };
    descend(Math.max(0, moduli.length - 1), new Float64Array(weights.length));
  }

  /** The narrowest u for a nonzero point: the coordinates that would reach highest go down. */
  private narrowestAt(f: Row): { width: bigint; u: bigint[] } {
    const { exponent, weights } = this;
    const above = f.map((x, i) => x * weights[i]);
    const order = range(f.length)
      .filter((i) => f[i] !== 0n)
      .sort((a, b) => compare(above[b], above[a]));
    let best = { width: above[order[0]], lowered: 0 };
    let down = 0n;
    order.forEach((i, k) => {
      down = max(down, (exponent - f[i]) * weights[i]);
      const width = down + (above[order[k + 1]] ?? 0n);
      if (width < best.width) best = { width, lowered: k + 1 };
    });
    const u = [...f];
    for (const i of order.slice(0, best.lowered)) u[i] -= exponent;
    return { width: best.width, u };
  }

  prove(narrowest: Narrowest): void {
    const { exponent, weights, unit } = this;
    const offer = (u: Row, width: bigint): void =>
      narrowest.offer(width, unit, () => {
        const heights = u.map((x, i) => x * weights[i]);
        verify(heights.reduce(max, 0n) - heights.reduce(min, 0n) === width, "the direction has its width");
        const direction = this.directionOf(u);
        return () => direction;
      });
    const last = weights.length - 1;
    offer(
      unitRow(weights.length, last).map((x) => x * exponent),
      exponent * weights[last],
    );
    // A nonzero u has some |uᵢ| of at least 1/exponent.
    narrowest.raise(weights[last], unit);
    this.eachPoint(
      true,
      () => (narrowest.bestIn(unit) as bigint) - 1n,
      (f) => {
        if (isZero(f)) return;
        const { u, width } = this.narrowestAt(f);
        offer(u, width);
      },
    );
    narrowest.close();
  }

  /** Lists every direction that is as narrow as the proved best. Here |uᵢ| = 1 can tie too. */
  list(narrowest: Narrowest, tally: Tally): void {
    const { exponent, weights, run } = this;
    const width = narrowest.bestIn(this.unit) as bigint;
    const u = zeros(weights.length);
    const choose = (f: Row, i: number, high: bigint, low: bigint): void => {
      run.spend(300);
      if (high - low > width) return;
      if (i === f.length) {
        if (high > low) tally.add(() => this.directionOf(u));
        return;
      }
      for (u[i] = f[i] - exponent; u[i] <= exponent; u[i] += exponent) {
        choose(f, i + 1, max(high, u[i] * weights[i]), min(low, u[i] * weights[i]));
      }
    };
    this.eachPoint(
      false,
      () => width,
      (f) => choose(f, 0, 0n, 0n),
    );
  }
}
