// The bounds that a row puts on each variable, given the bounds of the others. Those of an integer join the model.
// Those of a continuous variable would only add corners to the relaxation, so they are kept aside for other rules.
import { multiply, subtract } from "../../exact/arithmetic.ts";
import { denominatorOf, type Exact, exact, rational } from "../../exact/rational.ts";
import { ceilOf, type End, floorOf, isBelow } from "../terms.ts";
import { type Extreme, impliedActivityOf, reaching } from "./activity.ts";
import { type Column, type Draft, type Row, Verdict } from "./draft.ts";
import { onRows, type Rule } from "./rule.ts";

/** Rows can push one another's bounds for ever, by small steps. After this many, only a fixing counts. */
const MOST_MOVES = 12;
/** An implied bound with a larger denominator is rounded outwards to this one. */
const GRID = 1_000_000n;
/** A first bound that is larger than this says little, and would spoil the scaling. */
const LARGEST_NEW_BOUND = 1e9;
/** The share of its range that the bound of a continuous variable must gain. */
const LEAST_GAIN = 0.01;

const guide = (x: Exact): number => rational(x).toNumber();

function isWorthwhile(column: Column, bound: Exact, old: End, opposite: End): boolean {
  if (column.moves >= MOST_MOVES) return false;
  // A free integer stays free, since the group method takes it out together with a row.
  if (column.isInteger && old === null && opposite === null) return false;
  if (old === null) return Math.abs(guide(bound)) < LARGEST_NEW_BOUND;
  return (
    column.isInteger || Math.abs(guide(old) - guide(bound)) > LEAST_GAIN * Math.abs(guide(old) - guide(opposite ?? 0n))
  );
}

function tighten(draft: Draft, column: Column, given: Exact, isUpper: boolean): void {
  const [old, opposite] = isUpper
    ? [column.impliedUpper, column.impliedLower]
    : [column.impliedLower, column.impliedUpper];
  const isInside = (x: Exact, end: End): boolean => end === null || (isUpper ? isBelow(x, end) : isBelow(end, x));
  let bound = column.isInteger ? (isUpper ? floorOf : ceilOf)(given) : given;
  const closes = opposite !== null && !isInside(opposite, bound);
  if (!closes && denominatorOf(bound) > GRID) bound = exact((isUpper ? ceilOf : floorOf)(multiply(bound, GRID)), GRID);
  if (!isInside(bound, old) || !(closes || isWorthwhile(column, bound, old, opposite))) return;
  column.moves++;
  const [low, high] = isUpper ? [null, bound] : [bound, null];
  if (column.isInteger) draft.narrow(column, low, high);
  else draft.imply(column, low, high);
}

/** The bounds that follow from one limit. They are all found before any is set, since a fixing changes the row. */
function propagateLimit(draft: Draft, row: Row, limit: Exact, extreme: Extreme, isMax: boolean): void {
  const slack = isMax ? subtract(limit, extreme.sum) : subtract(extreme.sum, limit);
  if (extreme.open === 0 && isBelow(slack, 0n)) throw new Verdict("infeasible");
  if (extreme.open > 1) return;
  const found: [Column, Exact, boolean][] = [];
  for (const { column, value } of row.entries) {
    const { impliedLower: lower, impliedUpper: upper } = column;
    const isUpper = value > 0n === isMax;
    if (extreme.open === 0 && typeof lower === "bigint" && typeof upper === "bigint") {
      if (!isBelow(slack, (value > 0n ? value : -value) * (upper - lower))) continue;
    }
    const bound = reaching(limit, extreme, value, isUpper ? lower : upper);
    if (bound !== null) found.push([column, bound, isUpper]);
  }
  draft.spend(row.entries.length + 8 * found.length);
  for (const [column, bound, isUpper] of found) tighten(draft, column, bound, isUpper);
}

export const propagation: Rule = onRows((draft, row) => {
  if (row.max !== null) propagateLimit(draft, row, row.max, impliedActivityOf(draft, row).least, true);
  if (row.min !== null) propagateLimit(draft, row, row.min, impliedActivityOf(draft, row).most, false);
});
