// Finite bounds for the variables that propagation leaves with one end open, since a basic one defeats the safe bound.
// One linear program pushes them all towards their open ends. Its multipliers give an inequality
//   0 ≥ bound + Σ slopeⱼ · (the distance of xⱼ from its finite end),
// with slopes near 1 or more, and so a limit on each distance. If the region has no end, it finds nothing.
import { tameAbove, up, WHOLE_LIMIT } from "../../../lp/rounding.ts";
import { SafeBound } from "../../../lp/safe-bound.ts";
import { DualSimplex } from "../../../lp/simplex/dual.ts";
import type { Run } from "../../../run/run.ts";
import { type Domain, LARGEST_BOUND } from "./domain.ts";

/** The domain is at its root. False if no point of interest is left. */
export function enclose(domain: Domain, run: Run): boolean {
  const { lower, upper, isInteger } = domain;
  const cost = lower.map((low, j) => (low === -Infinity ? 1 : 0) - (upper[j] === Infinity ? 1 : 0));
  if (cost.every((c) => c === 0)) return true;
  const lp = domain.asRows();
  const [simplex, safe] = [new DualSimplex(lp, cost, run), new SafeBound(cost.length)];
  if (simplex.solve(domain) !== "optimal") return true;
  const gap = -safe.bound(lp, undefined, simplex.multipliers(), domain);
  if (gap < 0) return false;
  for (let j = 0; j < cost.length; j++) {
    const sign = -cost[j];
    const slope = sign * safe.slope(j);
    if (!(slope > 0)) continue;
    const far = tameAbove(up(sign * (sign > 0 ? lower[j] : upper[j]) + up(gap / slope)));
    if (!(Math.abs(far) <= (isInteger[j] ? WHOLE_LIMIT : LARGEST_BOUND))) continue;
    domain.impose(2 * j + (sign > 0 ? 1 : 0), sign * (isInteger[j] ? Math.floor(far) : far) + 0);
  }
  return true;
}
