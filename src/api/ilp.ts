// The public call on integer, mixed and linear programs.
import { type Exact, numeratorOf, type Rational, rational } from "../exact/rational.ts";
import { conflictOf } from "../ilp/conflict.ts";
import { ProgramSolver } from "../ilp/solve.ts";
import type { AnyOptions } from "../model/any.ts";
import { checkOptions } from "../model/options.ts";
import type { IlpProblem, Options, ProgramProblem, ProgramRequests } from "../model/problems.ts";
import { type CheckedProgram, checkProgram } from "../model/program/check.ts";
import type { IlpResult, ProgramResult } from "../model/results.ts";
import { countOptima } from "../polytope/optima.ts";
import { aside } from "../run/aside.ts";
import { InputError } from "../run/errors.ts";
import { answerOr, asRead, finish, startRun, tallyFor } from "./call.ts";

type Entry = bigint | Rational;

const entriesOf = ({ isMixed }: CheckedProgram, x: readonly Exact[]): Entry[] =>
  x.map<Entry>(isMixed ? rational : numeratorOf);

/** The point as a list, and by name unless a name repeats. */
function located(problem: CheckedProgram, x: readonly Exact[]): { point: Entry[]; assignment?: Record<string, Entry> } {
  const { variables } = problem;
  const point = entriesOf(problem, x);
  if (!variables || new Set(variables).size < variables.length) return { point };
  return { point, assignment: Object.fromEntries(variables.map((name, j) => [name, point[j]])) };
}

function checkListable({ isInteger }: CheckedProgram, gap: Exact | undefined): void {
  if (isInteger.includes(false)) throw new InputError("all: optima are listed only if every variable is an integer");
  if (gap !== undefined) throw new InputError("all: this needs the proved optimum, so it does not go with gap");
}

/**
 * Maximises or minimises objective · x + constant, with min ≤ coefficients · x ≤ max in each constraint and
 * lower ≤ x ≤ upper. Variables are integers unless `continuous`, and free unless bounded. With no objective it finds
 * any point. Coefficients and bounds are lists, or objects keyed by name.
 *
 * @example
 * solveIlp({ maximize: [5, 4], constraints: [{ coefficients: [6, 4], max: 24 }], lower: 0, upper: [3, null] }).point; // => [0n, 6n]
 * const wood = { coefficients: { tables: 3, oil: 2 }, max: 20 };
 * String(solveIlp({ maximize: { tables: 50, oil: 1 }, constraints: [wood], lower: 0, continuous: ["oil"] }).value); // => "301"
 */
export function solveIlp(
  problem: ProgramProblem & Required<Pick<ProgramProblem, "continuous">>,
  options?: AnyOptions,
): ProgramResult<Rational>;
export function solveIlp(
  problem: (IlpProblem | ProgramProblem) & { readonly continuous?: never; readonly gap?: never },
  options?: Options & Pick<ProgramRequests, "conflict"> & { readonly gap?: never },
): IlpResult;
export function solveIlp(
  problem: ProgramProblem & { readonly continuous?: never },
  options?: AnyOptions,
): ProgramResult<bigint>;
export function solveIlp(problem: ProgramProblem, options?: AnyOptions): ProgramResult;
// `ReturnType` and `Parameters` read the last signature, so that is the plainest.
export function solveIlp(problem: IlpProblem, options?: Options): IlpResult;
export function solveIlp(problem: ProgramProblem, options: AnyOptions = {}): ProgramResult {
  const settings = checkOptions("ilp", options);
  const run = startRun(settings, () => ({ best: solver.value, bound: solver.bound }));
  const checked = checkProgram(asRead(problem, settings));
  const gap = settings.gap ?? checked.gap;
  const tally = tallyFor(checked, settings, run);
  if (tally) checkListable(checked, gap);
  const solver = new ProgramSolver(checked);
  const best = (): ({ value: Rational } & ReturnType<typeof located>) | undefined => {
    const witness = solver.witness();
    return witness && { value: witness.value, ...located(checked, witness.point) };
  };
  const stopped = <Reason>(reason: Reason) =>
    ({ status: "limit", reason, ...best(), ...(solver.bound && { bound: solver.bound }) }) as const;
  const answer = answerOr(
    () => {
      const verdict = solver.solve(settings.method, gap, run);
      if (verdict.status === "within the gap") return stopped("gap" as const);
      if (verdict.status === "unbounded") {
        return { status: "unbounded", ...located(checked, verdict.point), ray: entriesOf(checked, verdict.ray) };
      }
      if (verdict.status === "infeasible") {
        const wantsConflict = settings.conflict ?? checked.conflict;
        return {
          status: "infeasible",
          ...(wantsConflict && { conflict: aside(run, () => conflictOf(verdict.model, run)) }),
        };
      }
      const optimum = { status: "solved", ...(best() as NonNullable<ReturnType<typeof best>>) } as const;
      if (!tally) return optimum;
      const face = { model: verdict.model, point: optimum.point.map(numeratorOf) };
      aside(run, () => countOptima(face, checked.variables, tally, run));
      return { ...optimum, count: tally.count, points: tally.sorted(), ...tally.truncation };
    },
    ({ reason }) => stopped(reason),
  );
  return finish("ilp", checked.variables ? { ...answer, variables: checked.variables } : answer, run, settings);
}
