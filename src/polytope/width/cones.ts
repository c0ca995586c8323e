// The `cones` method for the width of a simplex (Theorems 5.1 and 5.2), in O(δ) for the least minor δ.
//
// Write a direction as c = u · normals, with uⱼ = 0 for the least λⱼ. Its width is (λ · b) times the range of the
// ratios uᵢ/λᵢ. The normal with the largest λ has range 1/max λ, so a narrower c has every |uᵢ| < 1. By Lemma 7 it is
// then a point f of the other n normals' parallelepiped, with each uᵢ equal to fᵢ or fᵢ − 1.
import { compare, lcm, max, min } from "../../exact/integer.ts";
import { Rational } from "../../exact/rational.ts";
import { combine, dot, pick, type Row, type Rows, range, transpose, unitRow, zeros } from "../../matrix/basics.ts";
import { frameOf } from "../../matrix/frame.ts";
import { quotientOfBlock } from "../../matrix/quotient.ts";
import { verify } from "../../run/errors.ts";
import { Unsuited } from "../../run/portfolio.ts";
import type { Run } from "../../run/run.ts";
import { SharedWork } from "../../run/share.ts";
import type { Tally } from "../../run/tally.ts";
import type { Facets } from "../simplex.ts";
import { LARGEST_GROUP } from "./estimates.ts";
import type { Narrowest } from "./narrowest.ts";
import { type Narrow, Scanner, scanTask, type WeightedGroup } from "./scan.ts";

export class Cones {
  /** The n normals that span the cone, by rising minor. */
  private readonly normals: Rows;
  /** lcm(λ)/λᵢ. With u counted in units of 1/exponent, the width is `unit` times the range of uᵢ · weights[i]. */
  private readonly weights: Row;
  private readonly unit: Rational;
  private readonly group: WeightedGroup;
  private readonly exponent: bigint;
  private readonly run: Run;
  private work: SharedWork<WeightedGroup, Narrow> | undefined;

  constructor({ normals, minors, limits, denominator }: Facets, run: Run) {
    if (minors.reduce(min) > LARGEST_GROUP)
      throw new Unsuited("method: cones does not apply, since every minor is above 2^40");
    const kept = range(minors.length)
      .sort((a, b) => compare(minors[a], minors[b]))
      .slice(1);
    const common = minors.reduce((sofar, minor) => lcm(sofar, minor, run));
    this.normals = pick(normals, kept);
    this.weights = kept.map((i) => common / minors[i]);
    const { moduli, rows } = quotientOfBlock(frameOf(transpose(this.normals, run), run), run);
    this.exponent = moduli[0] ?? 1n;
    const generators = rows.map((row, i) => row.map((x) => x * (this.exponent / moduli[i])));
    const points = moduli.length > 0 ? { moduli, generators } : { moduli: [1n], generators: [zeros(kept.length)] };
    this.group = { ...points, weights: this.weights, halved: false };
    this.unit = new Rational(dot(minors, limits), denominator * common * this.exponent);
    this.run = run;
    run.facts.group = moduli;
  }

  private directionOf(u: Row): bigint[] {
    const sum = combine(u, this.normals, this.run);
    verify(
      sum.every((x) => x % this.exponent === 0n),
      "the direction is whole",
    );
    return sum.map((x) => x / this.exponent);
  }

  private offer({ u, width }: Narrow, narrowest: Narrowest): void {
    if (!u) return;
    narrowest.offer(width, this.unit, () => {
      const heights = u.map((x, i) => x * this.weights[i]);
      verify(heights.reduce(max, 0n) - heights.reduce(min, 0n) === width, "the direction has its width");
      const direction = this.directionOf(u);
      return () => direction;
    });
  }

  /** `isLast` says that nothing is to be listed afterwards. */
  prove(narrowest: Narrowest, isLast: boolean): void {
    const { exponent, weights, unit, run } = this;
    const last = weights.length - 1;
    const u = unitRow(weights.length, last).map((x) => x * exponent);
    this.offer({ u, width: exponent * weights[last], piece: -1 }, narrowest);
    // A nonzero u has some |uᵢ| of at least 1/exponent.
    narrowest.raise(weights[last], unit);
    if (narrowest.proved) return;
    const input = { ...this.group, halved: true };
    const nothing = { width: narrowest.bestIn(unit) as bigint, piece: -1 };
    this.work ??= new SharedWork({ task: scanTask, input, pieces: new Scanner(input, run).pieces, nothing, isLast });
    this.work.finish(run, (known) => this.offer(known, narrowest));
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
    const scanner = new Scanner(this.group, run);
    for (let piece = 0; piece < scanner.pieces; piece++) {
      scanner.eachPoint(
        piece,
        () => width,
        (f) => choose(f, 0, 0n, 0n),
      );
    }
  }
}
