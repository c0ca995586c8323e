// The integer points of a simplex, a line at a time. Their slacks s = b − normals · x are the nonnegative vectors of a
// lattice's coset, and λ · s is the same for all. Each method lists lines that may meet the simplex; the points on
// a line are then an interval, which is found exactly.
//
// `group` walks the slacks of n facets in the Hermite basis of their lattice, with λ · s as the budget.
// `enumeration` walks a reduced basis in the ball around the simplex, which is regular in the coordinates λᵢsᵢ.

import { walkBall } from "../../basis/ball.ts";
import { enumerationSteps, Reducer } from "../../basis/reduce.ts";
import { ceilDiv, compare, floorDiv, log2, max, min, mod } from "../../exact/integer.ts";
import {
  addMultiple,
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
import { frameOf } from "../../matrix/frame.ts";
import { quotientOfBlock } from "../../matrix/quotient.ts";
import { coordinatesIn } from "../../matrix/solve.ts";
import { hermiteBasis } from "../../matrix/subgroup.ts";
import { verify } from "../../run/errors.ts";
import type { Run } from "../../run/run.ts";
import type { Facets } from "../simplex.ts";
import { countInPolygon } from "./polygon.ts";

/** A number of points, and how many of them are strictly inside. */
export interface Count {
  readonly count: bigint;
  readonly interior: bigint;
}

/** The points on one line. */
export interface Segment extends Count {
  readonly points: () => Generator<bigint[]>;
}

export interface PointsMethod {
  readonly method: "group" | "enumeration";
  readonly steps: number;
  readonly segments: () => Generator<Segment>;
  /** For a simplex with many lines to a plane: the same totals a plane at a time, without the points. */
  readonly planes?: (() => Generator<Count>) | undefined;
}

const LINE_STEPS = 1500;
/** Counting a plane costs about as much as this many lines. */
const LINES_TO_A_PLANE = 32;

/** The t with slack − t · fall ≥ least in every row. The simplex is bounded, so both ends exist. */
function interval(slack: Row, fall: Row, least: (i: number) => bigint): { first: bigint; count: bigint } {
  const lows: bigint[] = [];
  const highs: bigint[] = [];
  for (let i = 0; i < slack.length; i++) {
    const spare = slack[i] - least(i);
    if (fall[i] > 0n) highs.push(floorDiv(spare, fall[i]));
    else if (fall[i] < 0n) lows.push(ceilDiv(-spare, -fall[i]));
    else if (spare < 0n) return { first: 0n, count: 0n };
  }
  const first = lows.reduce(max);
  return { first, count: max(0n, highs.reduce(min) - first + 1n) };
}

export class SimplexPoints {
  private readonly facets: Facets;
  private readonly limits: Row;
  /** The least slack of a point that is strictly inside. */
  private readonly strict: Row;
  /** λ, without its common factor, and λ · s. */
  private readonly weights: Row;
  private readonly total: bigint;
  private readonly run: Run;

  constructor(facets: Facets, run: Run) {
    this.facets = facets;
    this.limits = facets.limits.map((limit) => floorDiv(limit, facets.denominator));
    this.strict = facets.limits.map((limit) => (limit % facets.denominator === 0n ? 1n : 0n));
    this.weights = primitive(facets.minors, run);
    this.total = dot(this.weights, this.limits);
    this.run = run;
  }

  /** The segments on the lines through coefficients · basis, along the first row of this basis of Zⁿ. */
  private *segmentsOn(basis: Rows, lines: Iterable<Row>): Generator<Segment> {
    const { facets, limits, strict, run } = this;
    const falls = multiply(basis, transpose(facets.normals, run), run);
    for (const coefficients of lines) {
      const slack = difference(limits, combine(coefficients, falls, run));
      const { first, count } = interval(slack, falls[0], () => 0n);
      run.spend(LINE_STEPS);
      if (count === 0n) continue;
      const points = function* (): Generator<bigint[]> {
        const point = combine(coefficients, basis, run);
        addMultiple(point, basis[0], first);
        for (let t = 0n; t < count; t++, addMultiple(point, basis[0], 1n)) {
          // The simplex is convex, so the two ends vouch for the points between them.
          if (t === 0n || t === count - 1n)
            verify(
              facets.normals.every((normal, i) => dot(normal, point) <= limits[i]),
              "the point is inside",
            );
          yield [...point];
        }
      };
      yield { count, interior: interval(slack, falls[0], (i) => strict[i]).count, points };
    }
  }

  /** The same for planes along the first two rows. */
  private *countsOn(basis: Rows, planes: Iterable<Row>): Generator<Count> {
    const { facets, limits, strict, run } = this;
    const falls = multiply(basis, transpose(facets.normals, run), run);
    for (const coefficients of planes) {
      const slack = difference(limits, combine(coefficients, falls, run));
      const [count, interior] = [slack, difference(slack, strict)].map((room) =>
        countInPolygon(room.map((limit, i) => ({ across: falls[1][i], up: falls[0][i], limit }))),
      );
      run.spend(LINE_STEPS * slack.length ** 2);
      yield { count, interior };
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

  byGroup(): PointsMethod {
    const { facets, weights, total, run } = this;
    const kept = range(weights.length)
      .sort((a, b) => compare(weights[b], weights[a]))
      .slice(0, -1);
    const generators = transpose(pick(facets.normals, kept), run);
    const quotient = quotientOfBlock(frameOf(generators, run), run);
    const form = hermiteBasis(quotient, kept.length, run);
    run.facts.group = quotient.moduli;
    // With room for r steps, k + 1 slacks take (r + k)/(k + 1) times as many values as k do; r/(k + 1) if r < 1.
    let [bits, nodes] = [0, 1];
    kept.slice(0, -1).forEach((i, k) => {
      const room = 2 ** Math.min(1000, log2(max(total, 1n)) - log2(weights[i] * form[k][k]));
      bits += Math.log2((room + (room > 1 ? k : 0)) / (k + 1));
      nodes += 2 ** bits;
    });
    return {
      method: "group",
      steps: 500 * nodes + LINE_STEPS * 2 ** bits,
      segments: () =>
        this.segmentsOn(
          coordinatesIn(generators, form, run).map(negated).reverse(),
          this.slackWalk(form, pick(this.limits, kept), pick(weights, kept)),
        ),
    };
  }

  byEnumeration(): PointsMethod {
    const { facets, weights, total, limits, run } = this;
    const n = weights.length - 1;
    const count = BigInt(n + 1);
    const rows = transpose(facets.normals, run).map((column) => column.map((x, i) => -count * weights[i] * x));
    const target = limits.map((limit, i) => total - count * weights[i] * limit);
    const radiusSquare = total < 0n ? -1n : total * total * count * (count - 1n);
    const radiusBits = log2(max(radiusSquare, 1n)) / 2;
    const volumeBits =
      log2(facets.minors[0]) +
      weights.slice(1).reduce((sum, weight) => sum + log2(count * weight), Math.log2(n + 1) / 2);
    const reducer = new Reducer(rows, run);
    const cosets = (leafLevel: number): [Rows, Iterable<Row>] => {
      const gram = reducer.reduced(() => radiusBits - 0.5);
      const withoutFirst = (matrix: Rows): Rows => matrix.map((row) => row.slice(1));
      const shape = { kind: "simplex", boundBits: () => log2(count * total) } as const;
      return [
        coordinatesIn(withoutFirst(rows), withoutFirst(gram.rows), run),
        walkBall({ gram, gauge: { radiusSquare: () => radiusSquare, shape }, target, leafLevel }, run),
      ];
    };
    // The simplex has volume totalⁿ/(n! · λ₁ ⋯ λₙ · δ), and its points lie on about volume^(1 − 1/n) lines.
    const pointBits = range(n).reduce(
      (bits, k) => bits + log2(max(total, 1n)) - log2(weights[k + 1]) - Math.log2(k + 1),
      -log2(facets.minors[0]),
    );
    const isWide = n > 1 && 2 ** (pointBits / n) > LINES_TO_A_PLANE;
    const leaves = isWide ? LINES_TO_A_PLANE * 2 ** (pointBits * (1 - 2 / n)) : 2 ** (pointBits * (1 - 1 / n));
    const levels = Math.max(1, n - (isWide ? 2 : 1));
    const walk = enumerationSteps(levels, n + 1, (volumeBits * levels) / n, radiusBits - 1);
    return {
      method: "enumeration",
      steps: (n > 2 ? 2 * walk : 0) + 4 * LINE_STEPS * leaves,
      segments: () => this.segmentsOn(...cosets(1)),
      planes: isWide ? () => this.countsOn(...cosets(2)) : undefined,
    };
  }
}
