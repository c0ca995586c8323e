// LLL and BKZ on rows of integers that fit in doubles. All row operations are exact and unimodular; floating point
// only picks them. The result is a better basis, with no promise: exact LLL has the last word.

import type { Run } from "../run/run.ts";
import { type Workspace, withWorkspace } from "../wasm/workspace.ts";
import { Tree } from "./tree.ts";

const DELTA = 0.99;
const MOST_TOURS = 8;
/** Row operations in an insertion start from entries and quotients this small, so that they stay exact. */
const SAFE_LENGTH = 2 ** 52;

class FloatingBasis {
  readonly rows: Float64Array;
  private readonly mu: Float64Array;
  private readonly squares: Float64Array;
  private readonly n: number;
  private readonly width: number;
  private readonly space: Workspace;

  constructor(n: number, width: number, space: Workspace) {
    const [rows, stars, mu, squares, lengths] = [n * width, n * width, n * n, n, n].map((length) =>
      space.array(Float64Array, length),
    );
    space.kernels.lllRows(
      rows.byteOffset,
      stars.byteOffset,
      mu.byteOffset,
      squares.byteOffset,
      lengths.byteOffset,
      n,
      width,
    );
    this.rows = rows;
    this.mu = mu;
    this.squares = squares;
    this.n = n;
    this.width = width;
    this.space = space;
  }

  lll(start: number, end: number, delta = DELTA): boolean {
    return this.space.kernels.lllReduce(start, end, delta) !== 0;
  }

  /** One BKZ tour. Says whether another may help. */
  tour(blockSize: number, tree: Tree): boolean {
    let changed = false;
    let reducedUpTo = 0;
    for (let start = 0; start + 1 < this.n; start++) {
      const end = Math.min(this.n, start + blockSize);
      if (!this.lll(reducedUpTo, end)) return false;
      reducedUpTo = end;
      const shorter = this.shorterIn(start, end, tree);
      if (!shorter) continue;
      if (!this.insert(start, shorter)) return false;
      reducedUpTo = start;
      changed = true;
    }
    return this.lll(reducedUpTo, this.n) && changed;
  }

  /** The coefficients of the block's shortest projection, if it clearly beats the block's first row. */
  private shorterIn(start: number, end: number, tree: Tree): number[] | undefined {
    const squares = this.squares.subarray(start, end);
    const mu = (j: number, k: number): number => this.mu[(start + j) * this.n + start + k];
    // A level that is far too long for any short vector would only slow the walk, and one far too short would stall it.
    if (squares.some((square) => !(square > squares[0] * 1e-9))) return undefined;
    tree.start(squares, [], mu, 0, true);
    let best: number[] | undefined;
    let radius = DELTA * squares[0];
    for (let x = tree.next(radius); x; x = tree.next(radius)) {
      let square = 0;
      for (let k = 0; k < x.length; k++) {
        let offset = x[k];
        for (let j = k + 1; j < x.length; j++) offset += x[j] * mu(j, k);
        square += offset * offset * squares[k];
      }
      if (square > 0) [best, radius] = [x, Math.min(radius, square) * (1 - 1e-9)];
    }
    return best;
  }

  /** Makes Σ x[k] · row[start + k] the row at `start`, by Euclid's algorithm on neighbouring coefficients. */
  private insert(start: number, x: number[]): boolean {
    const { width } = this;
    for (let k = x.length - 1; k > 0; k--) {
      const lower = this.rows.subarray((start + k - 1) * width, (start + k) * width);
      const upper = this.rows.subarray((start + k) * width, (start + k + 1) * width);
      while (x[k] !== 0) {
        const quotient = Math.trunc(x[k - 1] / x[k]);
        for (let i = 0; i < width; i++)
          if (Math.abs(upper[i]) + Math.abs(quotient * lower[i]) > SAFE_LENGTH) return false;
        for (let i = 0; i < width; i++) {
          const sum = upper[i] + quotient * lower[i];
          upper[i] = lower[i];
          lower[i] = sum;
        }
        [x[k - 1], x[k]] = [x[k], x[k - 1] - quotient * x[k]];
      }
    }
    return true;
  }
}

/** Reduces n rows of `width` doubles, which `write` fills in: LLL, then BKZ if the block size is above 2. */
export function reduceDoubles(
  n: number,
  width: number,
  blockSize: number,
  write: (rows: Float64Array) => void,
  run: Run,
): Float64Array {
  const block = Math.min(n, blockSize);
  return withWorkspace(8 * n * (2 * width + n + 2) + Tree.bytes(block), run, (space) => {
    const basis = new FloatingBasis(n, width, space);
    write(basis.rows);
    if (basis.lll(0, n, 0.75) && basis.lll(0, n) && block > 2) {
      const tree = new Tree(block, space, run);
      for (let tour = 0; tour < MOST_TOURS && basis.tour(block, tree); ) tour++;
    }
    return basis.rows.slice();
  });
}
