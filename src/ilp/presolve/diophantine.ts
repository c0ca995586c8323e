// Whether the equations on integers have any whole solution, bounds aside. A parity trap has none, and branching would
// never see it. Euclid's algorithm on the columns, which renames the whole points, leaves one term in an equation; its
// variable then has one value, which must be whole.
import { abs, bitLength, productSteps, roundDiv } from "../../exact/integer.ts";
import { denominatorOf, numeratorOf } from "../../exact/rational.ts";
import type { Model } from "../../lp/model.ts";
import type { Run } from "../../run/run.ts";
import { isSame } from "../terms.ts";

/** The budget, past which the question is left open: about what the rest of presolve takes on the same rows. */
const [FIRST_STEPS, STEPS_PER_NONZERO] = [2e6, 500];

interface Equation {
  readonly terms: Map<Unknown, bigint>;
  side: bigint;
}

/** The equations that it is in. */
type Unknown = Set<Equation>;

function setTerm(equation: Equation, unknown: Unknown, value: bigint): void {
  if (value === 0n) {
    equation.terms.delete(unknown);
    unknown.delete(equation);
  } else {
    equation.terms.set(unknown, value);
    unknown.add(equation);
  }
}

/** The smallest term, and of equals the one in the fewest equations. */
function pivotOf({ terms }: Equation): [Unknown, bigint] {
  const isBetter = ([x, a]: [Unknown, bigint], [y, b]: [Unknown, bigint]): boolean =>
    abs(a) === abs(b) ? x.size < y.size : abs(a) < abs(b);
  return [...terms].reduce((best, term) => (isBetter(term, best) ? term : best));
}

/** Takes multiples of the pivot's column off the others, and off the sides, so that each keeps only a remainder here. */
function reduceBy(pivot: Unknown, value: bigint, equation: Equation, run: Run): void {
  const times = (a: bigint): bigint => roundDiv(value < 0n ? -a : a, abs(value));
  const others = [...equation.terms].filter(([unknown]) => unknown !== pivot);
  const multiples = others.map(([unknown, a]) => [unknown, times(a)] as const);
  const ofSide = times(equation.side);
  for (const row of pivot) {
    const entry = row.terms.get(pivot) as bigint;
    run.spend((others.length + 1) * (150 + 2 * productSteps(bitLength(entry) + bitLength(value))));
    for (const [unknown, multiple] of multiples)
      setTerm(row, unknown, (row.terms.get(unknown) ?? 0n) - multiple * entry);
    row.side -= ofSide * entry;
  }
}

export function lacksWholeSolution({ rows, isInteger }: Model, run: Run): boolean {
  const given = rows.filter(
    ({ columns, min, max }) =>
      min !== null && isSame(min, max) && denominatorOf(min) === 1n && columns.every((j) => isInteger[j]),
  );
  // Networks and partitions are no traps, and their elimination fills in.
  if (given.length < 2 || given.every(({ values }) => values.every((a) => a === 1n || a === -1n))) return false;
  const nonzeros = given.reduce((sum, { columns }) => sum + columns.length, 0);
  const end = run.steps + FIRST_STEPS + STEPS_PER_NONZERO * nonzeros;
  // A new term takes over a hundred steps, and under a hundred bytes.
  if (end - run.steps > run.room) return false;
  run.spend(150 * nonzeros);
  const unknowns: Unknown[] = [];
  const equations = given.map(({ columns, values, min }) => {
    const equation = { terms: new Map(), side: numeratorOf(min ?? 0n) };
    columns.forEach((j, k) => {
      unknowns[j] ??= new Set();
      setTerm(equation, unknowns[j], values[k]);
    });
    return equation;
  });
  for (const equation of equations.sort((a, b) => a.terms.size - b.terms.size)) {
    while (equation.terms.size > 0) {
      const [pivot, value] = pivotOf(equation);
      if (run.steps + 150 * pivot.size * equation.terms.size > end) return false;
      reduceBy(pivot, value, equation, run);
      // The side is now smaller than the one term, so both must be 0.
      if (equation.terms.size === 1) for (const row of [...pivot]) setTerm(row, pivot, 0n);
    }
    if (equation.side !== 0n) return true;
  }
  return false;
}
