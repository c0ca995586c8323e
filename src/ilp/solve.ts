// An integer program as the caller wrote it: scaled to integers on the way in, and its point and ray checked against
// the caller's own numbers on the way out.
import { add, multiply } from "../exact/arithmetic.ts";
import { commonDenominator, type Exact, Rational, rational, scaled } from "../exact/rational.ts";
import { dot, type Row } from "../matrix/basics.ts";
import type { CheckedProgram } from "../model/program/check.ts";
import type { IlpWitness } from "../model/results.ts";
import { verify } from "../run/errors.ts";
import { Run } from "../run/run.ts";
import { integerProgram } from "./dense.ts";
import { Minimiser, withoutCost } from "./minimise.ts";

function valueAt(row: readonly Exact[], x: Row): Rational {
  const run = new Run({ memoryLimit: Infinity });
  const denominator = commonDenominator([row], run);
  return new Rational(dot(scaled(row, denominator, run), x), denominator);
}

/** Whether x meets every limit; for a ray, whether it moves towards none. */
function isWithinLimits({ rows, lower, upper }: CheckedProgram, x: Row, isRay: boolean): boolean {
  const holds = (value: Rational, low: Exact | null, high: Exact | null): boolean =>
    (low === null || value.compare(isRay ? 0n : low) >= 0) && (high === null || value.compare(isRay ? 0n : high) <= 0);
  return (
    x.every((entry, j) => holds(new Rational(entry), lower[j], upper[j])) &&
    rows.every(({ columns, values, min, max }) =>
      holds(
        valueAt(
          values,
          columns.map((j) => x[j]),
        ),
        min,
        max,
      ),
    )
  );
}

export class IlpSolver {
  /** Set if the relaxation is unbounded. Any integer point then makes the program unbounded too. */
  ray: bigint[] | undefined;
  private readonly problem: CheckedProgram;
  private minimiser: Minimiser | undefined;
  private unit = new Rational(1n);

  constructor(problem: CheckedProgram) {
    this.problem = problem;
  }

  solve(method: string, run: Run): void {
    const { problem } = this;
    const { program, unit } = integerProgram(problem, run);
    this.unit = unit;
    if (!program) return;
    this.minimiser = new Minimiser(program, run);
    const ray = this.minimiser.solve(method);
    if (!ray) return;
    const improves = problem.sense * valueAt(problem.objective, ray).numerator < 0n;
    verify(improves && isWithinLimits(problem, ray, true), "the ray improves for ever");
    this.ray = [...ray];
    this.minimiser = new Minimiser(withoutCost(program), run);
    this.minimiser.solve(method);
  }

  private withConstant(value: Exact): Rational {
    return rational(add(value, this.problem.constant));
  }

  private inUnits(cost: bigint | undefined): Rational | undefined {
    return cost === undefined || this.ray ? undefined : this.withConstant(multiply(cost, this.unit));
  }

  get bound(): Rational | undefined {
    return this.inUnits(this.minimiser?.lower);
  }

  get value(): Rational | undefined {
    return this.inUnits(this.minimiser?.best?.cost);
  }

  /** The best point so far, verified. */
  get witness(): IlpWitness | undefined {
    const point = this.minimiser?.best?.point();
    if (!point) return undefined;
    const value = this.withConstant(valueAt(this.problem.objective, point));
    verify(isWithinLimits(this.problem, point, false), "the point meets the constraints");
    verify(value.compare(this.value ?? value) === 0, "the point has its value");
    return { value, point: [...point] };
  }
}
