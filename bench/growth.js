// How the search's time grows with n and with δ.
import { solve } from "../dist/index.js";
import { Instances, list } from "./instances.js";
import { median } from "./process.js";

const INSTANCES = 5;
/** A longer run gains nothing from being repeated. */
const LONG_SECONDS = 0.2;

const nearOne = (g, n, order, denominator) => ({
  problem: "cvp",
  congruences: { matrix: [list(n, () => g.between(1, order))], moduli: [order] },
  target: list(n, () => `${g.between(-999, 999)}/${denominator}`),
});

/** A knapsack whose relaxation rests on the coefficient `order`, so that this is δ. */
const knapsack = (g, n, order) => ({
  problem: "ilp",
  minimize: [1, ...list(n - 1, () => g.between(2, 1000))],
  constraints: [
    { coefficients: [order, ...list(n - 1, () => g.between(1, order))], equal: order * 1e4 + g.between(1, order - 1) },
  ],
  lower: 0,
});

const MAKERS = {
  table: (g, n, order) => nearOne(g, n, order, 1),
  collision: (g, n, order) => nearOne(g, n, order, 1),
  group: knapsack,
};

/** The medians over instances of the seconds without the set-up, and of the counted steps. */
function search(method, n, order, seed) {
  const g = new Instances(seed);
  const once = (problem) => {
    const { status, explanation, stats } = solve(problem, { method, explain: true });
    if (status !== "solved") throw new Error(`${method} gave ${status}`);
    return [explanation.seconds - explanation.setupSeconds, stats.steps];
  };
  const runs = list(INSTANCES, () => MAKERS[method](g, n, order)).map((problem) => {
    const [seconds, steps] = once(problem);
    return [Math.min(seconds, ...list(seconds < LONG_SECONDS ? 2 : 0, () => once(problem)[0])), steps];
  });
  return [0, 1].map((k) => median(runs.map((run) => run[k])));
}

/** For each method, [x, seconds, steps] at each x. */
export function growth(seed) {
  const series = (sizes) =>
    Object.fromEntries(
      Object.keys(MAKERS).map((method) => [
        method,
        sizes(method).map(([x, n, order]) => [x, ...search(method, n, order, seed)]),
      ]),
    );
  const orders = (method) =>
    (method === "collision" ? [16, 18, 20, 22, 24, 26, 28, 30, 32, 34, 36] : [16, 18, 20, 22, 24]).map(
      (bits) => 2 ** bits + 1,
    );
  return {
    byDimension: series(() => [40, 70, 100, 200, 400].map((n) => [n, n, 2 ** 20 + 1])),
    byOrder: series((method) => orders(method).map((order) => [order, 60, order])),
  };
}
