// The gauge of a polytope {y : facets · y ≤ 1}: the value of y is the largest facet · y.
//
// On the polytope each facet's height lies between some least ℓ < 0 and 1. Scale each facet so that its range is at
// most 2ρ long and ends at the top of [c − ρ, c + ρ]. The vectors of value at most L are then exactly those whose image
// under the scaled facets lies in the cube of radius ρL about L · c: the tops say so, and the bottoms cut nothing off.
import { abs, ceilDiv, max, productSteps } from "../../exact/integer.ts";
import { Tableau } from "../../lp/tableau.ts";
import {
  dot,
  entryBits,
  identity,
  isZero,
  negated,
  pick,
  primitive,
  type Row,
  type Rows,
  zeros,
} from "../../matrix/basics.ts";
import { frameOf, kernelVector } from "../../matrix/frame.ts";
import { solveRegular } from "../../matrix/solve.ts";
import { InputError } from "../../run/errors.ts";
import type { Run } from "../../run/run.ts";
import type { Measure } from "../norm.ts";

/** Whole scales of at least this size leave a range at most 1/64 short of the cube's edge. */
const LEAST_SCALE = 64n;

/** A facet, and the length top/bottom of the range of its heights. */
interface Slab {
  readonly facet: Row;
  readonly top: bigint;
  readonly bottom: bigint;
}

function unbounded(ray: Row, run: Run): InputError {
  const shown = primitive(ray, run).join(", ");
  return new InputError(`norm.facets: the polytope facets · y ≤ 1 is unbounded: it holds the ray (${shown})`);
}

/** One slab for each facet, or for each pair of opposite facets, which bound each other. */
function slabsOf(facets: Rows, run: Run): Slab[] {
  const dimension = facets[0].length;
  const keyOf = (row: Row): string => row.map((x) => x.toString(16)).join();
  const keys = new Set(facets.map(keyOf));
  const taken = new Set<string>();
  const free = zeros(dimension).map(() => null);
  const bounds = { lower: [...free, ...facets.map(() => null)], upper: [...free, ...facets.map(() => 1n)] };
  const tableau = new Tableau({ cost: zeros(dimension), rows: facets }, run);
  return facets.flatMap((facet, i) => {
    const [key, opposite] = [keyOf(facet), keyOf(negated(facet))];
    run.spend(100 * key.length);
    if (isZero(facet) || taken.has(key) || taken.has(opposite)) return [];
    taken.add(key);
    if (keys.has(opposite)) return [{ facet, top: 2n, bottom: 1n }];
    tableau.minimise(dimension + i, 1n);
    if (tableau.solve(bounds) === "unbounded") throw unbounded(tableau.point().slice(0, dimension), run);
    return [{ facet, top: tableau.scale - tableau.objective, bottom: tableau.scale }];
  });
}

export class Gauge implements Measure {
  readonly degree = 1;
  readonly leastNonzero = 1n;
  readonly facets: Rows;
  /** The scaled facets, and the cube's centre c and radius ρ for the value 1. */
  readonly axes: Rows;
  readonly centre: Row;
  readonly radius: bigint;
  private readonly independent: readonly number[];
  private readonly inverse: { readonly scaled: Rows; readonly determinant: bigint };
  private readonly bits: number;

  /** It is an error unless the polytope is bounded. */
  constructor(facets: Rows, run: Run) {
    const frame = frameOf(facets, run);
    if (frame.otherColumns.length > 0) throw unbounded(kernelVector(frame, 0), run);
    const slabs = slabsOf(facets, run);
    const longest = slabs.reduce((most, { top, bottom }) => max(most, ceilDiv(top, bottom)), 0n);
    this.radius = slabs.every(({ top, bottom }) => top === 2n * bottom) ? 1n : (LEAST_SCALE / 2n) * longest;
    // Rounding a scale down keeps the range within the cube.
    const scales = slabs.map(({ top, bottom }) => (2n * this.radius * bottom) / top);
    this.facets = facets;
    this.axes = slabs.map(({ facet }, i) => facet.map((x) => x * scales[i]));
    this.centre = scales.map((scale) => scale - this.radius);
    this.independent = frameOf(this.axes, run).rows;
    this.inverse = solveRegular(pick(this.axes, this.independent), identity(facets[0].length, run), run);
    this.bits = entryBits(this.axes);
  }

  private spend(x: Row, run: Run | undefined): void {
    run?.spend(this.facets.length * x.length * productSteps(this.bits + entryBits([x])));
  }

  measure(gaps: Row, run?: Run): bigint {
    this.spend(gaps, run);
    return this.facets.reduce((most, facet) => max(most, dot(facet, gaps)), 0n);
  }

  imageOf(x: Row, run?: Run): bigint[] {
    this.spend(x, run);
    return this.axes.map((axis) => dot(axis, x));
  }

  /** The integer vector with this image. */
  sourceOf(image: Row, run: Run): bigint[] {
    const heights = pick(image, this.independent);
    this.spend(heights, run);
    return this.inverse.scaled.map((row) => dot(row, heights) / abs(this.inverse.determinant));
  }

  tiesUpTo(value: bigint): bigint {
    return value;
  }

  product(a: Row, b: Row): bigint {
    return dot(this.imageOf(a), this.imageOf(b));
  }

  enclosingSquare(value: bigint): bigint {
    return value <= 0n ? value : this.centre.reduce((sum, c) => sum + ((abs(c) + this.radius) * value) ** 2n, 0n);
  }
}
