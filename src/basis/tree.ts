// The enumeration kernel's arrays and calls. kernels/enumeration.ts describes the walk.

import type { Run } from "../run/run.ts";
import type { Workspace } from "../wasm/workspace.ts";

const [DONE, LEAF] = [0, 1];
const SLICE = 20_000;
export const NODE_STEPS = 10;

export class Tree {
  private readonly levels: Float64Array;
  private readonly mu: Float64Array;
  private readonly sums: Float64Array;
  private readonly space: Workspace;
  private readonly run: Run;
  private n = 0;
  private atLeaf = false;
  /** The work of a node beyond the walk itself. */
  gaugeSteps = 0;

  static bytes(n: number): number {
    return 8 * n * (2 * n + 10);
  }

  /** A tree of at most n levels. */
  constructor(n: number, space: Workspace, run: Run) {
    this.levels = space.array(Float64Array, 8 * n);
    this.mu = space.array(Float64Array, n * (n + 1));
    this.sums = space.array(Float64Array, n * (n + 1));
    this.space = space;
    this.run = run;
  }

  /** Starts a walk, with ‖b*ₖ‖² = squares[k], the target at targets[k] along b*ₖ, and μⱼₖ = mu(j, k). */
  start(
    squares: ArrayLike<number>,
    targets: ArrayLike<number>,
    mu: (j: number, k: number) => number,
    leafLevel: number,
    halved: boolean,
  ): void {
    const n = squares.length;
    for (let k = 0; k < n; k++) {
      this.levels[8 * k] = squares[k];
      this.levels[8 * k + 1] = targets[k] ?? 0;
      for (let j = k + 1; j < n; j++) this.mu[k * (n + 1) + j] = mu(j, k);
    }
    this.space.kernels.enumerationLevels(
      this.levels.byteOffset,
      this.mu.byteOffset,
      this.sums.byteOffset,
      n,
      leafLevel,
      halved,
    );
    this.n = n;
    this.atLeaf = false;
  }

  /** The next leaf within the squared radius and the gauge's bound, as its x; nothing at the end. */
  next(radius: number, bound = 0): number[] | undefined {
    const { kernels } = this.space;
    for (;;) {
      const state = kernels.enumerationNext(radius, bound, SLICE, this.atLeaf);
      this.atLeaf = state === LEAF;
      this.run.spend(100 + kernels.enumerationNodes() * (NODE_STEPS + this.gaugeSteps));
      if (state === DONE) return undefined;
      if (state === LEAF) break;
    }
    const x: number[] = [];
    for (let k = 0; k < this.n; k++) x.push(this.levels[8 * k + 2]);
    return x;
  }
}
