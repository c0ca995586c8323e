// Lifted cover cuts (Gu, Nemhauser and Savelsbergh) for a knapsack of 0/1 items. Of a set of items that do not fit
// together, not all are taken. The other items are brought in one at a time, each with the largest coefficient that
// the items before it allow, which a table of least weights gives exactly. Weights are made whole first.
import { up } from "../../lp/rounding.ts";
import { AT_BOUND, type KnapsackForm, type Term } from "./knapsack-form.ts";
import type { SafeSum } from "./safe-sum.ts";

/** The capacity is scaled to about this, so that sums of weights are exact. */
const SCALED_CAPACITY = 2 ** 30;
const LONGEST_TABLE = 1000;
const LEAST_VIOLATION = 1e-3;

interface Item {
  readonly term: Term;
  readonly weight: number;
  coefficient: number;
}

/** An inequality Σ coefficient · item ≤ limit on the items so far, with those yet to come held at 0 or 1. */
class Lifting {
  limit: number;
  /** What the items that are held at 1 leave. */
  room: number;
  /** The least weight of items whose coefficients add up to at least each number. */
  readonly lightest = [0];

  constructor(cover: readonly Item[], room: number) {
    this.limit = cover.length - 1;
    this.room = room;
    for (const item of cover) this.enter(item, 1, Infinity);
  }

  private enter(item: Item, coefficient: number, longest: number): void {
    const { lightest } = this;
    item.coefficient = coefficient;
    if (coefficient === 0) return;
    for (let k = 0; k < coefficient && lightest.length < longest; k++) lightest.push(Infinity);
    for (let sum = lightest.length - 1; sum > 0; sum--) {
      const weight = lightest[Math.max(0, sum - coefficient)] + item.weight;
      if (weight < lightest[sum]) lightest[sum] = weight;
    }
  }

  /** The most that the left side can be within this weight, which is not negative. */
  private most(weight: number): number {
    let [low, high] = [0, this.lightest.length - 1];
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (this.lightest[middle] <= weight) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** Frees an item from 0. Once none is held at 1, the table is not needed past the limit. */
  raise(item: Item, isLate: boolean): void {
    const others = item.weight > this.room ? 0 : this.most(this.room - item.weight);
    this.enter(item, this.limit - others, isLate ? this.limit + 1 : Infinity);
  }

  /** Frees an item from 1. */
  lower(item: Item): void {
    this.room += item.weight;
    const coefficient = Math.max(0, this.most(this.room) - this.limit);
    this.limit += coefficient;
    this.enter(item, coefficient, Infinity);
  }
}

/** The items with whole weights, and a capacity that pays for each weight that was rounded up. */
function wholeKnapsack(form: KnapsackForm): { items: Item[]; capacity: number } | undefined {
  if (form.continuous.length > 0 || form.integers.some((term) => term.weight < 0 && term.range !== 1)) return undefined;
  for (const term of form.integers) if (term.weight < 0) form.complement(term);
  if (!(form.capacity > 1e-6)) return undefined;
  const scale = 2 ** Math.floor(Math.log2(SCALED_CAPACITY / form.capacity));
  let capacity = form.capacity * scale;
  const items: Item[] = [];
  for (const term of form.integers) {
    if (term.range !== 1) continue;
    const scaled = Math.min(term.weight * scale, 4 * SCALED_CAPACITY);
    const weight = Math.floor(scaled + 1e-3);
    if (weight > scaled) capacity = up(capacity + (weight - scaled));
    items.push({ term, weight, coefficient: 0 });
  }
  return { items, capacity: Math.floor(capacity) };
}

/** A minimal cover from the front of the list, and the items that it leaves. */
function coverOf(items: readonly Item[], room: number): { cover: Item[]; others: Item[] } | undefined {
  let [count, excess] = [0, -room];
  for (; count < items.length && excess <= 0; count++) excess += items[count].weight;
  if (excess <= 0) return undefined;
  const [cover, others] = [[] as Item[], items.slice(count)];
  for (const item of items.slice(0, count).sort((a, b) => a.term.value - b.term.value)) {
    if (item.weight >= excess) cover.push(item);
    else {
      excess -= item.weight;
      others.push(item);
    }
  }
  return { cover, others: others.sort((a, b) => b.term.value - a.term.value) };
}

const ORDERS = [
  (a: Item, b: Item): number => b.term.value - a.term.value || b.weight - a.weight,
  (a: Item, b: Item): number => (1 - a.term.value) * b.weight - (1 - b.term.value) * a.weight,
];

/** Writes a violated cut into `cut`, if it finds one. It may complement terms of the form. */
export function coverCut(form: KnapsackForm, cut: SafeSum): boolean {
  const knapsack = wholeKnapsack(form);
  if (!knapsack) return false;
  const { items, capacity } = knapsack;
  const taken = items.filter(({ term }) => term.value >= 1 - AT_BOUND);
  const partial = items.filter(({ term }) => term.value > AT_BOUND && term.value < 1 - AT_BOUND);
  const room = taken.reduce((left, item) => left - item.weight, capacity);
  if (room < 0 || partial.length > LONGEST_TABLE) return false;
  for (const order of ORDERS) {
    const found = coverOf(partial.sort(order), room);
    if (!found) return false;
    const lifting = new Lifting(found.cover, room);
    const late = found.others.filter((item) => item.weight > room);
    for (const item of found.others) {
      item.coefficient = 0;
      if (item.weight <= room && lifting.lightest.length < LONGEST_TABLE) lifting.raise(item, false);
    }
    const violation = partial.reduce((sum, item) => sum + item.coefficient * item.term.value, -lifting.limit);
    if (violation < LEAST_VIOLATION && late.length === 0) continue;
    for (const item of taken.sort((a, b) => a.weight - b.weight)) {
      lifting.lower(item);
      if (lifting.lightest.length > 2 * LONGEST_TABLE) return false;
    }
    lifting.lightest.length = Math.min(lifting.lightest.length, lifting.limit + 1);
    const left = items.filter(({ term }) => term.value <= AT_BOUND).sort((a, b) => b.weight - a.weight);
    for (const item of late.concat(left)) lifting.raise(item, true);
    cut.clear();
    cut.addToLimit(lifting.limit);
    for (const { term, coefficient } of items) if (coefficient > 0) form.expand(term, coefficient, cut);
    return true;
  }
  return false;
}
