// Every lattice vector within a Euclidean ball, found by Schnorr–Euchner enumeration and never lost to rounding.
//
// The basis's enclosure usually makes the whole walk one tree in doubles. Where it cannot, the top levels are walked
// exactly, in bigint, for as long as the levels below differ too much in scale from the radius that is left. Then
// Babai's point is subtracted exactly, and the levels below are a tree. tree.ts has the margins.
import { abs, log2, ratio, roundDiv } from "../exact/integer.ts";
import { combine, type Row, zeros } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";
import type { Gram, Position } from "./gram.ts";
import type { Reduced } from "./reduced.ts";
import { padded } from "./rows.ts";
import { type Frame, type Levels, LONGEST_SQUARE, marginsOf, type Tree } from "./tree.ts";
import { type Gauge, leavesOf } from "./walker.ts";

export type { Gauge } from "./walker.ts";

export interface Ball {
  readonly basis: Reduced;
  readonly gauge: Gauge;
  /** With no target, the centre is 0 and only one of each ±v is given. */
  readonly target?: Row | undefined;
  /** Stops at this level: gives each coset of the span of the rows below it that meets the ball, with 0 on those rows. */
  readonly leafLevel?: number;
}

/** A part of a ball: a tree, or the coefficients of one leaf. */
export type Branch = { readonly tree: Tree; readonly isWhole: boolean } | { readonly leaf: bigint[] };

function muOf(n: number, entry: (j: number, k: number) => number): number[] {
  const mu: number[] = [];
  for (let k = 0; k < n; k++) for (let j = 0; j < n; j++) mu.push(j > k ? entry(j, k) : 0);
  return mu;
}

/** The frame of the levels, for the vector `start` at x = 0 less the target. A capped level would misplace the target. */
function frameOf({ squares, targets }: Levels, start: number[], rest: Omit<Frame, "fixed">): Frame | undefined {
  if (!(rest.slack < 1) || squares.some((square, k) => square === LONGEST_SQUARE && targets[k] !== 0)) return undefined;
  const stride = padded(rest.dimension);
  const fixed = start.map((x, i) =>
    targets.reduce((sum, t, k) => sum + t * Math.sqrt(squares[k]) * rest.directions[k * stride + i], x),
  );
  return { fixed, ...rest };
}

/**
 * The whole ball as a tree on L. For a wanted x, x·L(I + K) is within 1 of t·Q̂ᵀ, so ‖x·L‖ ≤ (1 + ‖t‖)/(1 − κ), and x·L is
 * within 1 + 4κ(1 + ‖t‖) of τ. Putting Q for Q̂, which is also not quite orthonormal, adds less than 16κ(1 + ‖t‖).
 */
function enclosedTree({ basis, gauge, target, leafLevel = 0 }: Ball, run: Run): Tree | undefined {
  const { enclosure, rows } = basis;
  const residual = target && enclosure?.locate(rows, target, run);
  if (!enclosure || (target && !residual)) return undefined;
  const { n, top, lower, directions } = enclosure;
  const outside = residual?.outside ?? 0n;
  const room = gauge.radiusSquare() - outside;
  const unit = Math.sqrt(ratio(room, 1n << BigInt(2 * top)));
  if (!(unit > 2 ** -450)) return undefined;
  const levels = {
    squares: rows.map((_, k) => Math.min(LONGEST_SQUARE, (enclosure.length(k) / unit) ** 2)),
    targets: rows.map((_, k) => (residual ? residual.along[k] / enclosure.length(k) : 0)),
    mu: muOf(n, (j, k) => lower[j * n + k] / enclosure.length(k)),
    floor: leafLevel,
  };
  const error = enclosure.error * (1 + (residual?.length ?? 0) / unit);
  const margins = marginsOf(levels, 4 * error, run);
  if (!margins) return undefined;
  const frame =
    gauge.shape &&
    frameOf(levels, residual?.entries.map((x) => -x / unit) ?? rows[0].map(() => 0), {
      dimension: rows[0].length,
      directions,
      slack: margins.margin + 16 * error,
      unitBits: log2(room) / 2,
    });
  const origin = residual?.nearest ?? zeros(n);
  return { origin, ...levels, ...margins, halved: !target, volume: 1n, outside, room, frame };
}

function timesPowerOfTwo(row: Row, bits: number): number[] {
  const whole = Math.round(bits);
  const [top, bottom] = whole >= 0 ? [1n << BigInt(whole), 1n] : [1n, 1n << BigInt(-whole)];
  return row.map((x) => ratio(x * top, bottom) * 2 ** (bits - whole));
}

class ExactWalk {
  private readonly ball: Ball;
  private readonly gram: Gram;
  private readonly floor: number;
  private readonly coefficients: bigint[];
  private readonly mu: number[][];
  private readonly run: Run;
  private directions: number[] | undefined;

  constructor(ball: Ball, run: Run) {
    this.ball = ball;
    this.gram = ball.basis.exact();
    this.floor = ball.leafLevel ?? 0;
    const { lambda, d } = this.gram;
    this.coefficients = zeros(lambda.length);
    this.mu = lambda.map((row) => row.map((x, j) => ratio(x, d[j + 1])));
    this.run = run;
  }

  /** The branches on the lowest `levels` levels, below the coefficients chosen so far. */
  *below(levels: number, position: Position, halved: boolean): Generator<Branch> {
    const { gram, coefficients } = this;
    const room = this.ball.gauge.radiusSquare() * gram.d[levels] - position.outside;
    if (room < 0n) return;
    if (levels <= this.floor) {
      yield { leaf: [...coefficients] };
      return;
    }
    const tree = room > 0n && this.treeOf(levels, position, room, halved);
    // Above the one tree of a halved ball, no level has room for a second value.
    const isWhole = halved ? this.isAllZeroFrom(levels) : levels === coefficients.length;
    if (tree) yield { tree, isWhole };
    else yield* this.exactly(levels - 1, position, halved);
  }

  private isAllZeroFrom(levels: number): boolean {
    const { d, rows } = this.gram;
    return rows.every((_, k) => k < levels || d[k + 1] > this.ball.gauge.radiusSquare() * d[k]);
  }

  private *exactly(k: number, position: Position, halved: boolean): Generator<Branch> {
    const { gram } = this;
    const { d } = gram;
    const centre = position.lambda[k];
    let up = roundDiv(centre, d[k + 1]);
    let down = up - 1n;
    for (;;) {
      const x = halved || abs(centre - up * d[k + 1]) <= abs(centre - down * d[k + 1]) ? up++ : down--;
      const lambda = position.lambda.slice(0, k + 1);
      gram.subtract(lambda, k, x);
      const outside = (d[k] * position.outside + lambda[k] ** 2n) / d[k + 1];
      if (outside > this.ball.gauge.radiusSquare() * d[k]) break;
      this.coefficients[k] = x;
      this.run.spend(400);
      yield* this.below(k, { lambda, outside }, halved && x === 0n);
    }
    this.coefficients[k] = 0n;
  }

  private treeOf(n: number, position: Position, room: bigint, halved: boolean): Tree | undefined {
    const { gram, run } = this;
    const { d } = gram;
    const lambda = position.lambda.slice(0, n);
    const origin = [...gram.nearestPlane(lambda, n), ...this.coefficients.slice(n)];
    run.spend(n * (600 + 2 * n));
    const levels = {
      squares: lambda.map((_, k) => Math.min(LONGEST_SQUARE, ratio(d[k + 1] * d[n], d[k] * room))),
      targets: lambda.map((x, k) => ratio(x, d[k + 1])),
      mu: muOf(n, (j, k) => this.mu[j][k]),
      floor: this.floor,
    };
    const margins = marginsOf(levels, 0, run);
    if (!margins) return undefined;
    const frame = this.ball.gauge.shape && this.frameAt(levels, origin, (log2(room) - log2(d[n])) / 2, margins.margin);
    return { origin, ...levels, ...margins, halved, volume: d[n], outside: position.outside, room, frame };
  }

  private frameAt(levels: Levels, origin: Row, unitBits: number, margin: number): Frame | undefined {
    const { d, rows } = this.gram;
    const { target } = this.ball;
    const dimension = rows[0].length;
    const padding = new Array<number>(padded(dimension) - dimension).fill(0);
    this.directions ??= this.gram
      .scaledStars()
      .flatMap((star, k) => timesPowerOfTwo(star, -(log2(d[k]) + log2(d[k + 1])) / 2).concat(padding));
    const vector = combine(origin, rows, this.run);
    const start = timesPowerOfTwo(target ? vector.map((x, i) => x - target[i]) : vector, -unitBits);
    const length = Math.sqrt(start.reduce((sum, x) => sum + x * x, 0));
    // Scaling by logarithms leaves a relative error that grows with the size of the numbers, and sums add their own.
    const relative = (Math.abs(unitBits) + log2(d[rows.length]) + dimension + 1000) * 2 ** -48;
    const slack = margin + relative * (levels.squares.length + 1) * (1 + length);
    return frameOf(levels, start, { dimension, directions: this.directions, slack, unitBits });
  }
}

/** The branches of a ball, each made for the radius at that time. */
export function branchesOf(ball: Ball, run: Run): Iterable<Branch> {
  const { basis, gauge, target, leafLevel = 0 } = ball;
  const n = basis.rows.length;
  if (gauge.radiusSquare() < 0n) return [];
  const tree = n > leafLevel && enclosedTree(ball, run);
  if (tree) return [{ tree, isWhole: true }];
  const position = target ? basis.exact().locate(target) : { lambda: zeros(n), outside: 0n };
  return new ExactWalk(ball, run).below(n, position, !target);
}

/** The coefficients, on the reduced rows, of every vector in the gauge's body, and of a few just outside it. */
export function* walkBall(ball: Ball, run: Run): Generator<bigint[]> {
  for (const branch of branchesOf(ball, run)) {
    if ("leaf" in branch) yield branch.leaf;
    else yield* leavesOf(branch.tree, ball.gauge, run);
  }
}
