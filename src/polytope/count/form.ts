// The integer points of matrix · x ≤ rhs, for other solvers. The rows bound x, and may leave a flat set or nothing.
import { isZero, type Row, type Rows, zeros } from "../../matrix/basics.ts";
import { aside } from "../../run/aside.ts";
import type { Run } from "../../run/run.ts";
import { halfSpace } from "../space.ts";
import { formOf } from "./body.ts";
import { Chooser, eachPointBy } from "./choice.ts";
import { type Methods, methodsOfForm } from "./methods.ts";

interface Inequalities {
  readonly matrix: Rows;
  readonly rhs: Row;
}

/** Nothing if a row with no variable fails. */
function methodsOf({ matrix, rhs }: Inequalities, run: Run): Methods | undefined {
  if (matrix.some((row, i) => rhs[i] < 0n && isZero(row))) return undefined;
  const sides = matrix.map((row, i) => halfSpace(row, rhs[i], 1n, run));
  return methodsOfForm(formOf(sides, false), run);
}

/** With no row there is no variable, and one point. */
export function countForm(rows: Inequalities, run: Run): bigint {
  if (rows.matrix.length === 0) return 1n;
  return aside(run, () => {
    const methods = methodsOf(rows, run);
    return methods ? new Chooser("auto", run).count(methods, [], false).count : 0n;
  });
}

export function* pointsOfForm(rows: Inequalities, run: Run): Generator<bigint[]> {
  const dimension = rows.matrix[0].length;
  const methods = methodsOf(rows, run);
  // The walk on the group would put its group among the caller's facts.
  const walks = methods?.walks.filter(({ method }) => method !== "group") ?? [];
  if (methods)
    yield* eachPointBy({ ...methods, walks }, { dimension, origin: zeros(dimension), basis: undefined }, run);
}
