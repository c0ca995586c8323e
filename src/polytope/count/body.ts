// What the methods count: the integer points of a polytope with no equations, and perhaps those of its interior.
import { ceilDiv, floorDiv } from "../../exact/integer.ts";
import { denominatorOf, numeratorOf } from "../../exact/rational.ts";
import { isZero, type Row, type Rows } from "../../matrix/basics.ts";
import type { HalfSpace } from "../space.ts";

/** The integer x with matrix · x ≤ rhs. The rows are primitive and bound x. They may leave a flat set, or nothing. */
export interface Form {
  readonly matrix: Rows;
  readonly rhs: Row;
  /** If the interior is wanted, its own right-hand side. */
  readonly inner?: Row | undefined;
}

/** The convex hull of points/denominator, which has full dimension. */
export interface Hull {
  readonly points: Rows;
  readonly denominator: bigint;
  readonly wantsInterior: boolean;
}

/** A number of points, and how many of them are in the interior. The second has no meaning unless it was wanted. */
export interface Count {
  readonly count: bigint;
  readonly interior: bigint;
}

/** The points first, first + step, …, `count` of them. */
export interface Segment extends Count {
  readonly first: () => bigint[];
  readonly step: Row;
}

/** One way to count. */
export interface Counter {
  readonly steps: number;
  readonly bytes?: number;
  /** It ends in work that shards can split, if `isLast` allows. */
  readonly splits?: boolean;
  /** Numbers of points that add up to the count. A call that is cut short is followed by a new one. */
  counts(isLast: boolean): Iterable<Count>;
}

/** A way to count that can also list. */
export interface Walk extends Counter {
  /** The estimated work to list this many points, or all if there are fewer. */
  listingSteps(wanted: number): number;
  segments(): Iterable<Segment>;
}

export const NO_POINTS: Count = { count: 0n, interior: 0n };

/** The largest whole value that a half-space, or its interior, leaves to its normal. */
export function wholeLimit({ limit }: HalfSpace, isStrict: boolean): bigint {
  const [top, bottom] = [numeratorOf(limit), denominatorOf(limit)];
  return isStrict ? ceilDiv(top, bottom) - 1n : floorDiv(top, bottom);
}

/** A half-space with no normal must hold everywhere, and strictly so if the interior is wanted. */
export function formOf(given: readonly HalfSpace[], wantsInterior: boolean): Form {
  const sides = given.filter(({ normal }) => !isZero(normal));
  return {
    matrix: sides.map(({ normal }) => normal),
    rhs: sides.map((side) => wholeLimit(side, false)),
    inner: wantsInterior ? sides.map((side) => wholeLimit(side, true)) : undefined,
  };
}
