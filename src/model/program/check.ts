// Checks programs, and makes their numbers exact.
import * as v from "valibot";
import type { Exact } from "../../exact/rational.ts";
import { InputError } from "../../run/errors.ts";
import { checkEntries, describe, field, isRecord, readList, readNumber, record } from "../fields.ts";
import { bound, bounds, checkLength, common, conformAs, readName, vector } from "../schemas.ts";

export interface CheckedProgram {
  /** 1 to minimise and −1 to maximise. */
  readonly sense: 1n | -1n;
  readonly objective: Exact[];
  readonly constant: Exact;
  /** An equation has min = max. A constraint with both an equation and a limit becomes two rows. */
  readonly rows: { readonly coefficients: Exact[]; readonly min: Exact | null; readonly max: Exact | null }[];
  readonly lower: (Exact | null)[];
  readonly upper: (Exact | null)[];
  readonly variables: string[] | undefined;
}

const constraint = record({
  coefficients: vector,
  min: bound,
  max: bound,
  equal: bound,
  name: v.optional(field(readName)),
});

const ILP = record({
  maximize: v.optional(vector),
  minimize: v.optional(vector),
  constant: v.optional(field(readNumber), 0),
  constraints: v.optional(
    v.array(constraint, (issue) => `: expected a list, got ${describe(issue.input)}`),
    [],
  ),
  lower: bounds,
  upper: bounds,
  variables: v.optional(field((value) => readList(value, readName))),
  ...common,
});
export function checkProgram(problem: unknown): CheckedProgram {
  const constraintList = isRecord(problem) && Array.isArray(problem.constraints) ? problem.constraints : [];
  checkEntries(
    constraintList.reduce((sum, row) => sum + (Array.isArray(row?.coefficients) ? row.coefficients.length : 0), 0),
  );
  const { maximize, minimize, constant, constraints, lower, upper, variables } = conformAs("ilp", ILP, problem);
  if (maximize && minimize) throw new InputError("problem: expected one objective, got both maximize and minimize");
  const lists = Object.entries({ maximize, minimize, variables, lower, upper });
  constraints.forEach(({ coefficients }, i) => {
    lists.push([`constraints[${i}].coefficients`, coefficients]);
  });
  const [source, first] = lists.find(([, list]) => Array.isArray(list)) ?? [];
  if (!Array.isArray(first))
    throw new InputError("problem: nothing gives the number of variables; add an objective or a constraint");
  for (const [place, list] of lists) if (Array.isArray(list)) checkLength(place, list, first.length, `as in ${source}`);
  const rows = constraints.flatMap(({ coefficients, min, max, equal }, i) => {
    if (min === null && max === null && equal === null) {
      throw new InputError(`constraints[${i}]: expected at least one of min, max or equal, got none`);
    }
    const limits = min === null && max === null ? [] : [{ coefficients, min, max }];
    return equal === null ? limits : [...limits, { coefficients, min: equal, max: equal }];
  });
  const each = (given: typeof lower): (Exact | null)[] =>
    Array.isArray(given) ? given : first.map(() => given ?? null);
  const objective = maximize ?? minimize ?? first.map(() => 0n);
  return { sense: maximize ? -1n : 1n, objective, constant, rows, lower: each(lower), upper: each(upper), variables };
}
