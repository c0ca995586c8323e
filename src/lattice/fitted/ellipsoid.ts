// The points of start + (a lattice) in an ellipsoid Σ weights[i] · xᵢ² ≤ radius², on a basis that is reduced for it.
import { walkBall } from "../../basis/ball.ts";
import { expectedNodes } from "../../basis/estimates.ts";
import { exactLll } from "../../basis/reduce.ts";
import type { Reduced } from "../../basis/reduced.ts";
import { log2, max } from "../../exact/integer.ts";
import { addMultiple, combine, negated, type Row, type Rows } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";

export class Ellipsoid {
  /** The reduced basis. */
  readonly rows: Rows;
  private readonly start: Row;
  private readonly basis: Reduced;
  private readonly run: Run;

  constructor(rows: Rows, start: Row, weights: Row, run: Run) {
    this.basis = exactLll(rows, run, (row) => row.map((x, i) => weights[i] * x));
    this.rows = this.basis.rows;
    this.start = start;
    this.run = run;
  }

  /** log₂ of the squared radius that is left within the lattice's span, and the nodes that a walk should take. */
  size(radiusSquare: bigint): { roomBits: number; nodes: number } {
    const gram = this.basis.exact();
    const volume = gram.d[this.rows.length];
    const roomBits = log2(max(1n, radiusSquare * volume - gram.locate(this.start).outside)) - log2(volume);
    return { roomBits, nodes: expectedNodes(gram.profile(), roomBits / 2) };
  }

  /** A lattice vector near the projection of this vector. */
  near(vector: Row): bigint[] {
    return combine(this.basis.locate(vector).nearest, this.rows, this.run);
  }

  /** Each point within the radius, and perhaps a few more; or one point of each coset of the first `skipped` rows. */
  *points(radiusSquare: () => bigint, skipped = 0): Generator<bigint[]> {
    const { basis, rows, start, run } = this;
    const ball = { basis, gauge: { radiusSquare }, target: negated(start), leafLevel: skipped };
    for (const coefficients of walkBall(ball, run)) {
      const point = combine(coefficients, rows, run);
      addMultiple(point, start, 1n);
      yield point;
    }
  }
}
