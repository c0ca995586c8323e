// A closest vector in ℓ₁ or ℓ∞ as an integer program. When the target lies far off the lattice's span, or the scales
// differ widely, the Euclidean ball around the norm's holds a vast number of lattice points. Branching on the norm's
// own facets does not mind that.

import type { Gram } from "../../basis/gram.ts";
import { Brancher } from "../../ilp/branch/method.ts";
import { type Row, range, transpose } from "../../matrix/basics.ts";
import type { Search } from "../search.ts";

/** Minimises Σ z with −z ≤ t · rows − target ≤ z, with one z for each coordinate, or in ℓ∞ one for all. */
export function linearSearch(
  search: Search,
  target: Row,
  { rows }: Gram,
  offer: (coefficients: Row) => void,
): Brancher {
  const { incumbent, norm, dimension, run } = search;
  const sizes = range(norm.isMax ? 1 : dimension);
  const constraints = [1n, -1n].flatMap((sign) =>
    transpose(rows, run).map((column, i) => ({
      row: [...column.map((x) => sign * x), ...sizes.map((k) => (norm.isMax || k === i ? -1n : 0n))],
      limit: sign * target[i],
    })),
  );
  const cost = [...rows.map(() => 0n), ...sizes.map(() => 1n)];
  const program = {
    cost,
    rows: constraints.map(({ row }) => row),
    lower: [...cost, ...constraints].map(() => null),
    upper: [...cost.map(() => null), ...constraints.map(({ limit }) => limit)],
  };
  const goal = {
    isOver: () => incumbent.proved,
    best: () => incumbent.best?.value,
    lower: () => incumbent.lower,
    offer: (x: Row) => offer(x.slice(0, rows.length)),
    raise: (value: bigint) => incumbent.raise(value),
  };
  return new Brancher(program, true, goal, run);
}
