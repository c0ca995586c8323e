// The proof of a best vector on one tree, as numbered pieces. Piece i takes every so-manieth subtree from the i-th on,
// so the pieces are of like size. A tie goes to the lowest piece, and within a piece to the first leaf of its walk.
import type { Tree } from "../../basis/tree.ts";
import { type Gauge, type Subtree, Walker } from "../../basis/walker.ts";
import { combine, difference, isZero, type Row, type Rows } from "../../matrix/basics.ts";
import type { Task } from "../../run/share.ts";
import { Norm, type PlainNorm } from "../norm.ts";

export interface Proof {
  readonly tree: Tree;
  readonly subtrees: readonly Subtree[];
  readonly pieces: number;
  /** The gaps of a leaf are its coefficients · rows − target. */
  readonly rows: Rows;
  readonly target: Row | undefined;
  readonly norm: PlainNorm;
}

/** The best leaf so far. The piece −1 stands for the vector that was known before the walk. */
export interface Best {
  readonly value: bigint;
  readonly piece: number;
  readonly coefficients: Row;
}

/** The body of the vectors of at most the value `level()`. */
export function gaugeOf(norm: Norm, dimension: number, level: () => bigint): Gauge {
  let known = { value: -1n, square: -1n };
  return {
    radiusSquare() {
      const value = level();
      if (value !== known.value) known = { value, square: norm.enclosingSquare(value, dimension) };
      return known.square;
    },
    shape: norm.isEuclidean
      ? undefined
      : { kind: norm.isMax ? "cube" : "power", p: norm.p, boundBits: () => norm.lengthBits(level()) },
  };
}

export const bestLeafTask: Task<Proof, Best> = {
  name: "best leaf",
  open({ tree, subtrees, pieces, rows, target, norm: plain }, run) {
    const norm = Norm.from(plain);
    let best: Best;
    const gauge = gaugeOf(norm, rows[0].length, () => best.value - 1n);
    const walker = new Walker(tree, gauge, true, run);
    return {
      piece(piece, known) {
        best = known;
        const own: Subtree[] = [];
        for (let i = piece; i < subtrees.length; i += pieces) own.push(subtrees[i]);
        for (const coefficients of walker.leaves(own)) {
          if (!target && isZero(coefficients)) continue;
          const vector = combine(coefficients, rows, run);
          const value = norm.measure(target ? difference(vector, target) : vector, run);
          if (value < best.value) best = { value, piece, coefficients };
        }
        return best;
      },
      close: () => walker.close(),
    };
  },
  merge: (a, b) => (a.value < b.value || (a.value === b.value && a.piece <= b.piece) ? a : b),
};
