// A one-row program as seen from its relaxation. Each variable is turned so that its weight is positive, and its profit
// is what it takes off the cost. By falling profit per weight, the relaxation raises them until the break item fills
// the row. From that point, rounded down, a move raises or lowers one variable by 1, and no move beats the break's rate.
import { abs, ceilDiv, compare, floorDiv, max, min, productSteps, ratio } from "../../exact/integer.ts";
import { denominatorOf, type Exact, numeratorOf } from "../../exact/rational.ts";
import type { Model } from "../../lp/model.ts";
import { content, entryBits } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";

export interface Rate {
  readonly weight: bigint;
  readonly profit: bigint;
}

/** Adds `step` to a variable, up to `count` times. A move down has a negative weight. */
export interface Move extends Rate {
  /** −1 for the slack of a row with two limits. */
  readonly variable: number;
  readonly step: bigint;
  readonly count: bigint;
}

/** Choose moves of the highest profit whose weight is at most `room`, or equal to it. */
export interface Knapsack {
  readonly start: readonly bigint[];
  readonly room: bigint;
  readonly isEquation: boolean;
  /** The break item. */
  readonly rate: Rate;
  /** Each list has its best moves first: by falling profit per weight going up, and by rising going down. */
  readonly ups: readonly Move[];
  readonly downs: readonly Move[];
}

interface Item extends Rate {
  readonly variable: number;
  readonly sign: bigint;
  readonly low: bigint | null;
  readonly high: bigint | null;
  value: bigint;
}

const ITEM_BYTES = 600;

const roundedDown = (x: Exact | null): bigint | null => (x === null ? x : floorDiv(numeratorOf(x), denominatorOf(x)));
const roundedUp = (x: Exact | null): bigint | null => (x === null ? x : ceilDiv(numeratorOf(x), denominatorOf(x)));
const turned = (x: bigint | null): bigint | null => (x === null ? x : -x);
const compareRates = (a: Rate, b: Rate): number => compare(b.profit * a.weight, a.profit * b.weight);

/** By falling profit per weight, exactly, and then by rising weight. */
export function byRate<T extends Rate>(items: readonly T[], run: Run): T[] {
  const steps = 2 * productSteps(entryBits([items.map(({ weight }) => weight), items.map(({ profit }) => profit)]));
  const keyed = items.map((item) => ({ item, key: ratio(item.profit, item.weight) }));
  keyed.sort((a, b) => {
    // Keys that are further apart than their errors decide. Those that overflow or underflow fail this test.
    const isPlain = Math.abs(a.key - b.key) > 1e-14 * Math.abs(a.key) + 1e-290 && Math.abs(a.key - b.key) < 1e290;
    run.spend(isPlain ? 25 : steps);
    return isPlain ? b.key - a.key : compareRates(a.item, b.item) || compare(a.item.weight, b.item.weight);
  });
  return keyed.map(({ item }) => item);
}

/** Sets the items, by falling rate, to the relaxation's optimum rounded down. Gives the break and the weight left over. */
function relax(items: readonly Item[], capacity: bigint): { rate: Item; rest: bigint } | "infeasible" | "unbounded" {
  // An item that can fall for ever makes room for all the better ones.
  const source = items.findLast(({ low }) => low === null);
  let rest = capacity;
  for (const item of items) {
    const isBetter = source !== undefined && compareRates(item, source) < 0;
    if (isBetter && item.high === null) return "unbounded";
    item.value = (isBetter ? item.high : item.low) ?? item.high ?? 0n;
    rest -= item.weight * item.value;
  }
  for (const item of rest >= 0n ? items : source ? [source] : []) {
    const fits = floorDiv(rest, item.weight);
    const taken = item.high === null ? fits : min(fits, item.high - item.value);
    item.value += taken;
    rest -= taken * item.weight;
    if (rest === 0n || item.value !== item.high) return { rate: item, rest };
  }
  return "infeasible";
}

const totalWeight = (moves: readonly Move[]): bigint => moves.reduce((sum, move) => sum + move.count * move.weight, 0n);
const atMost = (moves: readonly Move[], most: (move: Move) => bigint): Move[] =>
  moves.map((move) => ({ ...move, count: min(move.count, most(move)) })).filter(({ count }) => count > 0n);

/**
 * Some optimum takes at most 2Δ moves, for the largest weight Δ. Take its moves up while the weight is within the room,
 * and down otherwise. The weight then stays among 2Δ values, and moves between two equal ones gain nothing together.
 */
function movesOf(items: readonly Item[], room: bigint, isEquation: boolean): Pick<Knapsack, "ups" | "downs"> {
  const most = 2n * items.reduce((largest, { weight }) => max(largest, weight), 0n);
  const [ups, downs]: Move[][] = [[], []];
  for (const { variable, sign, weight, profit, low, high, value } of items) {
    const [up, down] = [high === null ? most : min(most, high - value), low === null ? most : min(most, value - low)];
    if (up > 0n && (isEquation || profit > 0n)) ups.push({ variable, step: sign, weight, profit, count: up });
    if (down > 0n) downs.push({ variable, step: -sign, weight: -weight, profit: -profit, count: down });
  }
  // Moves up need room that moves down make, and moves down have no other use.
  const made = room - totalWeight(downs);
  const fitting = atMost(ups, ({ weight }) => made / weight);
  const needed = totalWeight(fitting);
  return { ups: fitting, downs: atMost(downs.reverse(), ({ weight }) => ceilDiv(needed, -weight)) };
}

/** The knapsack of a model with one row and whole variables. Gives nothing for any other, or if the cost can fall for ever. */
export function knapsackOf(model: Model, run: Run): Knapsack | "infeasible" | undefined {
  if (model.rows.length !== 1 || !model.isInteger.every(Boolean)) return undefined;
  const [{ columns, values, ...limits }] = model.rows;
  const bits = entryBits([values, model.cost]);
  run.need(model.cost.length * (ITEM_BYTES + bits));
  run.spend(model.cost.length * 10 * productSteps(bits));
  const [lower, upper] = [model.lower.map(roundedUp), model.upper.map(roundedDown)];
  const [least, most] = [roundedUp(limits.min), roundedDown(limits.max)];
  const [side, capacity] = most === null ? [-1n, turned(least)] : [1n, most];
  if (capacity === null) return undefined;
  const span = least === null || most === null ? null : most - least;
  if ((span ?? 0n) < 0n || lower.some((low, j) => low !== null && low > (upper[j] ?? low))) return "infeasible";

  const start = model.cost.map((cost, j) =>
    cost > 0n ? lower[j] : cost < 0n ? upper[j] : (lower[j] ?? upper[j] ?? 0n),
  );
  const slack: Item = { variable: -1, sign: 1n, weight: 1n, profit: 0n, low: 0n, high: span, value: 0n };
  const inRow = columns.map((variable, k): Item => {
    const sign = side * values[k] > 0n ? 1n : -1n;
    const [low, high] =
      sign > 0n ? [lower[variable], upper[variable]] : [turned(upper[variable]), turned(lower[variable])];
    return { variable, sign, weight: abs(values[k]), profit: -sign * model.cost[variable], low, high, value: 0n };
  });
  const items = byRate([slack, ...inRow], run);
  const relaxed = relax(items, capacity);
  if (relaxed === "infeasible") return relaxed;
  for (const { variable, sign, value } of inRow) start[variable] = sign * value;
  if (relaxed === "unbounded" || !start.every((x) => x !== null)) return undefined;

  const isEquation = span !== null;
  const rest = relaxed.rest + (isEquation ? 0n : slack.value);
  const { ups, downs } = movesOf(isEquation ? items : items.filter((item) => item !== slack), rest, isEquation);
  // Every weight that moves can reach is a multiple of their gcd.
  const weights = [...ups, ...downs].map(({ weight }) => weight);
  const common = content(weights, run);
  const room = common === 0n ? 0n : rest - (rest % common);
  return isEquation && room !== rest ? "infeasible" : { start, room, isEquation, rate: relaxed.rate, ups, downs };
}
