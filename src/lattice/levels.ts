// What `table` and `collision` share. Each asks "is there a vector of at most this value?" at rising levels, so it
// needs no bound beforehand: the paper's bound (3) does not hold for m > 0.
import { max, min } from "../exact/integer.ts";
import { Census } from "./census.ts";
import type { Search } from "./search.ts";
import { Shifts } from "./shifts.ts";

/** Whatever the census says, a level lies this share further above the floor than the last one. */
const LEAST_GROWTH = 64n;

export class Levels {
  readonly search: Search;
  readonly shifts: Shifts;
  readonly census: Census;

  constructor(search: Search) {
    this.search = search;
    this.shifts = new Shifts(search);
    this.census = new Census(this.shifts, this.shifts.offsets);
  }

  /** About how many integer vectors lie below the proved bound. */
  get covered(): number {
    const { lower } = this.search.incumbent;
    return lower > this.shifts.floor ? this.census.count(lower - 1n) : 0;
  }

  /** `goal` gives the number of vectors to cover next, from the number covered. `attempt` offers the best it finds. */
  deepen(goal: (covered: number) => number, attempt: (level: bigint) => void): void {
    const { shifts, census } = this;
    const { incumbent, norm } = this.search;
    while (!incumbent.proved) {
      const { lower, best } = incumbent;
      const suggested = census.level(goal(Math.max(1, this.covered)), lower, best && best.value - 1n);
      let level = max(suggested, lower + (lower - shifts.floor) / LEAST_GROWTH);
      // In ℓ∞ a level finds some vector and not the best, so the last gap is bisected.
      if (best) level = min(level, norm.isMax ? (lower + best.value - 1n) / 2n : best.value - 1n);
      attempt(level);
      if (incumbent.wants(level)) incumbent.raise(shifts.valueAfter(level));
      else if (!norm.isMax) incumbent.close();
    }
  }
}
