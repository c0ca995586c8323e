// A pure integer program as a dense matrix of integers.
import { ceilDiv, floorDiv } from "../exact/integer.ts";
import { commonDenominator, denominatorOf, type Exact, numeratorOf, Rational, scaled } from "../exact/rational.ts";
import { type Bound, higher, isCrossed, lesser, type Program } from "../lp/program.ts";
import { content, type Row } from "../matrix/basics.ts";
import type { CheckedProgram } from "../model/program/check.ts";
import { denseTerms } from "../model/program/region.ts";
import type { Run } from "../run/run.ts";

/** The bounds on an integer v, when low ≤ v · top/bottom ≤ high. */
function rounded(low: Exact | null, high: Exact | null, top: bigint, bottom: bigint): [Bound, Bound] {
  if (top < 0n) {
    const [from, to] = rounded(low, high, -top, bottom);
    return [to === null ? null : -to, from === null ? null : -from];
  }
  const round = (limit: Exact | null, divide: typeof ceilDiv): Bound =>
    limit === null ? null : divide(numeratorOf(limit) * bottom, denominatorOf(limit) * top);
  return [round(low, ceilDiv), round(high, floorDiv)];
}

/**
 * Scales rows to coprime integers and rounds their limits. Parallel rows become one, and a row on one variable becomes
 * its bounds. The caller's objective, less its constant, is `unit` times the cost. No program means no point.
 */
export function integerProgram(given: CheckedProgram, run: Run): { program: Program | undefined; unit: Rational } {
  const denominator = commonDenominator([given.objective], run);
  const objective = scaled(given.objective, denominator, run);
  const divisor = (content(objective, run) || 1n) * given.sense;
  const unit = new Rational(divisor, denominator);
  const limits = given.lower.map((low, j) => rounded(low, given.upper[j], 1n, 1n));
  const rows: Row[] = [];
  const places = new Map<string, number>();
  for (const { min: low, max: high, ...terms } of given.rows) {
    const coefficients = denseTerms(terms, objective.length);
    const scale = commonDenominator([coefficients], run);
    const whole = scaled(coefficients, scale, run);
    const first = whole.findIndex((x) => x !== 0n);
    run.spend(150 * whole.length);
    if (first < 0) {
      if (numeratorOf(low ?? 0n) > 0n || numeratorOf(high ?? 0n) < 0n) return { program: undefined, unit };
      continue;
    }
    const common = content(whole, run) * (whole[first] < 0n ? -1n : 1n);
    const row = common === 1n ? whole : whole.map((x) => x / common);
    let place = first;
    if (row.findLastIndex((x) => x !== 0n) !== first) {
      const key = given.rows.length === 1 ? "" : row.map((x) => (x === 0n ? "" : x.toString(16))).join();
      place = places.get(key) ?? limits.length;
      if (place === limits.length) {
        places.set(key, place);
        limits.push([null, null]);
        rows.push(row);
      }
    }
    const [from, to] = rounded(low, high, common, scale);
    limits[place] = [higher(limits[place][0], from), lesser(limits[place][1], to)];
  }
  const program = {
    cost: objective.map((c) => c / divisor),
    rows,
    lower: limits.map(([low]) => low),
    upper: limits.map(([, high]) => high),
  };
  return { program: isCrossed(program) ? undefined : program, unit };
}
