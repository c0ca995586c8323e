// The integer points of a polytope's affine hull, as origin + y · basis, and its inequalities in terms of y.
import { lll } from "../basis/reduce.ts";
import { denominatorOf, numeratorOf } from "../exact/rational.ts";
import { addMultiple, combine, dot, type Row, type Rows, transpose, zeros } from "../matrix/basics.ts";
import { frameOf } from "../matrix/frame.ts";
import { extendRows } from "../matrix/hermite.ts";
import { quotientOfCongruences } from "../matrix/quotient.ts";
import { hermiteBasis } from "../matrix/subgroup.ts";
import { verify } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import { type HalfSpace, halfSpace, homogeneous } from "./space.ts";

/** The points origin + y · basis for integer y. With no basis they are y itself. */
export interface AffineLattice {
  readonly dimension: number;
  readonly origin: Row;
  readonly basis: Rows | undefined;
}

/**
 * The integer solutions of independent equations, on a reduced basis; nothing if there are none. The solutions (x, t)
 * of the homogeneous equations are a lattice, and in its Hermite basis the first row has the least positive t.
 */
export function affineLattice(equations: readonly HalfSpace[], space: number, run: Run): AffineLattice | undefined {
  if (equations.length === 0) return { dimension: space, origin: zeros(space), basis: undefined };
  const { columns, otherColumns, side, delta } = frameOf(equations.map(homogeneous), run);
  // The last free column is t, and it is to come first.
  const free = otherColumns.toReversed();
  const follows = side.map((row) => row.toReversed().map((x) => -x));
  const moduli = follows.map(() => delta);
  const form = hermiteBasis(quotientOfCongruences(follows, moduli, run), free.length, run);
  if (form[0][0] !== 1n) return undefined;
  const split = { columns: free, otherColumns: columns, side: transpose(follows, run), delta };
  const [origin, ...rows] = extendRows(form, split, run).map((row) => row.slice(0, space));
  const reduced = rows.length > 0 ? lll(rows, run) : undefined;
  const basis = reduced?.rows ?? [];
  if (reduced) addMultiple(origin, combine(reduced.locate(origin).nearest, basis, run), -1n);
  verify(
    equations.every(({ normal, limit }) => dot(normal, origin) === limit),
    "the origin solves the equations",
  );
  return { dimension: basis.length, origin, basis };
}

/** The half-spaces in the lattice's coordinates. One that is constant there has the normal 0. */
export function sidesIn({ origin, basis }: AffineLattice, sides: readonly HalfSpace[], run: Run): readonly HalfSpace[] {
  if (!basis) return sides;
  return sides.map(({ normal, limit }) => {
    const bottom = denominatorOf(limit);
    const row = basis.map((vector) => dot(normal, vector));
    run.spend(30 * basis.length * origin.length);
    return halfSpace(row, numeratorOf(limit) - bottom * dot(normal, origin), bottom, run);
  });
}

export function pointOf({ origin, basis }: AffineLattice, y: Row, run: Run): bigint[] {
  if (!basis) return [...y];
  const point = [...origin];
  if (basis.length > 0) addMultiple(point, combine(y, basis, run), 1n);
  return point;
}
