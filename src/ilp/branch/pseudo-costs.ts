// The choice of a variable to branch on, by how much branching on it has raised the cost so far. A variable with
// too short a record is tried out first (reliability branching, after Achterberg, Koch and Martin).

const RELIABLE_TRIALS = 2;
/** Trying out ends once this many in a row have not beaten the best. */
const PATIENCE = 6;

export class PseudoCosts {
  /** For each variable, down then up, and last for all: the total rise in cost for a unit of branching, and its count. */
  private readonly rises: Float64Array;
  private readonly trials: Float64Array;

  constructor(variables: number) {
    this.rises = new Float64Array(2 * variables + 1);
    this.trials = new Float64Array(2 * variables + 1);
  }

  get usualRise(): number {
    return this.expectedRise(this.rises.length - 1);
  }

  private expectedRise(slot: number): number {
    const { rises, trials } = this;
    const known = trials[slot] > 0 ? slot : rises.length - 1;
    return 1e-6 + (trials[known] > 0 ? rises[known] / trials[known] : 1);
  }

  private score(j: number, fraction: number): number {
    return fraction * this.expectedRise(2 * j) * (1 - fraction) * this.expectedRise(2 * j + 1) || 0;
  }

  /** Records that moving a variable this far raised the cost by `rise`. */
  learn(j: number, isUp: boolean, distance: number, rise: number): void {
    if (!Number.isFinite(rise)) return;
    for (const slot of [2 * j + Number(isUp), this.rises.length - 1]) {
      this.rises[slot] += Math.max(0, rise) / Math.max(distance, 0.01);
      this.trials[slot]++;
    }
  }

  /** A fractional variable. `tryOut` solves and learns both of its branches, and says whether both stay open. */
  choose(fractions: Float64Array, tryOut: ((j: number) => boolean) | undefined): number {
    const scored: { j: number; score: number }[] = [];
    fractions.forEach((fraction, j) => {
      if (fraction !== 0) scored.push({ j, score: this.score(j, fraction) });
    });
    let [chosen, best, misses] = [-1, -1, 0];
    for (const { j } of scored.sort((a, b) => b.score - a.score)) {
      const isNew = Math.min(this.trials[2 * j], this.trials[2 * j + 1]) < RELIABLE_TRIALS;
      if (isNew && tryOut && !tryOut(j)) return j;
      const score = this.score(j, fractions[j]);
      if (score > best) [chosen, best, misses] = [j, score, 0];
      else if (++misses === PATIENCE) break;
    }
    return chosen;
  }
}
