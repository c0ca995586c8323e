// Theorem 3.1, with Corollaries 1 and 2. A coordinate whose image in (group, counters) is zero gives a vector of
// value 1. Failing that, two with the same image up to sign give one of value 2, which is then the least for p ≥ 1.
// With more coordinates than images there must be such a pair; the test needs no such bound, and takes one look-up each.
import { min } from "../exact/integer.ts";
import { exactly, fitsDouble } from "../exact/machine.ts";
import type { System } from "../group/find.ts";
import { isZero, type Row, range, unitRow } from "../matrix/basics.ts";
import { imageOf } from "../matrix/quotient.ts";
import type { Search } from "./search.ts";
import { roundedTarget } from "./shifts.ts";

/** The sign that puts column j of the system before its opposite in lexicographic order; 0 if the column is zero. */
function signOf({ rows, moduli }: System, j: number): bigint {
  let sign = 0n;
  for (let i = 0; i < rows.length; i++) {
    const x = rows[i][j];
    if (x === 0n) continue;
    if (x !== moduli[i] - x) return x < moduli[i] - x ? 1n : -1n;
    sign = 1n;
  }
  return sign;
}

/** Equal for two columns exactly if their images are, once each has its sign. */
function keyOf({ rows, moduli }: System, j: number, sign: bigint): number | string {
  const entry = (row: Row, i: number): bigint => (sign > 0n || row[j] === 0n ? row[j] : moduli[i] - row[j]);
  const only = rows.length === 1 ? entry(rows[0], 0) : undefined;
  if (only !== undefined && fitsDouble(only)) return exactly(only);
  return rows.map((row, i) => entry(row, i).toString(32)).join();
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
  run.spend(dimension * (1 + system.rows.length) * 80);
  const signs = range(dimension).map((j) => signOf(system, j));
  if (signs.includes(0n)) {
    search.offer(unitRow(dimension, signs.indexOf(0n)));
    return;
  }
  const seen = new Map<number | string, number>();
  for (let j = 0; j < dimension; j++) {
    const key = keyOf(system, j, signs[j]);
    const first = seen.get(key);
    if (first !== undefined) {
      search.offer(unitRow(dimension, first).with(j, -signs[first] * signs[j]));
      break;
    }
    seen.set(key, j);
  }
  if (!norm.isMax) incumbent.raise(min(2n * norm.cost(1n), norm.cost(2n)));
}
