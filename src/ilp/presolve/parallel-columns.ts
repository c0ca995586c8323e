// Two variables whose columns and costs are in one ratio f act only through x + f·y. That sum takes the place of x,
// provided that the range of x fills the gaps between the multiples of f, so that it takes every value within its bounds.
import { add, divide, isNegative, multiply, negate, subtract } from "../../exact/arithmetic.ts";
import { denominatorOf, type Exact, exact } from "../../exact/rational.ts";
import { type End, higherEnd, isBelow, isSame, lowerEnd } from "../terms.ts";
import type { Column, Draft } from "./draft.ts";
import { hashOf } from "./hash.ts";
import type { Rule } from "./rule.ts";
import { chosen } from "./settle.ts";

/** The f with other = f · kept, if there is one. */
function factorOf(kept: Column, other: Column): Exact | undefined {
  if (kept.entries.length !== other.entries.length) return undefined;
  for (const entry of kept.entries) entry.row.mark = entry;
  const [first] = other.entries;
  const bottom = first.row.mark?.value ?? 0n;
  const isMultiple = other.entries.every(
    ({ row, value }) => row.mark && row.mark.value * first.value === bottom * value,
  );
  for (const { row } of kept.entries) row.mark = undefined;
  return isMultiple ? exact(first.value, bottom) : undefined;
}

function fillsGaps({ lower, upper, isInteger }: Column, other: Column, factor: Exact): boolean {
  if (!other.isInteger) return !isInteger;
  if (isInteger && denominatorOf(factor) !== 1n) return false;
  const gap = isNegative(factor) ? negate(factor) : factor;
  return lower === null || upper === null || !isBelow(add(subtract(upper, lower), isInteger ? 1n : 0n), gap);
}

function absorb(draft: Draft, kept: Column, other: Column, factor: Exact): void {
  const { index, lower, upper } = kept;
  const { index: otherIndex, lower: otherLower, upper: otherUpper, isInteger } = other;
  const turns = isNegative(factor);
  draft.undo.push((x) => {
    const sum = x[index];
    const leaving = (end: End): End => (end === null ? null : divide(subtract(sum, end), factor));
    const [low, high] = turns ? [leaving(lower), leaving(upper)] : [leaving(upper), leaving(lower)];
    x[otherIndex] = chosen(higherEnd(low, otherLower), lowerEnd(high, otherUpper), isInteger);
    x[index] = subtract(sum, multiply(factor, x[otherIndex]));
  });
  const plus = (own: End, end: End): End => (own === null || end === null ? null : add(own, multiply(factor, end)));
  kept.lower = kept.impliedLower = plus(lower, turns ? otherUpper : otherLower);
  kept.upper = kept.impliedUpper = plus(upper, turns ? otherLower : otherUpper);
  draft.dropColumn(other);
  draft.touchColumn(kept);
}

/** Says whether the second column has gone into the first. */
function merged(draft: Draft, kept: Column, other: Column): boolean {
  draft.spend(2 * other.entries.length + 8);
  const factor = factorOf(kept, other);
  if (factor === undefined || !isSame(other.cost, multiply(factor, kept.cost))) return false;
  if (!fillsGaps(kept, other, factor)) return false;
  absorb(draft, kept, other, factor);
  return true;
}

export const parallelColumns: Rule = (draft) => {
  const byHash = new Map<number, Column>();
  for (const column of draft.columns) {
    if (!column.isLive || column.entries.length === 0) continue;
    draft.spend(column.entries.length + 2);
    const hash = hashOf(column.entries, (entry) => entry.row.index, column.cost);
    const kept = byHash.get(hash);
    if (kept && merged(draft, kept, column)) continue;
    if (kept) merged(draft, column, kept);
    byHash.set(hash, column);
  }
};
