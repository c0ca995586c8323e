// Sorts rows or columns into classes that may be multiples of one another. A hash only proposes; the rules compare.
import { ratio } from "../../exact/integer.ts";
import { denominatorOf, type Exact, numeratorOf } from "../../exact/rational.ts";
import type { Entry } from "./draft.ts";

const FLOAT = new Float32Array(1);
const BITS = new Int32Array(FLOAT.buffer);

/** The same for all multiples of a line and its cost, in any order of its entries. `placeOf` numbers the lines that cross it. */
export function hashOf(entries: readonly Entry[], placeOf: (entry: Entry) => number, cost: Exact = 0n): number {
  let first = entries[0];
  for (const entry of entries) if (placeOf(entry) < placeOf(first)) first = entry;
  FLOAT[0] = cost === 0n ? 0 : ratio(numeratorOf(cost), denominatorOf(cost) * first.value);
  let hash = Math.imul(BITS[0], 0x27d4eb2f);
  for (const entry of entries) {
    FLOAT[0] = entry.value === first.value ? 1 : ratio(entry.value, first.value);
    const mixed = Math.imul(BITS[0] ^ Math.imul(placeOf(entry) + 1, 0x9e3779b1), 0x85ebca6b);
    hash = (hash + Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35)) | 0;
  }
  // Keys of 30 bits stay unboxed in a Map.
  return hash >> 2;
}
