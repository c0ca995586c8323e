// A closest vector for whole p ≥ 3, when the target lies far off the lattice's span or the scales differ widely.
//
// |x|ᵖ is convex in x², so for any a > 0 it is at least (p/2)·aᵖ⁻²x² − (p/2 − 1)·aᵖ. Gaps of value at most K thus lie
// in the ellipsoid p·Σ aᵢᵖ⁻²xᵢ² ≤ 2K + (p − 2)·Σ aᵢᵖ, which touches the ℓp ball at a. With a at the best gaps that
// Newton's method finds, it holds few lattice points. If it still holds many, each lattice hyperplane that crosses it
// is searched in the same way, with an ellipsoid of its own.

import { walkBall } from "../../basis/ball.ts";
import { Gram } from "../../basis/gram.ts";
import { expectedNodes } from "../../basis/reduce.ts";
import { abs, log2, max } from "../../exact/integer.ts";
import { addMultiple, combine, difference, type Row, type Rows } from "../../matrix/basics.ts";
import type { Search } from "../search.ts";

/** A walk of this many nodes costs about as much as fitting a new ellipsoid. */
const FEW_NODES = 300;

/** Searches the gaps start + (the lattice of the rows), and offers each that may improve on the incumbent. */
export function tangentSearch(search: Search, rows: Rows, start: Row, offer: (gaps: Row) => void): void {
  const { norm, incumbent, run } = search;
  const p = BigInt(norm.p);
  const basis = rows.map((row) => [...row]);
  let gaps = start;
  let sizes: Row;
  let gram: Gram;
  for (;;) {
    sizes = gaps.map((gap) => max(1n, abs(gap)));
    gram = new Gram(
      basis,
      run,
      sizes.map((size) => size ** (p - 2n)),
    );
    // Newton's step is 1/(p − 1) of the way to the centre of the ellipsoid. Shorter and longer ones are tried too.
    const steps = [p - 1n, 1n, 4n * p].map((part) => {
      const { lambda } = gram.locate(gaps.map((gap) => gap / part));
      return difference(gaps, combine(gram.nearestPlane(lambda, basis.length), basis, run));
    });
    const next = steps.reduce((best, other) => (norm.measure(other) < norm.measure(best) ? other : best), gaps);
    if (next === gaps) break;
    gaps = next;
  }
  offer(gaps);
  const base = (p - 2n) * norm.measure(sizes);
  const radiusSquare = (): bigint => (incumbent.proved ? -1n : (2n * ((incumbent.best?.value ?? 0n) - 1n) + base) / p);
  const target = gaps.map((gap) => -gap);
  const room = radiusSquare() * gram.d[basis.length] - gram.locate(target).outside;
  const isSmall = expectedNodes(gram.profile(), (log2(max(1n, room)) - log2(gram.d[basis.length])) / 2) <= FEW_NODES;
  const leafLevel = isSmall ? 0 : basis.length - 1;
  for (const coefficients of walkBall({ gram, gauge: { radiusSquare }, target, leafLevel }, run)) {
    const moved = combine(coefficients, basis, run);
    addMultiple(moved, gaps, 1n);
    if (leafLevel === 0) offer(moved);
    else tangentSearch(search, basis.slice(0, leafLevel), moved, offer);
  }
}
