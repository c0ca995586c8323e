// A simplicial cone in Brion's sum, and Barvinok's signed decomposition of it.
//
// A cone has n generators: its facets' normals if it is dual, and its rays if it is primal. They span a lattice of some
// index in Zⁿ. Putting the integer vector Σ λᵢ · generatorᵢ in place of each generator in turn gives cones of the
// indices |λᵢ| · index, whose sum with the signs of the λᵢ is the cone, up to flat ones. In the dual a flat cone stands
// for one that holds a line, whose generating function is 0. In the primal the apex is moved by an infinitesimal
// `lean`, after which no flat cone holds an integer point.
import { shortRows } from "../../../basis/reduce.ts";
import { abs, bitLength, floorDiv, productSteps, ratio, roundDiv } from "../../../exact/integer.ts";
import { combine, dot, identity, isZero, negated, type Row, type Rows } from "../../../matrix/basics.ts";
import { solveRegular } from "../../../matrix/solve.ts";
import type { Run } from "../../../run/run.ts";
import type { Point } from "../../space.ts";
import { exchanged } from "../dictionary.ts";

/** The coordinates of a vector on the generators are kept times `index`, so that they are whole. */
export interface Cone {
  readonly isDual: boolean;
  readonly isNegative: boolean;
  readonly index: bigint;
  /** The coordinates of a basis of Zⁿ. Modulo the index, they generate the cone's group. */
  readonly lattice: Rows;
  /** Dual: the coordinates of the direction c. Primal: those of the apex times `denominator`, and of the lean. */
  readonly carried: Rows;
  /** For each generator. Dual: the limit of its facet. Primal: the value of −c on it. */
  readonly values: Row;
  readonly denominator: bigint;
}

/** apex − ε · lean + the cone of the rays. */
export function primalCone(rays: Rows, apex: Point, lean: Row, direction: Row, run: Run): Cone {
  const { determinant, scaled } = solveRegular(rays, identity(rays.length, run), run);
  return {
    isDual: false,
    isNegative: false,
    index: abs(determinant),
    lattice: scaled,
    carried: [combine(apex.coordinates, scaled, run), combine(lean, scaled, run)],
    values: rays.map((ray) => -dot(ray, direction)),
    denominator: apex.denominator,
  };
}

/** Smaller children are better still than their sum shows, since each one's cost grows more slowly than its index. */
function burden(shares: readonly number[]): number {
  let sum = 0;
  for (const share of shares) sum += Math.sqrt(Math.abs(share - Math.round(share)));
  return sum;
}

/** Among the rows and their sums and differences, a short vector that is not 0 modulo the index. */
function shortAmong(rows: Rows, index: bigint, run: Run): Row {
  const balanced = (row: Row): Row => row.map((x) => x - index * roundDiv(x, index));
  const useful = rows.map(balanced).filter((row) => !isZero(row));
  const shares = useful.map((row) => row.map((x) => ratio(x, index)));
  let best = { burden: Infinity, i: 0, k: 0, sign: 0 };
  const offer = (i: number, k: number, sign: number): void => {
    const found = burden(shares[i].map((x, j) => x + sign * shares[k][j]));
    if (found < best.burden && (found > 0 || sign === 0)) best = { burden: found, i, k, sign };
  };
  for (let i = 0; i < useful.length; i++) {
    offer(i, i, 0);
    for (let k = 0; k < i; k++) for (const sign of [1, -1]) offer(i, k, sign);
    run.spend(rows.length * (150 + 15 * i));
  }
  const found = balanced(useful[best.i].map((x, j) => x + BigInt(best.sign) * useful[best.k][j]));
  return isZero(found) ? useful[0] : found;
}

/** A cone of index above 1, with the vector at which it splits. Each child has at most half its index. */
export class Split {
  /** λ times the index, with a positive entry. */
  readonly vector: Row;
  private readonly cone: Cone;

  constructor(cone: Cone, run: Run) {
    const lattice = shortRows(cone.lattice, run);
    const vector = shortAmong(lattice, cone.index, run);
    this.vector = vector.some((x) => x > 0n) ? vector : negated(vector);
    this.cone = { ...cone, lattice };
  }

  /** The cone with the vector for generator i; nothing if that is flat. */
  child(i: number, run: Run): Cone | undefined {
    const { vector, cone } = this;
    if (vector[i] === 0n) return undefined;
    const moved = (row: Row): Row => exchanged(row, vector, i, cone.index);
    run.spend(2 * (vector.length + 2) ** 2 * productSteps(bitLength(cone.index)));
    return {
      ...cone,
      isNegative: cone.isNegative !== vector[i] < 0n,
      index: abs(vector[i]),
      lattice: cone.lattice.map(moved),
      carried: cone.carried.map(moved),
      // A primal value is whole. Rounding a dual cone's new limit down keeps its integer points.
      values: cone.values.with(i, floorDiv(dot(vector, cone.values), cone.index)),
    };
  }
}
