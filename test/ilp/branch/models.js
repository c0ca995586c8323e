// Small random models of the kinds that branch and cut meets, and all their points by brute force.
import { add, multiply, order, subtract } from "../../../src/exact/arithmetic.ts";
import { denominatorOf, exact, numeratorOf } from "../../../src/exact/rational.ts";
import { Tableau } from "../../../src/lp/tableau.ts";
import { Run } from "../../../src/run/run.ts";
import { fill, stream, THRESHOLDS } from "../../support/arbitraries.js";

export function rowOf(dense, min, max) {
  const columns = dense.map((_, j) => j).filter((j) => dense[j] !== 0n);
  return { columns, values: columns.map((j) => dense[j]), min, max };
}

export const valueAt = (values, x) => values.reduce((sum, value, k) => add(sum, multiply(value, x[k])), 0n);
const activity = ({ columns, values }, x) =>
  valueAt(
    values,
    columns.map((j) => x[j]),
  );
const within = (x, low, high) => (low === null || order(low, x) <= 0) && (high === null || order(x, high) <= 0);

export const isPoint = ({ rows, lower, upper, isInteger }, x) =>
  x.every((entry, j) => within(entry, lower[j], upper[j]) && (!isInteger[j] || denominatorOf(entry) === 1n)) &&
  rows.every((row) => within(activity(row, x), row.min, row.max));

/** Rows of all senses that pass near one point. `large` makes some entries, sums and bounds straddle a threshold. */
export function scattered(seed, { integers, continuous = 0, large = false }) {
  const draw = stream(seed);
  const big = (low, high) => BigInt(draw(low, high));
  const huge = () => (large && draw(0, 2) === 0 ? THRESHOLDS[draw(0, 7)] / big(1, 5) + big(-3, 3) : 1n);
  const isInteger = fill(integers + continuous, (j) => j < integers);
  const lower = isInteger.map(() => (draw(0, 3) ? 0n : big(-3, 2) * (draw(0, 5) ? 1n : huge())));
  const upper = lower.map((low, j) => low + (j >= integers ? big(1, 30) : j % 4 === 1 ? big(2, 4) : 1n));
  const centre = lower.map((low, j) => low + big(0, Number(upper[j] - low)));
  const rows = fill(draw(2, 8), () => {
    const [size, density, unit, lean] = [[1, 3, 9, 60][draw(0, 3)], draw(2, 9), huge(), draw(0, 1)];
    const entry = () => big(lean - 1 ? -size : 1, size) * (draw(0, 2) ? unit : 1n) + (unit > 1n ? big(-1, 1) : 0n);
    const dense = centre.map(() => (draw(0, 9) < density ? entry() : 0n));
    const at = valueAt(dense, centre);
    const [low, high] = [at - big(0, size), at + big(0, size) - (draw(0, 15) ? 0n : 2n)];
    const sense = draw(0, 8);
    return sense === 0 ? rowOf(dense, at, at) : rowOf(dense, sense < 5 ? low : null, sense > 3 ? high : null);
  });
  const unit = huge();
  const cost = centre.map((_, j) => (j >= integers && draw(0, 3) === 0 ? 0n : big(-20, 20) * unit + big(-1, 1)));
  const open = (ends, share) => ends.map((end, j) => (j >= integers && draw(0, share) === 0 ? null : end));
  return { cost, rows, lower: open(lower, 6), upper: open(upper, 2), isInteger };
}

/** Flows on a small network, each of which needs its own 0/1 variable. */
export function fixedCharge(seed, arcs) {
  const draw = stream(seed);
  const big = (low, high) => BigInt(draw(low, high));
  const nodes = draw(3, 5);
  const ends = fill(arcs, (k) => [k < nodes ? k - 1 : draw(-1, nodes - 1), k % nodes]);
  const balances = fill(nodes, (node) => {
    const demand = big(0, 25);
    const flows = ends.map(([from, to]) => BigInt(to === node) - BigInt(from === node));
    return rowOf([...fill(arcs, () => 0n), ...flows], demand, draw(0, 3) ? demand : null);
  });
  const links = fill(arcs, (k) => ({ columns: [k, arcs + k], values: [-big(30, 300), big(1, 3)], min: null, max: 0n }));
  return {
    cost: fill(2 * arcs, (j) => (j < arcs ? big(10, 200) : big(0, 9))),
    rows: [...balances, ...links],
    lower: fill(2 * arcs, () => 0n),
    upper: fill(2 * arcs, (j) => (j < arcs ? 1n : null)),
    isInteger: fill(2 * arcs, (j) => j < arcs),
  };
}

/** Packing, covering and partitioning rows on 0/1 variables. */
export function logical(seed, n) {
  const draw = stream(seed);
  const rows = fill(draw(3 * n, 4 * n), () => {
    const kind = draw(0, 59);
    const members = fill(kind < 2 ? 7 : 2, () => draw(0, n - 1));
    const dense = fill(n, (j) => BigInt(members.includes(j)));
    return rowOf(dense, kind < 2 ? 1n : null, kind > 0 ? 1n : null);
  });
  const same = (value) => fill(n, () => value);
  return { cost: fill(n, () => BigInt(draw(-9, -5))), rows, lower: same(0n), upper: same(1n), isInteger: same(true) };
}

/** Continuous variables with no upper bound, in a cone that no single row or the cost closes. */
export function openEnded(seed) {
  const draw = stream(seed);
  const big = (low, high) => BigInt(draw(low, high));
  const isInteger = fill(9, (j) => j < 5);
  const rows = fill(4, (i) => {
    const dense = isInteger.map((whole, j) => (whole ? big(-30, 30) : j === 5 + i ? big(10, 20) : big(-3, -1)));
    return rowOf(dense, null, big(0, 40));
  });
  const cost = isInteger.map((whole) => (whole ? big(-30, 30) : big(-9, -1)));
  return { cost, rows, lower: cost.map(() => 0n), upper: isInteger.map((whole) => (whole ? 1n : null)), isInteger };
}

/** Items in bins that are all alike, or all but one, with some pairs kept apart and some items repeated. */
export function symmetric(seed, items, bins) {
  const draw = stream(seed);
  const n = (items + 1) * bins;
  const on = (terms) => fill(n, (j) => BigInt(terms.find(([column]) => column === j)?.[1] ?? 0));
  const at = (item, bin) => (item + 1) * bins + bin;
  const weights = fill(items, () => draw(3, 6) * 2 + 1);
  const [room, odd] = [draw(20, 34), draw(0, 2 * bins)];
  const pairs = fill(draw(0, items), () => [draw(0, 1), draw(2, items - 1)]);
  const rows = [
    ...weights.map((_, item) => rowOf(on(fill(bins, (bin) => [at(item, bin), 1])), 1n, 1n)),
    ...fill(bins, (bin) => {
      const load = weights.map((weight, item) => [at(item, bin), weight]);
      const apart = pairs.map((pair) => rowOf(on(pair.map((item) => [at(item, bin), 1])), null, 1n));
      return [rowOf(on([[bin, -room + (bin === odd ? 1 : 0)], ...load]), null, 0n), ...apart];
    }).flat(),
  ];
  const same = (value) => fill(n, () => value);
  return { cost: fill(n, (j) => BigInt(j < bins)), rows, lower: same(0n), upper: same(1n), isInteger: same(true) };
}

/** The relaxation by the dense exact tableau, which shares no code with the sparse methods. Limits must be whole. */
export function relaxed({ cost, rows, lower, upper }) {
  const dense = rows.map(({ columns, values }) => cost.map((_, j) => values[columns.indexOf(j)] ?? 0n));
  const bounds = { lower: [...lower, ...rows.map((row) => row.min)], upper: [...upper, ...rows.map((row) => row.max)] };
  if (bounds.lower.some((low, k) => low !== null && low > (bounds.upper[k] ?? low))) return { status: "infeasible" };
  const tableau = new Tableau({ cost, rows: dense }, new Run());
  const status = tableau.solve(bounds);
  const point = tableau.point().map((x) => exact(x, tableau.scale));
  return { status, point: point.slice(0, cost.length) };
}

/** The best point for each choice of the integer variables, which have bounds and come first. The cheapest is first. */
export function allPoints(model) {
  const { cost, rows, lower, upper, isInteger } = model;
  const points = [];
  const extend = (chosen) => {
    const j = chosen.length;
    const fixed = (ends) => [...chosen, ...ends.slice(j)];
    if (j === cost.length) points.push(chosen);
    else if (isInteger[j]) {
      const isSettled = (row) => row.columns.at(-1) === j || row.columns.length === 0;
      for (let value = lower[j]; value <= upper[j]; value++) {
        const next = [...chosen, value];
        if (rows.every((row) => !isSettled(row) || within(activity(row, next), row.min, row.max))) extend(next);
      }
    } else {
      const { status, point } = relaxed({ ...model, lower: fixed(lower), upper: fixed(upper) });
      if (status === "optimal") points.push(point);
    }
  };
  extend([]);
  return points.map((x) => ({ x, value: valueAt(cost, x) })).sort((a, b) => order(a.value, b.value));
}

export const isSame = (a, b) => numeratorOf(subtract(a, b)) === 0n;
