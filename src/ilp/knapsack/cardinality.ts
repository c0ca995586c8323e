// A bound from the number of items (Martello and Toth), which is tight where profit follows weight plus a constant.
// With every move down taken first, a solution is a choice of items. No more fit than of the lightest, and no fewer
// reach a profit than of the best paid. Either limit K joins the profit at a price μ: Σ (profit − μ) + μ K is no less.
import { abs, bitLength, ceilDiv, compare, max, min, productSteps } from "../../exact/integer.ts";
import type { Run } from "../../run/run.ts";
import { byRate, type Knapsack, type Rate } from "./moves.ts";

type Item = Rate & { readonly count: bigint };

/** The relaxation's profit, rounded down, and its numbers of items, rounded down and up. */
function relaxed(items: readonly Item[], capacity: bigint, run: Run): { profit: bigint; counts: [bigint, bigint] } {
  let [profit, total, left] = [0n, 0n, capacity];
  const paying = items.filter((item) => item.profit > 0n);
  for (const { weight, profit: each, count } of byRate(paying, run)) {
    if (count * weight > left) {
      return {
        profit: profit + (left * each) / weight,
        counts: [total + left / weight, total + ceilDiv(left, weight)],
      };
    }
    [profit, total, left] = [profit + count * each, total + count, left - count * weight];
  }
  return { profit, counts: [total, total] };
}

function fewestFor(profit: bigint, items: readonly Item[]): bigint {
  let [total, left] = [0n, profit];
  for (const item of items.toSorted((a, b) => compare(b.profit, a.profit))) {
    if (left <= 0n || item.profit <= 0n) break;
    const times = min(item.count, ceilDiv(left, item.profit));
    [total, left] = [total + times, left - times * item.profit];
  }
  return total;
}

/** No solution with at least the wanted profit has more than this. */
export function cardinalityBound({ ups, downs, room }: Knapsack, wanted: bigint, run: Run): bigint {
  const items: Item[] = [
    ...ups,
    ...downs.map(({ weight, profit, count }) => ({ weight: -weight, profit: -profit, count })),
  ];
  const capacity = downs.reduce((sum, { weight, count }) => sum - count * weight, room);
  const base = downs.reduce((sum, { profit, count }) => sum + count * profit, 0n);
  const dearest = items.reduce((most, { profit }) => max(most, abs(profit)), 0n);
  const steps = 6 * items.length * productSteps(bitLength(dearest * capacity));
  const alike = items.map((item) => ({ ...item, profit: 1n }));
  const [most, fewest] = [relaxed(alike, capacity, run).counts[0], fewestFor(wanted - base, items)];
  let bound = relaxed(items, capacity, run).profit;
  // Every price gives a bound. It is convex in the price, and falls while the relaxation breaks the limit.
  for (let [low, high, price] = [-dearest, dearest, 0n]; low <= high; price = (low + high) / 2n) {
    const priced = items.map((item) => ({ ...item, profit: item.profit - price }));
    const { profit, counts } = relaxed(priced, capacity, run);
    run.spend(steps);
    bound = min(bound, profit + price * (price > 0n ? most : fewest));
    const [tooMany, tooFew] = [counts[1] > (price < 0n ? fewest : most), counts[0] < (price > 0n ? most : fewest)];
    if (!tooMany && !tooFew) break;
    if (tooMany) low = price + 1n;
    else high = price - 1n;
  }
  return base + bound;
}
