// What branching on each variable has done so far: how much it raised the cost, how many bounds it implied, and how
// often it was to blame for a conflict (hybrid branching, after Achterberg and Berthold). It only guides.
import type { RoughModel } from "../../lp/rough-model.ts";
import type { Learning } from "./domain/learning.ts";

/** The weights of conflicts and of implied bounds, where the rise in cost has 1. */
const [BLAME_WEIGHT, IMPLIED_WEIGHT] = [1e-2, 1e-4];
const SMALL = 1e-6;

/** What one search hands to another on like variables: for each end its mean rise in true cost, and of how many trials. */
export interface Lessons {
  readonly rises: ArrayLike<number>;
  readonly counts: ArrayLike<number>;
}

/** A lesson from another search counts as at most this many trials. */
const MOST_INHERITED = 3;

/** The lessons for a model that keeps these variables, and whose cost has this unit. */
export function lessonsWithin({ rises, counts }: Lessons, kept: readonly number[], unit: number): Lessons {
  const ends = kept.flatMap((j) => [2 * j, 2 * j + 1]);
  return { rises: ends.map((end) => rises[end] / unit), counts: ends.map((end) => counts[end]) };
}

/** A mean for each end, and last one for all, which stands in for an end with no record. */
class Means {
  readonly counts: Float64Array;
  private readonly sums: Float64Array;

  constructor(ends: number) {
    this.counts = new Float64Array(ends + 1);
    this.sums = new Float64Array(ends + 1);
  }

  get usual(): number {
    const all = this.sums.length - 1;
    return this.counts[all] > 0 ? this.sums[all] / this.counts[all] : 1;
  }

  at(end: number): number {
    return this.counts[end] > 0 ? this.sums[end] / this.counts[end] : this.usual;
  }

  add(end: number, value: number): void {
    const all = this.sums.length - 1;
    this.sums[end] += value;
    this.counts[end]++;
    this.sums[all] += value;
    this.counts[all]++;
  }
}

/** Between 0 and 1, and a half if both sides are as usual. */
function merit(up: number, down: number, usual: number): number {
  const least = SMALL * usual + SMALL * SMALL;
  const product = Math.max(up, least) * Math.max(down, least);
  return product / (product + (usual + least) ** 2);
}

export class History {
  /** By the end that the branch sets. A rise is for a unit of distance. */
  readonly rises: Means;
  readonly implied: Means;
  private readonly learning: Learning;
  private readonly costScale: number;

  constructor({ cost: { length: variables }, costScale }: RoughModel, learning: Learning, lessons?: Lessons) {
    this.rises = new Means(2 * variables);
    this.implied = new Means(2 * variables);
    this.learning = learning;
    this.costScale = costScale;
    for (let end = 0; lessons && end < 2 * variables; end++) {
      const count = Math.min(lessons.counts[end], MOST_INHERITED);
      for (let k = 0; k < count; k++) this.learnRise(end, 1, lessons.rises[end] * costScale);
    }
  }

  get lessons(): Lessons {
    const { rises, costScale } = this;
    return { rises: rises.counts.map((_, end) => rises.at(end) / costScale), counts: rises.counts };
  }

  learnRise(end: number, distance: number, rise: number): void {
    if (Number.isFinite(rise) && distance > 0) this.rises.add(end, Math.max(0, rise) / Math.max(distance, 0.01));
  }

  trials(j: number): number {
    return Math.min(this.rises.counts[2 * j], this.rises.counts[2 * j + 1]);
  }

  /** The worth of branching on a variable whose two branches raise the cost by these amounts. */
  score(j: number, up: number, down: number): number {
    const { rises, implied } = this;
    const { blame, totalBlame } = this.learning;
    return (
      merit(up, down, rises.usual) +
      BLAME_WEIGHT * merit(blame[2 * j], blame[2 * j + 1], totalBlame / blame.length) +
      IMPLIED_WEIGHT * merit(implied.at(2 * j), implied.at(2 * j + 1), implied.usual)
    );
  }
}
