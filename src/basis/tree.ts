// A tree for the kernel to walk, in doubles, and the margin that keeps rounding from losing a leaf.
//
// Lengths are in units of the radius. The walk takes the x with Σ rₖ(xₖ − cₖ)² ≤ 1, where cₖ = tₖ − Σ_{j>k} xⱼμⱼₖ. Each
// centre is summed from the top level down, so the term of level j passes through j − k roundings of sums, one of a
// product, and its own of at most four units. With |xⱼ| ≤ Xⱼ for every wanted x, the centre is thus off by at most
// eₖ = u·((n + 4)|tₖ| + Σⱼ (j − k + 5)Xⱼ|μⱼₖ|). By the triangle inequality a length is off by at most ‖(eₖ√rₖ)ₖ‖.
import type { Row } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";

/** The kernel takes a tree whose margin is this small, and none of whose levels is this much finer than the radius. */
const WIDEST_MARGIN = 1e-5;
const FINEST_SQUARE = 2 ** -24;
/** Lowering a level's length prunes less, so it is safe to cap one that would overflow. */
export const LONGEST_SQUARE = 1e100;
const DOUBLE_ROUNDOFF = 2 ** -53;
const SINGLE_ROUNDOFF = 2 ** -24;

export interface Levels {
  /** rₖ and tₖ. */
  readonly squares: readonly number[];
  readonly targets: readonly number[];
  /** μⱼₖ at k·n + j. */
  readonly mu: number[];
  /** The leaves lie at this level. */
  readonly floor: number;
}

/** By how much a radius is widened for a walk in doubles, and for a sweep in single precision. */
export interface Margins {
  readonly margin: number;
  readonly sweepMargin: number;
}

/** The directions of the levels, by which a body that is not round can prune. See kernels/basis/gauge.ts. */
export interface Frame {
  readonly dimension: number;
  /** Each b*ₖ/‖b*ₖ‖, as padded rows. */
  readonly directions: readonly number[];
  /** The part of (vector − target) that no level changes. */
  readonly fixed: readonly number[];
  readonly slack: number;
  /** log₂ of the unit of length. */
  readonly unitBits: number;
}

/** Plain data, so that it can go to another thread. */
export interface Tree extends Levels, Margins {
  /** The coefficients at x = 0, and those of the rows above the tree. */
  readonly origin: Row;
  /** Only one of each ±x is walked. */
  readonly halved: boolean;
  /** A ball of squared radius R leaves (R · volume − outside)/room of the unit to the levels. */
  readonly volume: bigint;
  readonly outside: bigint;
  readonly room: bigint;
  readonly frame: Frame | undefined;
}

/**
 * A bound on |xₖ|, given those on the levels above. With M the unit triangle of the μ, take any w with wₖ = 1 and
 * M·w = eₖ + ρ. Then xₖ = (x·M)·w − x·ρ, where x·M − t is short. For the w of forward substitution, ρ is only rounding.
 */
function dualBound({ squares, targets, mu }: Levels, k: number, largest: readonly number[], w: number[]): number {
  const n = squares.length;
  let [square, shift, rounding] = [1 / squares[k], Math.abs(targets[k]), 0];
  w[k] = 1;
  for (let j = k + 1; j < n; j++) {
    let [sum, size] = [0, 0];
    for (let i = k; i < j; i++) {
      sum += mu[i * n + j] * w[i];
      size += Math.abs(mu[i * n + j] * w[i]);
    }
    w[j] = -sum;
    square += (sum * sum) / squares[j];
    shift += Math.abs(sum * targets[j]);
    rounding += largest[j] * size;
  }
  return Math.sqrt(square) * (1 + WIDEST_MARGIN) + shift + (n + 8) * DOUBLE_ROUNDOFF * rounding;
}

/**
 * The margins for levels that are themselves off by at most `error` in length; nothing if the tree does not suit doubles.
 * It clears the μ of each level at which every wanted x is 0, since they bear on nothing and may be huge.
 */
export function marginsOf(levels: Levels, error: number, run: Run): Margins | undefined {
  const { squares, targets, mu, floor } = levels;
  const n = squares.length;
  const [largest, scratch] = [new Array<number>(n).fill(0), new Array<number>(n).fill(0)];
  let errorSquare = 0;
  for (let k = n - 1; k >= floor; k--) {
    if (!(squares[k] >= FINEST_SQUARE)) return undefined;
    let terms = (n + 4) * Math.abs(targets[k]);
    for (let j = k + 1; j < n; j++) terms += (j - k + 5) * largest[j] * Math.abs(mu[k * n + j]);
    errorSquare += terms * terms * squares[k];
    largest[k] = Math.floor(dualBound(levels, k, largest, scratch) * (1 + 1e-9));
    if (largest[k] === 0) for (let i = 0; i < k; i++) mu[i * n + k] = 0;
    run.spend(30 + (n - k) ** 2);
  }
  // The last term covers the relative errors of the squares, the sum of them, and the radius.
  const marginFor = (roundoff: number): number => error + roundoff * (1.01 * Math.sqrt(errorSquare) + n + 16);
  const margin = marginFor(DOUBLE_ROUNDOFF);
  return margin <= WIDEST_MARGIN ? { margin, sweepMargin: marginFor(SINGLE_ROUNDOFF) } : undefined;
}
