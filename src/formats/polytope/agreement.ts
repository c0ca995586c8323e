// Files that give both points and constraints. They are read only if the constraints take nothing away.
import { add, isNegative, multiply } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import type { Inequalities } from "../content.ts";
import type { Source } from "../source.ts";

export const dot = (a: readonly Exact[], x: readonly Exact[]): Exact =>
  a.reduce<Exact>((sum, entry, j) => (entry === 0n ? sum : add(sum, multiply(entry, x[j]))), 0n);

/** Refuses points of which one breaks a constraint. `what` names the two in the words of the format. */
export function checkAgreement(source: Source, points: Exact[][], region: Inequalities, what: string): void {
  const { rows, equations, nonnegative } = region;
  source.checkEntries(points.length * rows.length, 0);
  const isInside = (point: Exact[]): boolean => {
    const lifted = [1n, ...point];
    const holds = (row: Exact[], i: number): boolean =>
      equations.has(i) ? dot(row, lifted) === 0n : !isNegative(dot(row, lifted));
    return rows.every(holds) && !point.some((entry, j) => nonnegative.has(j) && isNegative(entry));
  };
  if (!points.every(isInside)) {
    throw source.error(0, `${what} give different sets, and their intersection is not supported; keep one of them`);
  }
}
