// Dominated columns (Gamrath, Koch, Martin, Miltenberger and Weninger, 2015). Let x cost no more than y, and let a unit
// that goes from y to x move no row towards a limit. Any point can then trade y for x until y is at its lower bound or
// x at its upper. If the second cannot happen, or lets y fall to its lower bound in any case, y is fixed there.
import { add, isNegative, multiply, subtract } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import { isBelow } from "../terms.ts";
import { activityOf } from "./activity.ts";
import type { Column, Draft, Entry, Row } from "./draft.ts";
import type { Rule } from "./rule.ts";

/**
 * The pairs that a pass may look at: at first, for each nonzero, and for each variable that it fixes. Most are told
 * apart by their signatures, in a few steps.
 */
const [FIRST_PAIRS, PAIRS_PER_NONZERO, PAIRS_PER_FIXING] = [1e5, 5, 5000];

const isStopped = (row: Row, change: bigint): boolean => change !== 0n && (change > 0n ? row.max : row.min) !== null;

/** One bit for each class of rows that stop a variable as it rises, or falls. */
function signatureOf({ entries }: Column, rises: boolean): number {
  let bits = 0;
  for (const { row, value } of entries) if ((value > 0n === rises ? row.max : row.min) !== null) bits |= 1 << row.index;
  return bits;
}

/** The rows of y are marked with its entries. Gives the entries of x in those rows, if x dominates y. */
function sharedIfDominant(x: Column, y: Column): Map<Row, bigint> | undefined {
  if (x.entries.some(({ row, value }) => isStopped(row, value - (row.mark?.value ?? 0n)))) return undefined;
  const shared = new Map(x.entries.filter(({ row }) => row.mark).map(({ row, value }) => [row, value]));
  return y.entries.every(({ row, value }) => shared.has(row) || !isStopped(row, -value)) ? shared : undefined;
}

/**
 * With x at its upper bound and y at its lower, the room that is left at the row's limit on the side of `isMax`, when
 * the other variables are at their least or their most. Nothing if that has no end.
 */
function roomAt(
  draft: Draft,
  { row, column: y, value }: Entry,
  x: Column,
  ofX: bigint,
  isMax: boolean,
  isMost: boolean,
): Exact | undefined {
  const limit = isMax ? row.max : row.min;
  if (limit === null) return undefined;
  let { sum, open } = activityOf(draft, row)[isMost ? "most" : "least"];
  for (const [column, a, at] of [
    [x, ofX, x.upper as Exact],
    [y, value, y.lower as Exact],
  ] as const) {
    const end = a === 0n ? 0n : a > 0n === isMost ? column.upper : column.lower;
    if (end === null) open--;
    sum = add(sum, multiply(a, subtract(at, end ?? 0n)));
  }
  draft.spend(10);
  return open > 0 ? undefined : isMax ? subtract(limit, sum) : subtract(sum, limit);
}

function letsFall(draft: Draft, x: Column, y: Column, shared: Map<Row, bigint>): boolean {
  if (x.upper === null) return true;
  const room = (entry: Entry, isMax: boolean, isMost: boolean): Exact | undefined =>
    roomAt(draft, entry, x, shared.get(entry.row) ?? 0n, isMax, isMost);
  const holdsDown = (entry: Entry): boolean => {
    const left = shared.has(entry.row) ? room(entry, entry.value > 0n, entry.value < 0n) : undefined;
    if (left === undefined) return false;
    return y.isInteger ? isBelow(left, entry.value > 0n ? entry.value : -entry.value) : !isBelow(0n, left);
  };
  const allowsFall = (entry: Entry): boolean =>
    !isStopped(entry.row, -entry.value) || !isNegative(room(entry, entry.value < 0n, entry.value < 0n) ?? -1n);
  return y.entries.some(holdsDown) || (!isNegative(y.cost) && y.entries.every(allowsFall));
}

/** The shortest row that stops y from falling, as whatever dominates y is in all of them. Failing that, its shortest. */
function rowToSearch({ entries }: Column): Row {
  const stopping = entries.filter(({ row, value }) => isStopped(row, -value));
  const among = stopping.length > 0 ? stopping : entries;
  return among.reduce((best, entry) => (entry.row.entries.length < best.row.entries.length ? entry : best)).row;
}

export const dominatedColumns: Rule = (draft, { since, isSpent }) => {
  const [rising, falling] = [new Int32Array(draft.width), new Int32Array(draft.width)];
  let pairs = FIRST_PAIRS;
  for (const column of draft.columns) {
    draft.spend(column.entries.length);
    rising[column.index] = signatureOf(column, true);
    falling[column.index] = signatureOf(column, false);
    pairs += PAIRS_PER_NONZERO * column.entries.length;
  }
  const dominates = (x: Column, y: Column): boolean => {
    if ((rising[x.index] & ~rising[y.index]) !== 0 || (falling[y.index] & ~falling[x.index]) !== 0) return false;
    pairs -= 4;
    // The trade must keep integers whole. A continuous x with no end takes all of y at once.
    const isTradable = x.isInteger === y.isInteger || (y.isInteger && x.upper === null);
    if (x === y || !isTradable || isBelow(y.cost, x.cost)) return false;
    draft.spend(x.entries.length);
    pairs -= 4 * x.entries.length;
    const shared = sharedIfDominant(x, y);
    if (shared) pairs -= 100;
    return shared !== undefined && letsFall(draft, x, y, shared);
  };
  for (const y of draft.columns) {
    if (pairs < 0 || isSpent()) return;
    if (y.entries.length === 0 || y.lower === null || !y.entries.some(({ row }) => row.changed > since)) continue;
    const { entries } = rowToSearch(y);
    pairs -= entries.length;
    draft.run.spend(5 * entries.length + 50 * y.entries.length);
    for (const entry of y.entries) entry.row.mark = entry;
    const isDominated = entries.some(({ column: x }) => dominates(x, y));
    for (const { row } of y.entries) row.mark = undefined;
    if (!isDominated) continue;
    draft.narrow(y, null, y.lower);
    pairs += PAIRS_PER_FIXING;
  }
};
