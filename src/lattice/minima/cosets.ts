// The least vector outside a subspace, however many shorter ones lie within it. The lattice falls into cosets of its
// part in the subspace. Their projections along the subspace form a lattice, whose points within the body's ball are
// walked, and the least vector of each coset is a closest-vector problem.
import { bitLength, log2, productSteps } from "../../exact/integer.ts";
import {
  combine,
  difference,
  dot,
  identity,
  isZero,
  matrixOf,
  multiply,
  type Row,
  type Rows,
  zeros,
} from "../../matrix/basics.ts";
import { frameOf } from "../../matrix/frame.ts";
import { hermiteTransform } from "../../matrix/hermite.ts";
import { aside } from "../../run/aside.ts";
import { Enumeration } from "../enumeration/method.ts";
import { ofRows } from "../lattice.ts";
import { Methods } from "../methods.ts";
import { type Measure, Norm } from "../norm.ts";
import { Search } from "../search.ts";
import { byTree } from "../tree.ts";

/** By Bareiss's elimination, `scale` times the Gram matrix of the later rows' projections along the first k. */
function projected({ norm, run }: Search<Measure>, rows: Rows, k: number): { form: Rows; scale: bigint } {
  const products = (i: number): bigint[] => {
    run.spend(rows.length * rows[i].length * 50);
    return rows.map((row) => norm.product(rows[i], row));
  };
  let [form, scale] = [matrixOf(rows.length, rows.length, run, products), 1n];
  while (form.length > rows.length - k) {
    const [[pivot, ...top], ...rest] = form;
    form = rest.map(([first, ...row]) => {
      run.spend(3 * row.length * productSteps(bitLength(pivot)));
      return row.map((x, j) => (pivot * x - first * top[j]) / scale);
    });
    scale = pivot;
  }
  return { form, scale };
}

/**
 * Gives a least vector of each coset outside the subspace {x : normals · x = 0} that has one within the level, and a
 * few other vectors. The subspace holds some of the lattice but not all, and the normals are independent on the lattice.
 */
export function eachCoset(
  { search, reduction }: Methods,
  normals: Rows,
  level: () => bigint,
  take: (x: Row) => void,
): void {
  const { norm, dimension, rank, volumeBits, run } = search;
  const rows = reduction.reducedRows();
  const heights = matrixOf(rank, normals.length, run, (i) => normals.map((normal) => dot(normal, rows[i])));
  // The Hermite form of the heights ends in zero rows, so these end in a basis of the part in the subspace.
  const adapted = multiply(hermiteTransform(heights, frameOf(heights, run), run), rows, run);
  const [outer, within] = [adapted.slice(0, normals.length), adapted.slice(normals.length)];
  const { form, scale } = projected(search, [...within, ...outer], within.length);
  const innerBits = Math.min(volumeBits, log2(scale) / 2);
  const unreduced = new Search(ofRows(within, innerBits, run), norm, undefined, run);
  const inner = ofRows(new Methods(unreduced, "enumeration").reduction.reducedRows(), innerBits, run);
  const shadowBits = volumeBits - innerBits + (outer.length * log2(scale)) / 2;
  const shadow = new Search(ofRows(identity(outer.length, run), shadowBits, run), new Norm(2n, form), undefined, run);
  byTree(shadow, new Enumeration(shadow)).walk({
    // A projection is no longer than its vector.
    level: () => (level() < 0n ? -1n : scale * norm.enclosingSquare(level(), dimension)),
    take(coefficients) {
      if (isZero(coefficients)) return;
      const point = combine(coefficients, outer, run);
      const coset = new Search(inner, norm, { point, spacing: 1n }, run);
      // Zero stands in for a vector just past the level, so that no work goes into a coset that has none within it.
      coset.incumbent.offer(level() + 1n, { vector: zeros(dimension), certificate: () => ({}) });
      take(
        difference(
          aside(run, () => new Methods(coset, "enumeration").best()),
          point,
        ),
      );
    },
  });
}
