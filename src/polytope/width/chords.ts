// The width of a polytope that is given by inequalities, without its vertices. A chord e joins two of its points, so
// the width along c is at least |e · c|, and two linear programs give that width with a chord that reaches it.
//
// The heights (e · c) on the chords so far form a lattice, and every direction narrower than the best is in a cube in
// it. The walk of that cube measures each direction that no chord rules out, and so gains a chord. When that has cost
// more than a new start, it starts again with the new chords. There are finitely many, so some walk reaches its end.
import { walkBall } from "../../basis/ball.ts";
import { Reducer } from "../../basis/reduce.ts";
import type { Reduced } from "../../basis/reduced.ts";
import { abs, bitLength, floorRoot, lcm, log2, max, min, productSteps } from "../../exact/integer.ts";
import { Rational } from "../../exact/rational.ts";
import {
  combine,
  content,
  dot,
  identity,
  isZero,
  multiply,
  negated,
  type Row,
  type Rows,
  transpose,
} from "../../matrix/basics.ts";
import { coordinatesIn } from "../../matrix/solve.ts";
import type { Run } from "../../run/run.ts";
import type { Tally } from "../../run/tally.ts";
import type { Polytope } from "../polytope.ts";
import { chord, type Point, spanning } from "../space.ts";
import { chordsSteps, walkRadiusBits } from "./estimates.ts";
import type { Narrowest } from "./narrowest.ts";

/** Where the chords' common denominator would be longer than this beyond the longest, they are shortened to fit. */
const SPARE_BITS = 30n;

/** Whole multiples of `unit` that are chords too: each is one of those given, shortened by a share of at most 2⁻³⁰. */
function onOneScale(chords: readonly Point[], run: Run): { rows: Rows; unit: Rational } {
  const most = chords.reduce((sofar, { denominator }) => max(sofar, denominator), 1n) << SPARE_BITS;
  const scale = chords.reduce((sofar, { denominator }) => min(most, lcm(sofar, denominator, run)), 1n);
  const whole = chords.map(({ coordinates, denominator }) => {
    run.spend(coordinates.length * productSteps(bitLength(scale)));
    const factor = scale / denominator;
    return coordinates.map((x) => x * factor);
  });
  const common = whole.reduce((sofar, row) => content(row, run, sofar), 0n);
  return { rows: whole.map((row) => row.map((x) => x / common)), unit: new Rational(common, scale) };
}

export class Chords {
  /** The first n are independent. */
  private readonly chords: Point[] = [];
  /** A basis of Zⁿ that is reduced for the chords of the last walk. */
  private basis: Rows;
  private readonly polytope: Polytope;
  private readonly narrowest: Narrowest;
  private readonly run: Run;
  readonly steps: number;

  /** The polytope has full dimension. */
  constructor(polytope: Polytope, narrowest: Narrowest, run: Run) {
    this.polytope = polytope;
    this.narrowest = narrowest;
    this.run = run;
    this.basis = identity(polytope.space, run);
    const before = run.steps;
    const across = (normal: Row): Row => {
      this.chords.push(this.measure(normal).longest);
      return this.chords[this.chords.length - 1].coordinates;
    };
    spanning(polytope.space, across, run);
    this.steps = chordsSteps(polytope.space, run.steps - before);
  }

  /** Offers the direction with its true width. */
  private measure(direction: Row): { width: Rational; longest: Point } {
    const { polytope, narrowest, run } = this;
    const longest = chord(polytope.farthest(negated(direction)), polytope.farthest(direction), run);
    const rise = dot(direction, longest.coordinates);
    narrowest.offer(rise, new Rational(1n, longest.denominator), () => () => [...direction]);
    return { width: new Rational(rise, longest.denominator), longest };
  }

  /** Whether a chord shows that the direction is wider than the best or, unless `withTies`, as wide. */
  private isRuledOut(direction: Row, withTies: boolean): boolean {
    const best = this.narrowest.best?.value as Rational;
    const steps = direction.length * productSteps(bitLength(best.numerator));
    return (
      this.chords.findLastIndex(({ coordinates, denominator }) => {
        this.run.spend(steps);
        const excess = abs(dot(direction, coordinates)) * best.denominator - best.numerator * denominator;
        return withTies ? excess > 0n : excess >= 0n;
      }) >= 0
    );
  }

  /** Measures a direction that may be wanted, and says whether it is as narrow as the best. */
  private examine(direction: Row, withTies: boolean): boolean {
    if (isZero(direction) || this.isRuledOut(direction, withTies)) return false;
    const { width, longest } = this.measure(direction);
    const isFlat = this.narrowest.best?.value.compare(width) === 0;
    if (!(isFlat && withTies)) this.chords.push(longest);
    return isFlat;
  }

  /** One walk on the chords so far, with the ties if there is a tally. Says whether it reached its end. */
  private walk(tally: Tally | undefined): boolean {
    const { chords, narrowest, run } = this;
    const [start, known, n] = [run.steps, chords.length, this.basis.length];
    const { rows, unit } = onOneScale(chords, run);
    const count = BigInt(known);
    const columns = transpose(rows, run);
    // Heights are whole, so those below the best are at least one unit below its ceiling.
    const limit = (): bigint => (narrowest.bestIn(unit) as bigint) - (tally ? 0n : 1n);
    const harvest = (reduced: Reduced): number => {
      const leading = (matrix: Rows): Rows => matrix.map((row) => row.slice(0, n));
      this.basis = coordinatesIn(leading(columns), leading(reduced.rows), run);
      narrowest.raise(max(1n, floorRoot(reduced.leastSquare() / count, 2)), unit);
      for (const direction of narrowest.proved ? [] : this.basis) this.examine(direction, false);
      return walkRadiusBits(n, count * limit() ** 2n, reduced.volumeBits());
    };
    const basis = new Reducer(multiply(this.basis, columns, run), run).reduced(harvest);
    if (narrowest.proved && !tally) return true;
    if (chords.length > known) return false;
    const gauge = {
      radiusSquare: (): bigint => count * limit() ** 2n,
      shape: { kind: "cube", boundBits: (): number => log2(limit()) } as const,
    };
    tally?.clear();
    let patience = run.steps - start;
    for (const coefficients of walkBall({ basis, gauge }, run)) {
      const before = run.steps;
      const direction = combine(coefficients, this.basis, run);
      if (this.examine(direction, tally !== undefined) && tally) {
        for (const signed of [direction, negated(direction)]) tally.add(() => signed);
      } else patience -= run.steps - before;
      if (patience < 0 && chords.length > known) return false;
    }
    return true;
  }

  prove(): void {
    while (!this.walk(undefined));
    this.narrowest.close();
  }

  /** Lists every direction that is as narrow as the proved best. */
  list(tally: Tally): void {
    while (!this.walk(tally));
  }
}
