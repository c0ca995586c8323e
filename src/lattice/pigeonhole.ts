// Theorem 3.1, with Corollaries 1 and 2. A coordinate whose image in (group, counters) is zero gives a vector of
// value 1. Failing that, two with the same image up to sign give one of value 2, which is then the least for p ≥ 1.
// With more coordinates than images there must be such a pair; the test needs no such bound, and takes O(n) look-ups.
import { min, mod } from "../exact/integer.ts";
import { isZero, unitRow } from "../matrix/basics.ts";
import type { Search } from "./search.ts";

export function pigeonhole(search: Search): void {
  const { system, dimension, norm, incumbent, run } = search;
  if (search.target) {
    if (search.roundedIsInLattice) search.offer(search.rounded);
    return;
  }
  const seen = new Map<string, number>();
  let pair: bigint[] | undefined;
  for (let j = 0; j < dimension; j++) {
    const image = system.rows.map((row) => row[j]);
    run.spend(300 * (1 + image.length));
    if (isZero(image)) {
      search.offer(unitRow(dimension, j));
      return;
    }
    if (pair) continue;
    const key = image.map((x) => x.toString(16)).join();
    const opposite = image
      .map((x, i) => (system.moduli[i] === 0n ? -x : mod(-x, system.moduli[i])).toString(16))
      .join();
    const other = seen.get(key) ?? seen.get(opposite);
    if (other !== undefined) {
      pair = unitRow(dimension, other);
      pair[j] = seen.has(key) ? -1n : 1n;
    }
    seen.set(key, j);
  }
  if (pair) search.offer(pair);
  if (!norm.isMax) incumbent.raise(min(2n * norm.cost(1n), norm.cost(2n)));
}
