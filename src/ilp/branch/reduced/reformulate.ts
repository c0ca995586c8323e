// A program on the lattice of its solutions (Aardal, Hurkens and Lenstra): x = origin + t · basis for integer t.
// The basis is reduced in the metric in which the feasible region is about a cube. Its last vectors then cross the
// region in few hyperplanes, and branching on their t ends soon. Parity traps end before any branching.

import { lll } from "../../../basis/reduce.ts";
import { ceilDiv, compare, floorDiv, max, roundDiv } from "../../../exact/integer.ts";
import { basisOf, groupOfSystem } from "../../../group/find.ts";
import { type Bound, isFixed, isFree, type Program } from "../../../lp/program.ts";
import {
  addMultiple,
  combine,
  dot,
  identity,
  multiply,
  pick,
  type Row,
  type Rows,
  range,
  transpose,
  unitRow,
  zeros,
} from "../../../matrix/basics.ts";
import { frameOf } from "../../../matrix/frame.ts";
import { hermiteTransform } from "../../../matrix/hermite.ts";
import { coordinatesIn, solveRegular } from "../../../matrix/solve.ts";
import type { Run } from "../../../run/run.ts";

/** A program in other variables t. The old cost is the new one plus `constant`. */
export interface Restated {
  readonly program: Program;
  readonly constant: bigint;
  readonly lift: (t: Row) => Row;
}

/** The program in t, which are free. The quantities `kept` become its rows. */
function substitute(program: Program, kept: readonly number[], origin: Row, basis: Rows, run: Run): Restated {
  const n = program.cost.length;
  const columns = transpose(basis, run, n);
  const times = (row: Row): Row => (basis.length === 0 ? [] : combine(row, columns, run));
  const shifted = (bounds: readonly Bound[]): Bound[] => [
    ...basis.map(() => null),
    ...kept.map((k) =>
      bounds[k] === null ? null : bounds[k] - (k < n ? origin[k] : dot(program.rows[k - n], origin)),
    ),
  ];
  return {
    program: {
      cost: times(program.cost),
      rows: kept.map((k) => (k < n ? columns[k] : times(program.rows[k - n]))),
      lower: shifted(program.lower),
      upper: shifted(program.upper),
    },
    constant: dot(program.cost, origin),
    lift(t) {
      const x = [...origin];
      for (const [i, row] of basis.entries()) addMultiple(x, row, t[i]);
      return x;
    },
  };
}

/** The transform that LLL-reduces independent rows. */
function reducingTransform(rows: Rows, run: Run): Rows {
  const reduced = lll(
    rows.map((row) => [...row]),
    run,
  ).rows;
  const { columns, block } = frameOf(rows, run);
  return coordinatesIn(
    block,
    reduced.map((row) => pick(row, columns)),
    run,
  );
}

/** Removes equations and lines; nothing if the equations have no integer solution. The cost is flat along lines. */
export function onSolutions(program: Program, run: Run): Restated | undefined {
  const n = program.cost.length;
  const quantities = range(program.lower.length);
  const equations = quantities
    .filter((k) => isFixed(program, k))
    .map((k) => [-(program.lower[k] as bigint), ...(k < n ? unitRow(n, k) : program.rows[k - n])]);
  // On (1, x), the Hermite basis opens with a solution if there is one, and goes on with a basis of their differences.
  const [first, ...rest] = basisOf(
    groupOfSystem({ rows: equations, moduli: zeros(equations.length) }, n + 1, run),
    run,
  );
  if (first?.[0] !== 1n) return undefined;
  const origin = first.slice(1);
  const kept = quantities.filter((k) => !isFixed(program, k) && !isFree(program, k));
  let basis: Rows = kept.length === 0 ? [] : rest.map((row) => row.slice(1));
  const moved = (): Rows => transpose(substitute(program, kept, origin, basis, run).program.rows, run);
  if (basis.length > 0) {
    const rows = moved();
    const frame = frameOf(rows, run);
    if (frame.otherRows.length > 0)
      basis = multiply(hermiteTransform(rows, frame, run).slice(0, frame.rows.length), basis, run);
  }
  if (basis.length > 0) basis = multiply(reducingTransform(moved(), run), basis, run);
  return substitute(program, kept, origin, basis, run);
}

/**
 * Reduces the basis for the ranges of the rows, and gives the new variables bounds and an origin amid them. All rows
 * have both bounds, and between them they determine the variables.
 */
export function reshaped(program: Program, run: Run): Restated {
  const n = program.cost.length;
  const [lower, upper] = [program.lower, program.upper] as Row[];
  const kept = program.rows.map((_, i) => n + i).sort((a, b) => compare(upper[a] - lower[a], upper[b] - lower[b]));
  const widths = kept.map((k) => 4n * (upper[k] - lower[k]) + 1n);
  const widest = widths.reduce(max);
  const moves = transpose(
    kept.map((k) => program.rows[k - n]),
    run,
  );
  const basis = reducingTransform(
    moves.map((row) => row.map((x, c) => x * ((16n * widest) / widths[c]))),
    run,
  );

  // The narrowest independent rows give the new variables as t = rows · inverse/delta.
  const { columns, block, delta } = frameOf(multiply(basis, moves, run), run);
  const inverse = transpose(solveRegular(block, identity(n, run), run).scaled, run);
  const narrow = pick(kept, columns);
  const ends = inverse.map((column) =>
    [0, 1].map((end) =>
      dot(
        column,
        narrow.map((k, c) => (column[c] > 0n === (end === 0) ? lower[k] : upper[k])),
      ),
    ),
  );
  const centre = ends.map(([low, high]) => roundDiv(low + high, 2n * delta));
  const restated = substitute(program, kept, combine(centre, basis, run), basis, run);
  const bounded = (bounds: readonly Bound[], end: (i: number) => bigint): Bound[] =>
    bounds.map((bound, i) => (i < n ? end(i) - centre[i] : bound));
  return {
    ...restated,
    program: {
      ...restated.program,
      lower: bounded(restated.program.lower, (i) => ceilDiv(ends[i][0], delta)),
      upper: bounded(restated.program.upper, (i) => floorDiv(ends[i][1], delta)),
    },
  };
}
