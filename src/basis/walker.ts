// One tree in the kernel. A large tree is cut into subtrees below its top levels. If its body is round, these are first
// swept in single precision, which is several times faster but only tells that there is no leaf; the few subtrees that
// may have one are then walked in doubles. kernels/basis/ describes the walk, the sweep and the gauges.
import { ratio } from "../exact/integer.ts";
import { verify } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import { Workspace } from "../wasm/workspace.ts";
import { firstSoughtInCube, sweptSubtrees } from "./estimates.ts";
import { padded } from "./rows.ts";
import type { Frame, Tree } from "./tree.ts";

const SHAPES = { power: 1, cube: 2, range: 3, simplex: 4 } as const;
const [DONE, LEAF] = [0, 1];
/** The nodes between two looks at the limits. */
const SLICE = 5000;
/** A sweep is used up to this margin, and this many children of a node. */
const WIDEST_SWEEP_MARGIN = 0.01;
const MOST_CHILDREN = 64;
const BATCH = 64;
/** Subtrees are swept in groups of this many, which fills the batches. */
export const GROUP = 8;
/** No subtree has fewer levels. */
const LEAST_LEVELS = 4;

/** The body that is searched. It may shrink as the walk goes on. */
export interface Gauge {
  /** The squared radius of a ball around the target that holds the body. */
  radiusSquare(): bigint;
  /** Below 1, leaves are missed: the top level may use only about this share of the squared radius, and each lower one more. */
  readonly pruning?: number;
  /** The body's own shape, which prunes too. kernels/basis/gauge.ts defines each. */
  readonly shape?: { readonly kind: keyof typeof SHAPES; readonly p?: number; boundBits(): number } | undefined;
}

/** A subtree, as the x of the levels above it. */
export type Subtree = readonly number[];

/** The most children of a node, if the tree can be swept. */
function widthOf({ squares, sweepMargin, frame, floor }: Tree): number | undefined {
  const widest = Math.ceil((2 * (1 + 2 * WIDEST_SWEEP_MARGIN)) / Math.sqrt(Math.min(...squares))) + 1;
  return !frame && floor === 0 && sweepMargin <= WIDEST_SWEEP_MARGIN && widest <= MOST_CHILDREN ? widest : undefined;
}

export class Walker {
  /** After `count`: the leaves at each squared length, where the last is the radius's. */
  readonly tallies: Float64Array;
  /** The share of the squared radius that each level may use. */
  private readonly shares: Float64Array;
  private readonly tree: Tree;
  private readonly gauge: Gauge;
  private readonly space: Workspace;
  private readonly path: Float64Array;
  private readonly limits: Float64Array;
  private readonly walk: number;
  private readonly sweep: number | undefined;
  private readonly run: Run;
  /** The gauge's radius and bound in the tree's unit, and the squared radius from which they came. */
  private reach = { square: -1n, radius: -1 };

  /** Call `close` when done. */
  constructor(tree: Tree, gauge: Gauge, isCut: boolean, run: Run, tallies = 0) {
    const { squares, targets, mu, frame } = tree;
    const n = squares.length;
    const widest = isCut ? widthOf(tree) : undefined;
    const frameBytes = frame ? 8 * (n + 3) * (padded(frame.dimension) + 1) : 0;
    const sweepBytes = widest ? 4 * (BATCH * (widest + 1) + 8) * (n + 1) * (n / 2 + 6) : 0;
    const stateBytes = 4096 + 8 * n * (n + 12) + 2 * frameBytes + sweepBytes;
    const space = Workspace.open(stateBytes + 8 * (n * (n + 5) + tallies) + frameBytes, run);
    const data = space.array(Float64Array, n * (n + 2));
    data.set(squares);
    data.set(targets, n);
    data.set(mu, 2 * n);
    this.shares = space.array(Float64Array, n);
    for (let k = 0; k < n; k++) this.shares[k] = Math.min(1, (gauge.pruning ?? 1) + (n - k) / n);
    this.path = space.array(Float64Array, n).fill(0);
    this.tallies = space.array(Float64Array, tallies).fill(0);
    this.limits = space.array(Float64Array, n);
    this.walk = space.array(Uint8Array, stateBytes).byteOffset;
    this.tree = tree;
    this.gauge = gauge;
    this.space = space;
    this.run = run;
    const [at, shares, path] = [data.byteOffset, this.shares.byteOffset, this.path.byteOffset];
    let end = space.kernels.walkOpen(this.walk, n, at, at + 8 * n, shares, path, at + 16 * n, tree.halved);
    if (frame) end = this.openGauge(end, frame);
    if (widest) [this.sweep, end] = [end, space.kernels.sweepOpen(end, this.walk, widest)];
    verify((end - this.walk) >>> 0 <= stateBytes, "the walk fits its workspace");
  }

  private openGauge(address: number, { dimension, directions, fixed, slack }: Frame): number {
    const { space, tree } = this;
    const [n, stride] = [tree.squares.length, padded(dimension)];
    const rows = space.array(Float64Array, (n + 1) * stride + n).fill(0);
    rows.set(directions.slice(0, n * stride));
    rows.set(fixed, n * stride);
    rows.set(tree.squares.map(Math.sqrt), (n + 1) * stride);
    const { kind, p = 2 } = this.gauge.shape as NonNullable<Gauge["shape"]>;
    const [at, fixedAt, lengthsAt] = [0, n, n + 1].map((row) => rows.byteOffset + 8 * stride * row);
    return space.kernels.gaugeOpen(
      address,
      this.walk,
      SHAPES[kind],
      p,
      dimension,
      at,
      lengthsAt,
      fixedAt,
      slack,
      kind === "cube" ? firstSoughtInCube(n, dimension) : 0,
    );
  }

  /** The radius that is left to the levels, or a negative number if none is. */
  radius(): number {
    const square = this.gauge.radiusSquare();
    if (square !== this.reach.square) {
      const left = square * this.tree.volume - this.tree.outside;
      this.reach = { square, radius: left < 0n ? -1 : Math.sqrt(ratio(left, this.tree.room)) };
    }
    return this.reach.radius;
  }

  /** Walks on to the next leaf, and says whether there is one. */
  private advance(): boolean {
    const { frame, margin } = this.tree;
    const { shape } = this.gauge;
    const radius = this.radius();
    if (radius < 0) return false;
    const bound = frame && shape ? 2 ** (shape.boundBits() - frame.unitBits) * (1 + 1e-7) : 0;
    for (;;) {
      const state = this.space.kernels.walkNext(this.walk, (radius + margin) ** 2, bound, SLICE);
      if (state === DONE || state === LEAF) return state === LEAF;
    }
  }

  /** Puts the walk at the root of a subtree, and gives the number of its levels. */
  private enter(subtree: Subtree): number {
    const roof = this.path.length - subtree.length;
    this.path.set(subtree, roof);
    return roof;
  }

  /** The subtrees below the level `floor` within one subtree; nothing if there are more than `most`. */
  private split(subtree: Subtree, floor: number, most: number): Subtree[] | undefined {
    const parts: Subtree[] = [];
    this.space.kernels.walkStart(this.walk, this.enter(subtree), floor);
    while (this.advance()) {
      const part: number[] = [];
      for (let k = floor; k < this.path.length; k++) part.push(this.path[k]);
      if (parts.push(part) > most) return undefined;
      this.run.spend(50 + 4 * part.length);
    }
    return parts;
  }

  /** Cuts the tree into about this many subtrees or more, in the order of the walk. */
  cut(wanted: number): Subtree[] {
    const { floor, halved, squares } = this.tree;
    const lowest = floor + LEAST_LEVELS;
    let subtrees: Subtree[] = [[]];
    for (let level = squares.length - 1; level >= lowest && subtrees.length < wanted; level--) {
      const finer = this.split([], level, 8 * wanted);
      // Past its widest level the tree only narrows.
      if (!finer || finer.length < subtrees.length) break;
      subtrees = finer;
    }
    // The first subtree of a halved tree holds the leaf 0, so no sweep could clear it. It is cut down to a stump.
    while (halved && subtrees.length > 1 && squares.length - subtrees[0].length > lowest) {
      const finer = this.split(subtrees[0], squares.length - subtrees[0].length - 1, MOST_CHILDREN);
      if (!finer?.length) break;
      subtrees.splice(0, 1, ...finer);
    }
    return subtrees;
  }

  /** Whether a sweep proves that these subtrees have no leaf. */
  private isBare(subtrees: readonly Subtree[]): boolean {
    const { sweep, limits, shares } = this;
    const { kernels } = this.space;
    const radius = this.radius();
    if (radius < 0 || sweep === undefined) return radius < 0;
    for (let k = 0; k < limits.length; k++) limits[k] = shares[k] * (radius + this.tree.sweepMargin) ** 2;
    kernels.sweepStart(sweep, limits.byteOffset);
    return (
      subtrees.every((subtree) => kernels.sweepAdd(sweep, this.enter(subtree))) && kernels.sweepFinish(sweep) !== 0
    );
  }

  /** The coefficients of the leaves of these subtrees, in order. */
  *leaves(subtrees: readonly Subtree[]): Generator<bigint[]> {
    const { path } = this;
    const { origin, floor } = this.tree;
    if (subtrees.length > 1 && this.isBare(subtrees)) return;
    for (const subtree of subtrees) {
      if (this.isBare([subtree])) continue;
      this.space.kernels.walkStart(this.walk, this.enter(subtree), floor);
      while (this.advance()) {
        this.run.spend(30 * origin.length);
        yield origin.map((x, k) => (k < floor ? 0n : k >= path.length || path[k] === 0 ? x : x + BigInt(path[k])));
      }
    }
  }

  /** The same for the whole tree, in the order of the walk. */
  *allLeaves(wanted: number): Generator<bigint[]> {
    const subtrees = this.sweep === undefined ? [[]] : this.cut(wanted);
    for (let first = 0; first < subtrees.length; first += GROUP)
      yield* this.leaves(subtrees.slice(first, first + GROUP));
  }

  /** Walks the whole tree, and only tallies its leaves. */
  count(): void {
    const { walk, tallies } = this;
    this.space.kernels.walkCount(walk, tallies.byteOffset, tallies.length - 1);
    this.space.kernels.walkStart(walk, this.enter([]), this.tree.floor);
    this.advance();
  }

  close(): void {
    this.space.close();
  }
}

/** The coefficients of a tree's leaves, nearest first on each level. */
export function* leavesOf(tree: Tree, gauge: Gauge, run: Run): Generator<bigint[]> {
  const wanted = sweptSubtrees(tree);
  const walker = new Walker(tree, gauge, wanted > 1, run);
  try {
    yield* walker.allLeaves(wanted);
  } finally {
    walker.close();
  }
}
