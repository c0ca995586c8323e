// Solves an equation for one of its variables. Multiples of it clear that variable from all other rows, which changes
// no point, and the variable is then a slack. This pays when the equation goes too: if it has two variables, it becomes
// the other's bounds; and if the variable's bounds follow from its rows, nothing is left of it.
import { multiply, negate } from "../../exact/arithmetic.ts";
import { abs, gcd, max } from "../../exact/integer.ts";
import type { Exact } from "../../exact/rational.ts";
import { isHeldBy } from "./activity.ts";
import { type Column, type Draft, type Entry, isEquation, type Row } from "./draft.ts";
import { onRows, type Rule } from "./rule.ts";
import { costScaleAfter, isSolvable, removeSingleton } from "./singletons.ts";
import { normalise } from "./tidy.ts";

/** A substitution may add this many nonzeros. */
const MOST_FILL = 4;
/** Rows may grow to entries of this size, which doubles hold with room to spare. */
const LARGEST_ENTRY = 1n << 48n;
/** A pivot that is this much smaller than its row would make the rows hard for a simplex in doubles. */
const WORST_RATIO = 1000n;

function largestOf(draft: Draft, { entries }: Row): bigint {
  draft.spend(entries.length);
  let largest = 0n;
  for (const { value } of entries) largest = max(largest, abs(value));
  return largest;
}

/** The coprime [p, q] with p > 0 for which p · (target's row) + q · (pivot's row) lacks their column. */
function multipliers(draft: Draft, pivot: bigint, target: bigint): [bigint, bigint] {
  const common = gcd(pivot, target, draft.run) * (pivot < 0n ? -1n : 1n);
  return [pivot / common, -target / common];
}

function keepsRowsShort(draft: Draft, pivot: Entry): boolean {
  const own = largestOf(draft, pivot.row);
  if (pivot.column.entries.length > 1 && own > WORST_RATIO * abs(pivot.value)) return false;
  return pivot.column.entries.every(({ row, value }) => {
    if (row === pivot.row) return true;
    const [p, q] = multipliers(draft, pivot.value, value);
    return (p === 1n || p * largestOf(draft, row) <= LARGEST_ENTRY) && abs(q) * own <= max(LARGEST_ENTRY, abs(value));
  });
}

/** target += factor · equation. */
function addEquation(draft: Draft, target: Row, factor: bigint, equation: Row): void {
  for (const { column, value } of equation.entries) {
    // The shorter of the two lists is searched.
    const list = column.entries.length < target.entries.length ? column.entries : target.entries;
    const own = list.find((entry) => entry.row === target && entry.column === column);
    draft.run.spend(100 + 3 * list.length);
    if (!own) draft.link(target, column, factor * value);
    else {
      own.value += factor * value;
      if (own.value === 0n) draft.unlink(own);
    }
  }
  draft.shift(target, 1n, negate(multiply(factor, equation.min as Exact)));
  draft.touch(target);
}

function substitute(draft: Draft, pivot: Entry): void {
  for (const { row, value } of [...pivot.column.entries]) {
    if (row === pivot.row) continue;
    const [p, q] = multipliers(draft, pivot.value, value);
    draft.scale(row, p);
    addEquation(draft, row, q, pivot.row);
    normalise(draft, row);
  }
  removeSingleton(draft, pivot.column);
}

const fillOf = ({ row, column }: Entry): number => (row.entries.length - 2) * (column.entries.length - 2) - 2;

function isImpliedFree(draft: Draft, { entries }: Column): boolean {
  draft.spend(6 * entries.length);
  return [false, true].every((rises) => entries.some((entry) => isHeldBy(draft, entry, rises)));
}

export const substitutions: Rule = onRows((draft, row) => {
  if (!isEquation(row) || row.entries.length < 2) return;
  normalise(draft, row);
  const isPair = row.entries.length === 2;
  draft.run.spend(10 * row.entries.length);
  const pivot = row.entries
    .filter((entry) => isSolvable(entry) && fillOf(entry) <= MOST_FILL)
    .sort((a, b) => a.column.entries.length - b.column.entries.length)
    .find(
      (entry) =>
        (isPair || isImpliedFree(draft, entry.column)) &&
        costScaleAfter(draft, entry) !== undefined &&
        keepsRowsShort(draft, entry),
    );
  if (!pivot) return;
  // Its rows and the other variables' bounds keep it within these.
  if (!isPair) [pivot.column.lower, pivot.column.upper] = [null, null];
  substitute(draft, pivot);
});
