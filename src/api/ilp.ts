// The public call on integer programs.
import { IlpSolver } from "../ilp/solve.ts";
import { checkOptions } from "../model/options.ts";
import type { IlpProblem, Options } from "../model/problems.ts";
import { checkProgram } from "../model/program/check.ts";
import type { IlpResult } from "../model/results.ts";
import { InputError } from "../run/errors.ts";
import { answerOr, finish, startRun } from "./call.ts";

/**
 * Maximises or minimises objective · x + constant over the integer x with min ≤ coefficients · x ≤ max in each
 * constraint and lower ≤ x ≤ upper. Variables are free unless bounded. With no objective it finds any point.
 *
 * @example
 * solveIlp({ maximize: [5, 4], constraints: [{ coefficients: [6, 4], max: 24 }], lower: 0, upper: [3, null] }).point; // => [0n, 6n]
 */
export function solveIlp(problem: IlpProblem, options: Options = {}): IlpResult {
  const settings = checkOptions("ilp", options);
  const run = startRun(settings, () => ({ best: solver.value, bound: solver.bound }));
  const checked = checkProgram(problem);
  if (checked.isInteger.includes(false)) throw new InputError("continuous: these variables are not solved yet");
  const solver = new IlpSolver(checked);
  const answer = answerOr(
    () => {
      solver.solve(settings.method, run);
      const { witness, ray } = solver;
      if (!witness) return { status: "infeasible" };
      return ray ? { status: "unbounded", point: witness.point, ray } : { status: "solved", ...witness };
    },
    (limit) => ({ ...limit, ...solver.witness, ...(solver.bound && { bound: solver.bound }) }),
  );
  return finish("ilp", checked.variables ? { ...answer, variables: checked.variables } : answer, run, settings);
}
