// Every integer solution of equations and congruences. The solutions (t, x) of matrix · x = t · rhs are a lattice. In its
// Hermite basis the first row has the least positive t, if any row has, and the others are a basis of those with t = 0.
import { basisOf, groupOfSystem, type System } from "../group/find.ts";
import { combine, difference, isZero, type Row, type Rows } from "../matrix/basics.ts";
import { imageOf } from "../matrix/quotient.ts";
import { verify } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import { provedBasis, USUAL_QUALITY } from "./proved.ts";
import { lll } from "./reduce.ts";

export interface Solutions {
  /** Within about half a cell of the shortest solution. */
  readonly point: Row;
  readonly kernel: Rows;
}

function shortened(point: Row, kernel: Rows, run: Run): Row {
  if (kernel.length === 0 || isZero(point)) return point;
  const basis = lll(kernel, run);
  return difference(point, combine(basis.locate(point).nearest, basis.rows, run));
}

/** Nothing if there is no solution. */
export function solutionsOf({ rows, moduli }: System, rhs: Row, run: Run): Solutions | undefined {
  const system = { rows: rows.map((row, i) => [-rhs[i], ...row]), moduli };
  const [first, ...others] = basisOf(groupOfSystem(system, rows[0].length + 1, run), run);
  if (first?.[0] !== 1n) return undefined;
  const echelon = others.map((row) => row.slice(1));
  const kernel = echelon.length > 0 ? provedBasis(echelon, USUAL_QUALITY, run).rows : [];
  const point = shortened(first.slice(1), kernel, run);
  const solves = (t: bigint, x: Row): boolean => {
    run.spend(30 * rows.length * x.length);
    return isZero(imageOf(system, [t, ...x]));
  };
  verify(solves(1n, point) && kernel.every((row) => solves(0n, row)), "the solutions meet the system");
  return { point, kernel };
}
