// Small mixed programs with the shapes that presolve looks for, and their optima by brute force.
import fc from "fast-check";
import { add, divide, multiply, negate, order, subtract } from "../../src/exact/arithmetic.ts";
import { exact } from "../../src/exact/rational.ts";
import { fill, stream, THRESHOLDS } from "./arbitraries.js";

/** Brute force takes an integer with no bound this far. */
const REACH = 4n;

export const valueAt = (row, x) => row.reduce((sum, a, j) => add(sum, multiply(a, x[j])), 0n);

/** `share` is the percentage of continuous variables, and `open` that of missing bounds. */
export function mixedProgram(seed, { share = 35, open = 25, isLong = false, most = 5 } = {}) {
  const random = stream(seed + 1);
  const chance = (percent) => random(1, 100) <= percent;
  const small = (size) => BigInt(random(-size, size));
  const long = () => (THRESHOLDS[random(0, 7)] / BigInt(random(1, 3)) + small(2)) * (chance(50) ? 1n : -1n);
  const entry = () => (isLong && chance(40) ? long() : chance(50) ? small(1) : chance(85) ? small(4) : small(30));
  const n = random(1, most);
  const continuous = fill(n, (j) => j).filter(() => chance(share));
  const part = (j) => (continuous.includes(j) && chance(40) ? exact(small(3), BigInt(random(2, 3))) : 0n);
  const planted = fill(n, (j) => add(small(2), part(j)));
  const minimize = fill(n, () => (chance(25) ? 0n : entry()));
  const rows = [];
  for (let i = random(0, most); i > 0; i--) {
    const [density, factor] = [[35, 60, 100][random(0, 2)], small(2)];
    const isCopy = rows.length > 0 && chance(10);
    rows.push(isCopy ? rows.at(-1).map((a) => a * factor) : fill(n, () => (chance(density) ? entry() : 0n)));
  }
  if (n > 1 && chance(30)) {
    const factor = chance(60) ? 1n : small(3);
    for (const row of [minimize, ...rows]) row[n - 1] = row[0] * factor + (chance(15) ? small(1) : 0n);
  }
  const constraints = rows.map((coefficients) => {
    const at = add(valueAt(coefficients, planted), chance(12) ? exact(small(5), BigInt(random(1, 2))) : 0n);
    const [min, max] = [subtract(at, BigInt(random(0, 3))), add(at, exact(BigInt(random(0, 6)), 2n))];
    return { coefficients, ...[{ equal: at }, { min, max }, { min }, { max }, { min }, { max }][random(0, 5)] };
  });
  const [lower, upper] = [-1, 1].map((side) =>
    planted.map((x) => (chance(open) ? null : add(x, BigInt(side * random(0, 2))))),
  );
  return { minimize, constraints, lower, upper, ...(continuous.length > 0 && { continuous }) };
}

export const mixedPrograms = (kind) => fc.noBias(fc.nat()).map((seed) => mixedProgram(seed, kind));

/** Each limit of a row as [...a, b] for a · x ≤ b. */
function halfSpaces({ constraints, lower, upper }) {
  const bounds = lower.map((min, j) => ({ coefficients: lower.map((_, k) => BigInt(j === k)), min, max: upper[j] }));
  return [...constraints, ...bounds].flatMap(({ coefficients, equal = null, min = equal, max = equal }) => [
    ...(max === null ? [] : [[...coefficients, max]]),
    ...(min === null ? [] : [[...coefficients, min].map(negate)]),
  ]);
}

export const meets = (problem, x) =>
  halfSpaces(problem).every((side) => order(valueAt(side.slice(0, -1), x), side.at(-1)) <= 0);

/** Fourier and Motzkin's elimination of one variable. */
function without(sides, j) {
  const scaledTo = (sign) =>
    sides.filter((side) => order(side[j], 0n) === sign).map((side) => side.map((a) => divide(a, side[j])));
  const sums = scaledTo(1).flatMap((up) => scaledTo(-1).map((down) => up.map((a, k) => subtract(a, down[k]))));
  const all = [...sides.filter((side) => side[j] === 0n), ...sums];
  return [...new Map(all.map((side) => [String(side), side])).values()];
}

/** The points of a pure program, or the integer parts of those of a mixed one, and the least cost of each. */
export function* candidates(problem) {
  const { minimize, lower, upper, continuous = [] } = problem;
  const n = minimize.length;
  // The cost is one more variable, t ≥ minimize · x.
  const lifted = [...halfSpaces(problem).map((side) => side.toSpliced(n, 0, 0n)), [...minimize, -1n, 0n]];
  const sides = continuous.reduce(without, lifted);
  function* from(x) {
    const j = x.length;
    if (j === n) yield x;
    else if (continuous.includes(j)) yield* from([...x, 0n]);
    else for (let value = lower[j] ?? -REACH; value <= (upper[j] ?? REACH); value++) yield* from([...x, value]);
  }
  const [limits, costs] = [sides.filter((side) => side[n] === 0n), sides.filter((side) => side[n] !== 0n)];
  for (const point of from([])) {
    const room = (side) => subtract(side[n + 1], valueAt(side.slice(0, n), point));
    if (limits.some((side) => order(room(side), 0n) < 0)) continue;
    const ends = costs.map((side) => divide(room(side), side[n]));
    yield { point, cost: ends.sort(order).at(-1) ?? "unbounded" };
  }
}

/** The least cost, "infeasible" or "unbounded". */
export function bruteForce(problem) {
  const costs = Array.from(candidates(problem), ({ cost }) => cost);
  return costs.includes("unbounded") ? "unbounded" : (costs.sort(order)[0] ?? "infeasible");
}
