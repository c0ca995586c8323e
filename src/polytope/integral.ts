// A polytope's integer points as those of a system in integers with no equations. The integer points of its affine
// hull are origin + y · basis. In y each inequality is scaled to a primitive normal, and its limit is rounded down.
import { lll } from "../basis/reduce.ts";
import { ceilDiv, floorDiv } from "../exact/integer.ts";
import { denominatorOf, numeratorOf } from "../exact/rational.ts";
import { addMultiple, combine, dot, multiply, type Row, type Rows, transpose, zeros } from "../matrix/basics.ts";
import { frameOf } from "../matrix/frame.ts";
import { extendRows } from "../matrix/hermite.ts";
import { quotientOfCongruences } from "../matrix/quotient.ts";
import { hermiteBasis } from "../matrix/subgroup.ts";
import { verify } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import { polytopeOfSystem } from "./of-system.ts";
import type { Polytope } from "./polytope.ts";
import { type HalfSpace, halfSpace, homogeneous } from "./space.ts";
import { sidesOf, systemOf } from "./system.ts";

/** The points origin + y · basis for integer y. With no basis they are y itself. */
export interface AffineLattice {
  readonly dimension: number;
  readonly origin: Row;
  readonly basis: Rows | undefined;
}

/** The points of a lattice with matrix · y ≤ rhs. The rows are primitive and distinct, and they bound y. */
export interface IntegralForm extends AffineLattice {
  readonly matrix: Rows;
  readonly rhs: Row;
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
  const gram = rows.length > 0 ? lll(rows, run) : undefined;
  const basis = gram?.rows ?? [];
  if (gram) addMultiple(origin, combine(gram.nearestPlane(gram.locate(origin).lambda, basis.length), basis, run), -1n);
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

/**
 * The form of the polytope's integer points, or of those in its relative interior; nothing if there are plainly none.
 * After the rounding the form's own polytope may be flat or empty.
 */
export function integralForm(
  polytope: Polytope,
  run: Run,
  { interior = false }: { readonly interior?: boolean | undefined } = {},
): IntegralForm | undefined {
  const lattice = affineLattice(polytope.equations, polytope.space, run);
  if (!lattice) return undefined;
  const rounded = sidesIn(lattice, polytope.inequalities(), run).map(({ normal, limit }) => {
    const [top, bottom] = [numeratorOf(limit), denominatorOf(limit)];
    return { normal, limit: interior ? ceilDiv(top, bottom) - 1n : floorDiv(top, bottom) };
  });
  const sides = systemOf(lattice.dimension, rounded, run)?.slabs.flatMap(sidesOf);
  return (
    sides && {
      ...lattice,
      matrix: sides.map(({ normal }) => normal),
      rhs: sides.map(({ limit }) => numeratorOf(limit)),
    }
  );
}

export function pointOf({ origin, basis }: AffineLattice, y: Row, run: Run): bigint[] {
  if (!basis) return [...y];
  const point = [...origin];
  if (basis.length > 0) addMultiple(point, combine(y, basis, run), 1n);
  return point;
}

/** The same points in a form whose polytope has full dimension; nothing if there are plainly none. */
export function fullForm(form: IntegralForm, run: Run): IntegralForm | undefined {
  if (form.dimension === 0) return form;
  const sides = form.matrix.map((normal, i) => ({ normal, limit: form.rhs[i] }));
  const system = systemOf(form.dimension, sides, run);
  const polytope = system && polytopeOfSystem(system, { place: "matrix" }, run);
  if (polytope?.dimension === form.dimension) return form;
  const inner = polytope && integralForm(polytope, run);
  if (!inner?.basis) return undefined;
  const basis = form.basis ? multiply(inner.basis, form.basis, run) : inner.basis;
  return fullForm({ ...inner, origin: pointOf(form, inner.origin, run), basis }, run);
}
