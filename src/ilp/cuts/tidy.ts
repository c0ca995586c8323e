// Turns a valid inequality on the variables into a cut that is fit for the simplex method: its errors settled, its
// tiny coefficients dropped, its large ones tightened, and whole if it can be.
import type { Box } from "../../lp/rough-model.ts";
import { tameAbove, ULP, up } from "../../lp/rounding.ts";
import type { Cut, Target } from "./cut.ts";
import type { SafeSum } from "./safe-sum.ts";

/** Coefficients below this share of the largest are dropped. */
const LEAST_SHARE = 1e-6;
const LARGEST_WHOLE = 2000;

interface Draft {
  readonly columns: number[];
  readonly values: number[];
  limit: number;
}

const largestOf = (values: readonly number[]): number => values.reduce((most, x) => Math.max(most, Math.abs(x)), 0);

/**
 * If the left side can pass the limit by at most `excess`, a step of one integer variable from its worst bound
 * satisfies the cut once its coefficient is that large. So a larger one is cut down to it.
 */
function tighten(draft: Draft, { root, isInteger }: Target): void {
  const { columns, values } = draft;
  const worst = (k: number): number => (values[k] > 0 ? root.upper[columns[k]] : root.lower[columns[k]]);
  let excess = -draft.limit;
  let size = Math.abs(excess);
  for (let k = 0; k < columns.length; k++) {
    excess += values[k] * worst(k);
    size += Math.abs(values[k] * worst(k));
  }
  excess += (columns.length + 2) * ULP * size;
  for (let k = 0; k < columns.length && excess > 1e-6; k++) {
    if (!isInteger[columns[k]] || Math.abs(values[k]) <= 1.001 * excess) continue;
    const tightened = Math.sign(values[k]) * excess;
    const change = (tightened - values[k]) * worst(k);
    const error = 3 * ULP * (Math.abs(change) + Math.abs(draft.limit));
    draft.limit += change + error;
    values[k] = tightened;
  }
}

/** A factor that makes all values nearly whole and none large, or 0. */
function wholeFactor(values: readonly number[]): number {
  const largest = largestOf(values);
  let factor = 1 / values.reduce((least, x) => Math.min(least, Math.abs(x)), Infinity);
  for (const value of values) {
    // The denominators of the continued fraction.
    let [rest, before, denominator] = [Math.abs(value * factor), 0, 1];
    while (Math.abs(value * factor * denominator - Math.round(value * factor * denominator)) > 1e-8) {
      rest = 1 / (rest - Math.floor(rest));
      [before, denominator] = [denominator, before + denominator * Math.floor(rest)];
      if (!(factor * denominator * largest <= LARGEST_WHOLE)) return 0;
    }
    factor *= denominator;
  }
  return factor * largest <= LARGEST_WHOLE ? factor : 0;
}

/** For a cut on integer variables: rounds a multiple of it, at the expense of the limit, and then rounds the limit down. */
function makeWhole(draft: Draft, { lower, upper }: Box): boolean {
  const { columns, values } = draft;
  const factor = wholeFactor(values);
  if (factor === 0) return false;
  let loss = 0;
  for (let k = 0; k < columns.length; k++) {
    const scaled = values[k] * factor;
    const rise = Math.round(scaled) - scaled;
    const [low, high, error] = [lower[columns[k]], upper[columns[k]], ULP * Math.abs(scaled)];
    const reach = rise > error ? high : rise < -error ? -low : Math.max(high, -low);
    loss += (Math.abs(rise) + error) * Math.max(0, reach);
  }
  if (!(loss < 1e-3)) return false;
  draft.limit = Math.floor(up(up(draft.limit * factor) + 2 * loss));
  for (let k = 0; k < values.length; k++) values[k] = Math.round(values[k] * factor);
  return true;
}

/** Nothing if the cut would be longer than `longest`, or an error cannot be settled. */
export function tidied(sum: SafeSum, target: Target, longest: number): Cut | undefined {
  const { root, isInteger } = target;
  let largest = 0;
  for (let k = 0; k < sum.count; k++) {
    const j = sum.places[k];
    if (root.lower[j] < root.upper[j]) largest = Math.max(largest, Math.abs(sum.values[j]));
  }
  if (!(largest > 1e-9 && largest < 1e15)) return undefined;
  const [columns, values]: number[][] = [[], []];
  for (let k = 0; k < sum.count; k++) {
    const j = sum.places[k];
    const isFixed = root.lower[j] === root.upper[j];
    const value = sum.settle(j, root.lower[j], root.upper[j], isFixed ? Infinity : LEAST_SHARE * largest);
    if (value === 0) continue;
    if (columns.push(j) > longest) return undefined;
    values.push(value);
  }
  const draft = { columns, values, limit: sum.limit };
  if (!(Math.abs(draft.limit) < 1e9 * largest)) return undefined;
  tighten(draft, target);
  const isWhole = columns.every((j) => isInteger[j]) && makeWhole(draft, root);
  const scale = 2 ** -Math.round(Math.log2(largestOf(values)));
  let squares = 0;
  for (let k = 0; k < values.length; k++) {
    values[k] *= scale;
    squares += values[k] * values[k];
  }
  const limit = tameAbove(draft.limit * scale);
  return { columns, values, limit, unit: isWhole ? scale : 0, norm: Math.sqrt(squares), age: 0 };
}
