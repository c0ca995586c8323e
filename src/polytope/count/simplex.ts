// The integer points of a simplex, a line at a time. Their slacks s = b − normals · x are the nonnegative vectors of a
// lattice's coset, and λ · s is the same for all. Each method lists lines that may meet the simplex; the points on
// a line are then an interval, which is found exactly.
//
// `group` walks the slacks of n facets in the Hermite basis of their lattice, with λ · s as the budget.
// `enumeration` walks a reduced basis in the ball around the simplex, which is regular in the coordinates λᵢsᵢ.
import { walkBall } from "../../basis/ball.ts";
import { Reducer } from "../../basis/reduce.ts";
import { abs, compare, log2, max, mod } from "../../exact/integer.ts";
import {
  combine,
  difference,
  dot,
  multiply,
  negated,
  pick,
  primitive,
  type Row,
  type Rows,
  range,
  transpose,
  zeros,
} from "../../matrix/basics.ts";
import { frameOf, kernelVector } from "../../matrix/frame.ts";
import { quotientOfBlock } from "../../matrix/quotient.ts";
import { coordinatesIn } from "../../matrix/solve.ts";
import { hermiteBasis } from "../../matrix/subgroup.ts";
import type { Run } from "../../run/run.ts";
import type { Form, Segment, Walk } from "./body.ts";
import { ballWalkSteps, lineSteps, slackWalkSteps } from "./estimates.ts";
import { intervalOf, sizeOf } from "./polygon.ts";

/** Either walk may meet many empty lines before its first point, so a few points are priced as all of them. */
const walkOf = (steps: number, segments: () => Iterable<Segment>): Walk => ({
  steps,
  counts: segments,
  listingSteps: () => steps,
  segments,
});

export class SimplexPoints {
  private readonly form: Form;
  /** The absolute minor without the first row. */
  private readonly minor: bigint;
  /** λ, without its common factor, and λ · s. */
  private readonly weights: Row;
  private readonly total: bigint;
  private readonly run: Run;

  /** The form has n + 1 rows. */
  constructor(form: Form, run: Run) {
    const minors = kernelVector(frameOf(transpose(form.matrix, run), run), 0).map(abs);
    this.form = form;
    this.minor = minors[0];
    this.weights = primitive(minors, run);
    this.total = dot(this.weights, form.rhs);
    this.run = run;
  }

  /** log₂ of the simplex's width, if it is round. Its edges have the determinant totalⁿ/(λ₁ ⋯ λₙ · δ). */
  get widthBits(): number {
    const edges = this.weights.slice(1).map((weight) => log2(max(this.total, 1n)) - log2(weight));
    return edges.reduce((sum, bits) => sum + bits, -log2(this.minor)) / edges.length;
  }

  /** The segments on the lines through coefficients · basis, along the first row of this basis of Zⁿ. */
  private *segmentsOn(basis: Rows, lines: Iterable<Row>): Generator<Segment> {
    const { form, run } = this;
    const falls = multiply(basis, transpose(form.matrix, run), run);
    for (const coefficients of lines) {
      const used = combine(coefficients, falls, run);
      const values = intervalOf(falls[0], difference(form.rhs, used));
      run.spend(lineSteps(used.length));
      if (sizeOf(values) === 0n) continue;
      yield {
        count: sizeOf(values),
        interior: form.inner ? sizeOf(intervalOf(falls[0], difference(form.inner, used))) : 0n,
        first: () => combine(coefficients.with(0, coefficients[0] + values[0]), basis, run),
        step: basis[0],
      };
    }
  }

  /** The coefficients c with limits + c · form ≥ 0 within the budget, on all rows of the form but the last. */
  private *slackWalk(form: Rows, limits: Row, weights: Row): Generator<Row> {
    const n = form.length;
    const columns = transpose(form, this.run);
    const coefficients = zeros(n);
    const budgets = [this.total];
    const steps = weights.map((weight, i) => weight * form[i][i]);
    for (let i = 0, isNew = true; i >= 0; ) {
      this.run.spend(250);
      if (i === n - 1) {
        yield coefficients.toReversed();
        [i, isNew] = [i - 1, false];
        continue;
      }
      if (isNew) {
        const start = limits[i] + dot(coefficients, columns[i]);
        const slack = mod(start, form[i][i]);
        coefficients[i] = (slack - start) / form[i][i];
        budgets[i + 1] = budgets[i] - weights[i] * slack;
      } else {
        coefficients[i]++;
        budgets[i + 1] -= steps[i];
      }
      isNew = budgets[i + 1] >= 0n;
      if (isNew) i++;
      else coefficients[i--] = 0n;
    }
  }

  byGroup(): Walk {
    const { weights, total, run } = this;
    const { matrix, rhs } = this.form;
    const kept = range(weights.length)
      .sort((a, b) => compare(weights[b], weights[a]))
      .slice(0, -1);
    const generators = transpose(pick(matrix, kept), run);
    const quotient = quotientOfBlock(frameOf(generators, run), run);
    const form = hermiteBasis(quotient, kept.length, run);
    run.facts.group = quotient.moduli;
    const roomBits = kept.slice(0, -1).map((i, k) => log2(max(total, 1n)) - log2(weights[i] * form[k][k]));
    return walkOf(slackWalkSteps(roomBits), () =>
      this.segmentsOn(
        coordinatesIn(generators, form, run).map(negated).reverse(),
        this.slackWalk(form, pick(rhs, kept), pick(weights, kept)),
      ),
    );
  }

  byEnumeration(): Walk {
    const { weights, total, run } = this;
    const n = weights.length - 1;
    const count = BigInt(n + 1);
    const rows = transpose(this.form.matrix, run).map((column) => column.map((x, i) => -count * weights[i] * x));
    const target = this.form.rhs.map((limit, i) => total - count * weights[i] * limit);
    const radiusSquare = total < 0n ? -1n : total * total * count * (count - 1n);
    const radiusBits = log2(max(radiusSquare, 1n)) / 2;
    const volumeBits =
      log2(this.minor) + weights.slice(1).reduce((sum, weight) => sum + log2(count * weight), Math.log2(n + 1) / 2);
    const reducer = new Reducer(rows, run);
    return walkOf(ballWalkSteps(n, volumeBits, radiusBits, this.widthBits), () => {
      const basis = reducer.reduced(() => radiusBits - 0.5);
      const withoutFirst = (matrix: Rows): Rows => matrix.map((row) => row.slice(1));
      const shape = { kind: "simplex", boundBits: () => log2(count * total) } as const;
      return this.segmentsOn(
        coordinatesIn(withoutFirst(rows), withoutFirst(basis.rows), run),
        walkBall({ basis, gauge: { radiusSquare: () => radiusSquare, shape }, target, leafLevel: 1 }, run),
      );
    });
  }
}
