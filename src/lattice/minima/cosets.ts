// The least vector outside a subspace, however many shorter ones lie within it. The lattice falls into cosets of its
// part in the subspace. Their projections along the subspace form a lattice, whose points within the body's ball are
// walked, and the least vector of each coset is a closest-vector problem.
import { bitLength, log2, productSteps } from "../../exact/integer.ts";
import {
  combine,
  difference,
  identity,
  isZero,
  matrixOf,
  multiply,
  primitive,
  type Row,
  type Rows,
  transpose,
  zeros,
} from "../../matrix/basics.ts";
import { frameOf } from "../../matrix/frame.ts";
import { hermiteTransform } from "../../matrix/hermite.ts";
import { aside } from "../../run/aside.ts";
import type { Run } from "../../run/run.ts";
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

/** A basis of the lattice's part in the subspace, and rows that complete it to one of the whole. */
function adapted(rows: Rows, normals: Rows, run: Run): [within: Rows, outer: Rows] {
  const short = normals.map((normal) => primitive(normal, run));
  const heights = multiply(rows, transpose(short, run), run);
  const outer = rows.filter((_, i) => !isZero(heights[i]));
  if (outer.length === normals.length) return [rows.filter((_, i) => isZero(heights[i])), outer];
  // The Hermite form of the heights ends in zero rows.
  const mixed = multiply(hermiteTransform(heights, frameOf(heights, run), run), rows, run);
  return [mixed.slice(normals.length), mixed.slice(0, normals.length)];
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
  const { norm, dimension, volumeBits, run } = search;
  const [within, outer] = adapted(reduction.reducedRows(), normals, run);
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
