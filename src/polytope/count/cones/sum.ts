// Brion's sum as work to share out. A piece is a run of light cones, or one branch of a heavy cone's decomposition.
// Each term is exact, and then rounded to a fixed point, so the sum is off by less than one unit for each term.
import { log2 } from "../../../exact/integer.ts";
import { nearest } from "../../../exact/machine.ts";
import { Stopped } from "../../../run/errors.ts";
import type { Run } from "../../../run/run.ts";
import type { Pieces, Task } from "../../../run/share.ts";
import { type ConeSize, coneSteps, splitSteps, termSteps } from "../estimates.ts";
import { type Cone, Split } from "./cone.ts";
import { coneMaker, type Source } from "./sources.ts";
import { Terms, Unlucky } from "./term.ts";

/** The cones from `first` to before `end` of one source. They take n^depth pieces, from `firstPiece` on. */
export interface Batch {
  readonly source: number;
  readonly first: number;
  readonly end: number;
  readonly depth: number;
  readonly firstPiece: number;
}

export interface SumInput {
  readonly size: ConeSize;
  readonly directionBits: number;
  readonly sources: readonly Source[];
  /** For each source, the members of its cones, one cone after the other. */
  readonly members: readonly Int32Array[];
  readonly batches: readonly Batch[];
}

export interface SumPart {
  /** For each source, in units of 2^−FRACTION_BITS. */
  readonly sums: readonly bigint[];
  readonly terms: number;
  readonly isUnlucky: boolean;
}

class ConeSum implements Pieces<SumPart> {
  private readonly input: SumInput;
  private readonly terms: Terms;
  private readonly run: Run;
  /** What the present piece has added up. */
  private sum = 0n;
  private count = 0;

  constructor(input: SumInput, run: Run) {
    this.input = input;
    this.terms = new Terms(input.size.n, run);
    this.run = run;
  }

  piece(index: number): SumPart {
    const { size, directionBits, sources, members } = this.input;
    const batch = this.batchOf(index);
    const source = sources[batch.source];
    const length = source.kind === "facets" ? size.n : size.n + 1;
    const make = coneMaker(source, size.n, directionBits, this.run);
    [this.sum, this.count] = [0n, 0];
    try {
      for (let k = batch.first; k < batch.end; k++) {
        const cone = make(Array.from(members[batch.source].subarray(k * length, (k + 1) * length)));
        this.add(cone, batch.depth, index - batch.firstPiece);
      }
    } catch (error) {
      if (!(error instanceof Unlucky)) throw error;
      return { sums: sources.map(() => 0n), terms: 0, isUnlucky: true };
    }
    return { sums: sources.map((_, k) => (k === batch.source ? this.sum : 0n)), terms: this.count, isUnlucky: false };
  }

  close(): void {
    this.terms.close();
  }

  private batchOf(index: number): Batch {
    const { batches } = this.input;
    let [low, high] = [0, batches.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (batches[middle].firstPiece <= index) low = middle;
      else high = middle;
    }
    return batches[low];
  }

  /** The cone's split, if it needs one or its children cost less than it does. */
  private splitOf(cone: Cone): Split | undefined {
    const { size } = this.input;
    const order = nearest(cone.index);
    const whole = order <= size.largestOrder ? termSteps(size, order) : Infinity;
    if (whole < Infinity && whole <= coneSteps(size, Math.log2(order))) return undefined;
    const split = new Split(cone, this.run);
    const children = split.vector.reduce((sum, x) => (x === 0n ? sum : sum + coneSteps(size, log2(x))), 0);
    return whole === Infinity || children + splitSteps(size.n, 0) / 2 < whole ? split : undefined;
  }

  /** Adds the descendants that the `depth` digits of `path` pick. A cone that is not split goes to the path of zeros. */
  private add(cone: Cone, depth: number, path: number): void {
    const { n } = this.input.size;
    const split = this.splitOf(cone);
    if (split && depth > 0) {
      const child = split.child(path % n, this.run);
      if (child) this.add(child, depth - 1, Math.floor(path / n));
    } else if (split) this.addChildren(split);
    else if (path === 0) this.addTerm(cone);
  }

  private addChildren(split: Split): void {
    for (let i = 0; i < split.vector.length; i++) {
      const child = split.child(i, this.run);
      if (child) this.add(child, 0, 0);
    }
  }

  private addTerm(cone: Cone): void {
    const term = this.terms.of(cone);
    if (term !== undefined) {
      this.sum += term;
      this.count++;
    } else if (cone.index > 1n) this.addChildren(new Split(cone, this.run));
    // Even all the primes are too few: the term has tens of millions of digits.
    else throw new Stopped("memory");
  }
}

export const coneSumTask: Task<SumInput, SumPart> = {
  name: "cone sum",
  open: (input, run) => new ConeSum(input, run),
  merge: (a, b) => ({
    sums: a.sums.map((sum, k) => sum + b.sums[k]),
    terms: a.terms + b.terms,
    isUnlucky: a.isUnlucky || b.isUnlucky,
  }),
  isEnough: (part) => part.isUnlucky,
};
