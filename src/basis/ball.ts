// Every lattice vector within a Euclidean ball, found by Schnorr–Euchner enumeration and never lost to rounding.
//
// The top levels are walked exactly, in bigint, for as long as the levels below differ too much in scale from the
// radius that is left. Then Babai's point is subtracted exactly, and the kernel takes over with the radius scaled to 1.
// There, each centre is a sum of at most n + 1 products of numbers with relative error 2⁻⁵¹, so it is off by at most
// eₖ = γ(|tₖ| + Σⱼ Xⱼ|μⱼₖ|), where γ = (n + 8)·2⁻⁵² and Xⱼ bounds |xⱼ| within the ball. By the triangle inequality a
// computed length is then off by at most ‖(eₖ‖b*ₖ‖)ₖ‖, and the kernel's radius is widened by that much.
import { abs, log2, ratio, roundDiv } from "../exact/integer.ts";
import { combine, type Row, zeros } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";
import { Workspace } from "../wasm/workspace.ts";
import type { Gram, Position } from "./gram.ts";
import { Tree } from "./tree.ts";

const SHAPES = { power: 1, cube: 2, range: 3, simplex: 4 } as const;
/** The kernel takes over once its margin is this small, and no level is this much finer than the radius. */
const WIDEST_MARGIN = 1e-5;
const FINEST_SQUARE = 2 ** -24;
/** Lowering a level's length prunes less, so it is safe to cap one that would overflow. */
const LONGEST_SQUARE = 1e100;

/** The body that is searched. It may shrink as the walk goes on. */
export interface Gauge {
  /** The squared radius of a ball around the target that holds the body. */
  radiusSquare(): bigint;
  /** The body's own shape, which prunes by Hölder's inequality. kernels/enumeration.ts defines each. */
  readonly shape?: { readonly kind: keyof typeof SHAPES; readonly p?: number; boundBits(): number } | undefined;
}

export interface Ball {
  readonly gram: Gram;
  readonly gauge: Gauge;
  /** With no target, the centre is 0 and only one of each ±v is given. */
  readonly target?: Row | undefined;
  /** Stops at this level: gives each coset of the span of the rows below it that meets the ball, with 0 on those rows. */
  readonly leafLevel?: number;
}

/** The lower levels in doubles, with lengths in units of the radius that is left. */
interface Scaled {
  readonly squares: number[];
  readonly targets: number[];
  readonly margin: number;
}

class BallWalk {
  private readonly ball: Ball;
  private readonly leafLevel: number;
  private readonly coefficients: bigint[];
  private readonly mu: number[][];
  private readonly run: Run;
  /** Each b*ₖ/‖b*ₖ‖. */
  private directions: number[][] | undefined;

  constructor(ball: Ball, run: Run) {
    const { lambda, d } = ball.gram;
    this.ball = ball;
    this.leafLevel = ball.leafLevel ?? 0;
    this.coefficients = zeros(lambda.length);
    this.mu = lambda.map((row) => row.map((x, j) => ratio(x, d[j + 1])));
    this.run = run;
  }

  /** Walks the lowest `levels` levels, below the coefficients chosen so far. */
  *below(levels: number, position: Position, halved: boolean): Generator<bigint[]> {
    const { gram, gauge } = this.ball;
    const room = gauge.radiusSquare() * gram.d[levels] - position.outside;
    if (room < 0n) return;
    if (levels <= this.leafLevel) {
      yield [...this.coefficients];
      return;
    }
    const lambda = position.lambda.slice(0, levels);
    const nearest = gram.nearestPlane(lambda, levels);
    const scaled = room > 0n ? this.scale(lambda, room) : undefined;
    if (scaled) yield* this.inKernel(scaled, nearest, room, position.outside, halved);
    else yield* this.exactly(levels - 1, position, halved);
  }

  private *exactly(k: number, position: Position, halved: boolean): Generator<bigint[]> {
    const { gram, gauge } = this.ball;
    const { d } = gram;
    const centre = position.lambda[k];
    let up = roundDiv(centre, d[k + 1]);
    let down = up - 1n;
    for (;;) {
      const x = halved || abs(centre - up * d[k + 1]) <= abs(centre - down * d[k + 1]) ? up++ : down--;
      const lambda = position.lambda.slice(0, k + 1);
      gram.subtract(lambda, k, x);
      const outside = (d[k] * position.outside + lambda[k] ** 2n) / d[k + 1];
      if (outside > gauge.radiusSquare() * d[k]) break;
      this.coefficients[k] = x;
      yield* this.below(k, { lambda, outside }, halved && x === 0n);
    }
    this.coefficients[k] = 0n;
  }

  /** The levels in doubles with their proved margin, unless their scales differ too much. */
  private scale(lambda: Row, room: bigint): Scaled | undefined {
    const { d } = this.ball.gram;
    const n = lambda.length;
    const squares = lambda.map((_, k) => Math.min(LONGEST_SQUARE, ratio(d[k + 1] * d[n], d[k] * room)));
    const targets = lambda.map((x, k) => ratio(x, d[k + 1]));
    const gamma = (n + 8) * 2 ** -52;
    const largest: number[] = new Array(n);
    let errorSquare = 0;
    this.run.spend(n * (600 + 2 * n));
    for (let k = n - 1; k >= this.leafLevel; k--) {
      if (squares[k] < FINEST_SQUARE) return undefined;
      let centre = Math.abs(targets[k]);
      for (let j = k + 1; j < n; j++) centre += largest[j] * Math.abs(this.mu[j][k]);
      largest[k] = Math.floor((centre + 1 / Math.sqrt(squares[k])) * (1 + 1e-9));
      errorSquare += (gamma * centre) ** 2 * squares[k];
    }
    // The second γ covers the relative errors of the squares, the sum of them, and the radius.
    const margin = Math.sqrt(errorSquare) * 1.01 + 2 * gamma;
    return margin <= WIDEST_MARGIN ? { squares, targets, margin } : undefined;
  }

  private *inKernel(scaled: Scaled, nearest: Row, room: bigint, outside: bigint, halved: boolean): Generator<bigint[]> {
    const { gram, gauge } = this.ball;
    const n = nearest.length;
    const space = Workspace.open(Tree.bytes(n) + (gauge.shape ? 16 * (n + 1) * gram.rows[0].length : 0), this.run);
    try {
      const tree = new Tree(n, space, this.run);
      tree.start(scaled.squares, scaled.targets, (j, k) => this.mu[j][k], this.leafLevel, halved);
      const unitBits = (log2(room) - log2(gram.d[n])) / 2;
      this.addShape(scaled, nearest, unitBits, space, tree);
      for (;;) {
        const left = gauge.radiusSquare() * gram.d[n] - outside;
        if (left < 0n) return;
        const bound = gauge.shape ? 2 ** (gauge.shape.boundBits() - unitBits) * (1 + 1e-7) : 0;
        const x = tree.next((Math.sqrt(ratio(left, room)) + scaled.margin) ** 2, bound);
        if (!x) return;
        yield this.coefficients.map((chosen, k) => (k >= n || k < this.leafLevel ? chosen : nearest[k] + BigInt(x[k])));
      }
    } finally {
      space.close();
    }
  }

  /** Gives the kernel the vectors b*ₖ, and the part of (vector − target) outside their span, if doubles hold them. */
  private addShape(
    { squares, targets, margin }: Scaled,
    nearest: Row,
    unitBits: number,
    space: Workspace,
    tree: Tree,
  ): void {
    const { gram, gauge, target } = this.ball;
    if (!gauge.shape || squares.includes(LONGEST_SQUARE)) return;
    const n = nearest.length;
    const dimension = gram.rows[0].length;
    this.directions ??= gram
      .scaledStars()
      .map((star, k) => timesPowerOfTwo(star, -(log2(gram.d[k]) + log2(gram.d[k + 1])) / 2));
    const start = combine([...nearest, ...this.coefficients.slice(n)], gram.rows, this.run);
    const fixed = timesPowerOfTwo(target ? start.map((x, i) => x - target[i]) : start, -unitBits);
    const length = Math.sqrt(fixed.reduce((sum, x) => sum + x * x, 0));
    if (!(length < 1e50)) return;
    const stars = space.array(Float64Array, n * dimension);
    const projections = space.array(Float64Array, (n + 1) * dimension);
    for (let k = 0; k < n; k++) {
      for (let i = 0; i < dimension; i++) {
        stars[k * dimension + i] = this.directions[k][i] * Math.sqrt(squares[k]);
        fixed[i] += targets[k] * stars[k * dimension + i];
      }
    }
    projections.set(fixed, n * dimension);
    // Scaling by logarithms leaves a relative error that grows with the size of the numbers, and sums add their own.
    const relative = (Math.abs(unitBits) + log2(gram.d[gram.rows.length]) + dimension + 1000) * 2 ** -48;
    const error = margin + relative * (n + 1) * (1 + length);
    const { kind, p = 2 } = gauge.shape;
    space.kernels.enumerationGauge(SHAPES[kind], p, stars.byteOffset, projections.byteOffset, dimension, error);
    tree.gaugeSteps = dimension + 10;
  }
}

function timesPowerOfTwo(row: Row, bits: number): number[] {
  const whole = Math.round(bits);
  const [top, bottom] = whole >= 0 ? [1n << BigInt(whole), 1n] : [1n, 1n << BigInt(-whole)];
  return row.map((x) => ratio(x * top, bottom) * 2 ** (bits - whole));
}

/** The coefficients, on the reduced rows, of every vector in the gauge's body, and of a few just outside it. */
export function walkBall(ball: Ball, run: Run): Generator<bigint[]> {
  const { gram, target } = ball;
  const position = target ? gram.locate(target) : { lambda: zeros(gram.rows.length), outside: 0n };
  return new BallWalk(ball, run).below(gram.rows.length, position, !target);
}
