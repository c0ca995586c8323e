// Width through heights. Along an integer direction c, the points have heights y = (0, edges · c), and these y form a
// lattice. The width is the least range of a nonzero y.
//
// `table`: for a simplex of volume D, the y up to a constant are those with Σ yᵢgᵢ = 0 in a group of order D, and the
// width is the least k with a nonconstant y in {0, …, k}ⁿ⁺¹. `enumeration`: heights of range w on k points lie within
// w√k/2 of their mean, so a walk of that ball finds them, for any set of points.

import { walkBall } from "../../basis/ball.ts";
import { Reducer } from "../../basis/reduce.ts";
import type { Reduced } from "../../basis/reduced.ts";
import { floorRoot, log2, max, min, mod } from "../../exact/integer.ts";
import { exactly, nearest } from "../../exact/machine.ts";
import type { Rational } from "../../exact/rational.ts";
import { collide } from "../../group/collision/search.ts";
import { bitTable } from "../../group/table/bits.ts";
import { type Box, walkOfBox } from "../../group/walk.ts";
import { combine, dot, negated, pick, type Row, type Rows, sameRow, transpose } from "../../matrix/basics.ts";
import { type Frame, frameOf } from "../../matrix/frame.ts";
import { type Quotient, quotientOfBlock } from "../../matrix/quotient.ts";
import { coordinatesIn } from "../../matrix/solve.ts";
import { Stopped, verify } from "../../run/errors.ts";
import type { Run } from "../../run/run.ts";
import type { Tally } from "../../run/tally.ts";
import type { Edges } from "../simplex.ts";
import { type Cost, enumerationCost, LARGEST_GROUP, tableCost, usualWidthBits, walkRadiusBits } from "./estimates.ts";
import type { Narrowest } from "./narrowest.ts";

const rangeOf = (heights: Row): bigint => heights.reduce(max) - heights.reduce(min);

export class Heights {
  readonly frame: Frame;
  private readonly edges: Rows;
  private readonly unit: Rational;
  /** One row for each coordinate of c. */
  private readonly generators: Rows;
  private readonly run: Run;
  private group: Quotient | undefined;
  private reducer: Reducer | undefined;

  /** There is at least one edge. */
  constructor({ edges, unit }: Edges, run: Run) {
    this.edges = edges;
    this.unit = unit;
    this.run = run;
    this.generators = transpose(edges, run);
    this.frame = frameOf(this.generators, run);
  }

  get isSimplex(): boolean {
    return this.frame.otherColumns.length === 0;
  }

  /** The direction along which the points have these heights, up to a constant. */
  private directionOf(heights: Row, run: Run): bigint[] {
    const rises = heights.slice(1).map((y) => y - heights[0]);
    const [direction] = coordinatesIn(this.frame.block, [pick(rises, this.frame.columns)], run);
    verify(
      sameRow(
        this.edges.map((edge) => dot(edge, direction)),
        rises,
      ),
      "the direction gives its heights",
    );
    return direction;
  }

  private offer(heights: Row, narrowest: Narrowest): void {
    const width = rangeOf(heights);
    if (width > 0n) narrowest.offer(width, this.unit, () => this.run.deferred((run) => this.directionOf(heights, run)));
  }

  /** Offers the first coordinate's direction. Every width is at least one unit. */
  start(narrowest: Narrowest): void {
    const direction = this.generators.map((_, j) => (j === 0 ? 1n : 0n));
    narrowest.offer(rangeOf([0n, ...this.generators[0]]), this.unit, () => () => direction);
    narrowest.raise(1n, this.unit);
    if (this.generators.length === 1) narrowest.close();
  }

  /** The group, on all n + 1 heights. */
  get quotient(): Quotient {
    if (!this.group) {
      const { rows, moduli, order } = quotientOfBlock(this.frame, this.run);
      this.group = {
        moduli,
        order,
        rows: rows.map((row, i) => [mod(-row.reduce((sum, x) => sum + x), moduli[i]), ...row]),
      };
    }
    return this.group;
  }

  private box(width: number): Box {
    const low = new Array<number>(this.edges.length + 1).fill(0);
    return {
      system: this.quotient,
      goal: this.quotient.moduli.map(() => 0n),
      low,
      high: low.map(() => width),
      excluded: "constant",
    };
  }

  get tableCost(): Cost {
    return tableCost(this.generators.length, this.frame.delta, () => this.quotient, this.run);
  }

  /** The width is at most δ, so the widths that a table meets are exact in doubles. */
  private needTable(): void {
    if (this.frame.delta > LARGEST_GROUP) throw new Stopped("memory");
  }

  proveByTable(narrowest: Narrowest): void {
    this.needTable();
    this.run.need(exactly(this.frame.delta) / 8);
    let guess = Math.floor(2 ** usualWidthBits(this.generators.length, this.frame.delta));
    while (!narrowest.proved) {
      // The best so far only steers the halving, which it joins once a table has found one.
      const [lower, best] = [exactly(narrowest.lowerIn(this.unit)), nearest(narrowest.bestIn(this.unit) as bigint)];
      const width = guess < best ? Math.max(lower, guess) : Math.floor((lower + best - 1) / 2);
      const heights = bitTable(this.box(width), this.run);
      if (heights) this.offer(heights.map(BigInt), narrowest);
      else narrowest.raise(BigInt(width + 1), this.unit);
      guess = heights ? Infinity : Math.ceil(guess * 1.25);
    }
  }

  /** At the proved width, each direction has exactly one y in the box. They are listed by collision in the group. */
  listByTable(narrowest: Narrowest, tally: Tally): void {
    this.needTable();
    const found = (shifts: number[]): bigint => {
      if (shifts.some((y) => y !== shifts[0])) tally.add(() => this.directionOf(shifts.map(BigInt), this.run));
      return 0n;
    };
    collide(walkOfBox(this.box(exactly(narrowest.bestIn(this.unit) as bigint)), this.run), found, this.run);
  }

  get enumerationCost(): Cost {
    return enumerationCost(this.generators.length, this.edges.length + 1, this.frame.delta);
  }

  /** The heights of range at most `limit()`, up to sign, and a few more. The walk is on count · y − Σ y. */
  private *walk(narrowest: Narrowest, limit: () => bigint): Generator<Row> {
    const { run, unit } = this;
    const count = BigInt(this.edges.length + 1);
    const spread = count * (count / 2n) * ((count + 1n) / 2n);
    const heightsOf = (centred: Row): Row => centred.map((x) => (x - centred[0]) / count);
    const centre = (row: Row): Row => {
      const sum = row.reduce((total, x) => total + x);
      return [-sum, ...row.map((x) => count * x - sum)];
    };
    const harvest = (basis: Reduced): number => {
      for (const row of basis.rows) this.offer(heightsOf(row), narrowest);
      narrowest.raise(floorRoot(basis.leastSquare() / spread, 2), unit);
      return walkRadiusBits(basis.rows.length, spread * limit() ** 2n, basis.volumeBits());
    };
    this.reducer ??= new Reducer(this.generators.map(centre), run);
    const basis = this.reducer.reduced(harvest);
    const gauge = {
      radiusSquare: (): bigint => spread * limit() ** 2n,
      shape: { kind: "range", boundBits: (): number => log2(count * limit()) } as const,
    };
    for (const coefficients of walkBall({ basis, gauge }, run)) yield heightsOf(combine(coefficients, basis.rows, run));
  }

  proveByEnumeration(narrowest: Narrowest): void {
    const limit = (): bigint => (narrowest.proved ? 0n : (narrowest.bestIn(this.unit) as bigint) - 1n);
    for (const heights of this.walk(narrowest, limit)) this.offer(heights, narrowest);
    narrowest.close();
  }

  listByEnumeration(narrowest: Narrowest, tally: Tally): void {
    const width = narrowest.bestIn(this.unit) as bigint;
    for (const heights of this.walk(narrowest, () => width)) {
      if (rangeOf(heights) !== width) continue;
      for (const signed of [heights, negated(heights)]) tally.add(() => this.directionOf(signed, this.run));
    }
  }
}
