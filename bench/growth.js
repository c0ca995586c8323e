// How the search's time grows with n and with δ, and the table kernel's speed against a plain copy.
import { solve } from "../dist/index.js";
import { Run } from "../dist/run/run.js";
import { withWorkspace } from "../dist/wasm/workspace.js";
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

/** Gigabytes written a second by each lane's kernel and by a copy, on arrays of 16 MiB. */
export function bandwidth() {
  const bytes = 2 ** 24;
  return withWorkspace(2 * bytes + 1024, new Run(), (space) => {
    const [source, into] = list(2, () => space.array(Uint8Array, bytes + 64).fill(1));
    const rate = (move) => {
      const seconds = list(41, () => {
        const started = performance.now();
        move();
        return (performance.now() - started) / 1000;
      });
      return bytes / median(seconds) / 1e9;
    };
    // As in a layer's first choice: the old table is read both in place and turned by a third.
    const relax = (bits) => () => {
      const [kernel, length, size] = [space.kernels[`relax${bits}`], (8 * bytes) / bits, bits / 8];
      const turn = Math.floor(length / 3);
      kernel(into.byteOffset + turn * size, source.byteOffset + turn * size, source.byteOffset, length - turn, 1);
      kernel(into.byteOffset, source.byteOffset, source.byteOffset + (length - turn) * size, turn, 1);
    };
    return {
      memcpy: rate(() => into.set(source)),
      ...Object.fromEntries([8, 16, 32, 64].map((bits) => [`${bits}-bit lanes`, rate(relax(bits))])),
    };
  });
}
