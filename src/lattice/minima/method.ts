// The successive minima. Starting from a reduced basis, walks at rising levels exchange its vectors for lower ones.
// Where the first minima are far below the next, such a walk drowns in their span, and the cosets take over.
import { max, min } from "../../exact/integer.ts";
import { nextMinimaLevel, spanSteps } from "../estimates.ts";
import { eachWithin, type Method } from "../method.ts";
import type { Methods } from "../methods.ts";
import { eachCoset } from "./cosets.ts";
import { Independent } from "./independent.ts";

export class Minima {
  /** The best independent vectors so far. */
  independent: Independent | undefined;
  /** Every vector below this value is in the span of the members of at most its own, so those up to it are final. */
  private seen = 0n;
  private readonly methods: Methods;

  constructor(methods: Methods) {
    this.methods = methods;
  }

  /** The last minimum is at least this. */
  get bound(): bigint {
    return max(this.seen, this.methods.search.incumbent.lower);
  }

  private walk(independent: Independent, method: Method, level: bigint): void {
    const wanted = (): bigint => (independent.highest <= this.seen ? -1n : min(level, independent.highest - 1n));
    eachWithin(this.methods.search, method.walk, wanted, (x, value) => {
      // What lies below `seen`, zero included, has nothing to add.
      if (value >= this.seen) independent.offer(x, value);
    });
    this.seen = min(level + 1n, independent.highest);
  }

  /** Finds the least vector outside the span of the final members, whose value is the next minimum. */
  private settleNext(independent: Independent): void {
    const { search } = this.methods;
    const final = independent.members.findIndex(({ value }) => value > this.seen);
    if (final < 0) return;
    const normals = independent.members.slice(final).map(({ dual }) => dual);
    const next = (): bigint => independent.members[final].value;
    eachCoset(
      this.methods,
      normals,
      () => (next() <= this.seen ? -1n : next() - 1n),
      (x) => independent.offer(x, search.valueOf(x)),
    );
    this.seen = next();
  }

  /** For a lattice of positive rank. */
  find(): Independent {
    const { methods } = this;
    const { search, reduction } = methods;
    const first = methods.best();
    const independent = new Independent(reduction.reducedRows(), search);
    this.independent = independent;
    this.seen = search.incumbent.lower;
    independent.offer(first, this.seen);
    const extra = {
      search: "a closest vector in each coset of the shorter ones",
      work: () => this.settleNext(independent),
    };
    while (this.seen < independent.highest) {
      const level = min(nextMinimaLevel(search, this.seen), independent.highest - 1n);
      const wastedSteps = spanSteps(
        search,
        independent.members.map(({ value }) => value),
        this.seen,
      );
      methods.run({ work: (method) => this.walk(independent, method, level), level, wastedSteps, extra });
    }
    return independent;
  }
}
