// Theorem 3.1, with Corollaries 1 and 2. A coordinate whose image in (group, counters) is zero gives a vector of
// value 1. Failing that, two with the same image up to sign give one of value 2, which is then the least for p ≥ 1.
// With more coordinates than images there must be such a pair; the test needs no such bound, and takes a sort.
import { min } from "../exact/integer.ts";
import type { System } from "../group/find.ts";
import { isZero, range, unitRow } from "../matrix/basics.ts";
import { imageOf } from "../matrix/quotient.ts";
import type { Search } from "./search.ts";
import { roundedTarget } from "./shifts.ts";

/** Column j of the system, or its opposite if that comes first in lexicographic order. */
function signedImage({ rows, moduli }: System, j: number): { image: bigint[]; sign: bigint } {
  const image = rows.map((row) => row[j]);
  const opposite = image.map((x, i) => (x === 0n ? x : moduli[i] - x));
  return order(image, opposite) <= 0 ? { image, sign: 1n } : { image: opposite, sign: -1n };
}

function order(a: readonly bigint[], b: readonly bigint[]): number {
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return a[i] < b[i] ? -1 : 1;
  return 0;
}

export function pigeonhole(search: Search): void {
  const { dimension, norm, incumbent, run } = search;
  const system = search.lattice.system?.();
  if (search.target) {
    const rounded = roundedTarget(search);
    incumbent.raise(search.valueOf(rounded));
    if (system && isZero(imageOf(system, rounded))) search.offer(rounded);
    return;
  }
  if (!system) return;
  run.spend(dimension * (1 + system.rows.length) * (50 + 10 * Math.log2(dimension)));
  const columns = range(dimension).map((j) => signedImage(system, j));
  const zero = columns.findIndex(({ image }) => isZero(image));
  if (zero >= 0) {
    search.offer(unitRow(dimension, zero));
    return;
  }
  const sorted = range(dimension).sort((i, j) => order(columns[i].image, columns[j].image));
  // Of all the pairs, the one that is complete first.
  let [first, second] = [0, dimension];
  for (let k = 1; k < dimension; k++) {
    const [i, j] = [sorted[k - 1], sorted[k]];
    if (j < second && order(columns[i].image, columns[j].image) === 0) [first, second] = [i, j];
  }
  if (second < dimension) {
    const pair = unitRow(dimension, first);
    pair[second] = -columns[first].sign * columns[second].sign;
    search.offer(pair);
  }
  if (!norm.isMax) incumbent.raise(min(2n * norm.cost(1n), norm.cost(2n)));
}
