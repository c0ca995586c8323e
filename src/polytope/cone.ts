// Problem (10) by Lemma 7: maximise c · x over the integer x in apex + cone(rays) with A · x ≤ b. If no ray raises
// c · x or lowers a row of A · x, then stepping back along a ray keeps a point feasible and no worse. So an optimum
// lies in the parallelepiped apex + [0,1)ⁿ · rays, which has |det rays| points.
import { add, multiply } from "../exact/arithmetic.ts";
import { commonDenominator, Rational, rational, scaled, wholeRow } from "../exact/rational.ts";
import { dot, type Row } from "../matrix/basics.ts";
import type { CheckedCone } from "../model/polytope/check.ts";
import type { IlpWitness } from "../model/results.ts";
import { InputError } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import { Parallelepiped } from "./count/parallelepiped.ts";

export class ConeSearch {
  best: IlpWitness | undefined;
  /** The objective at the apex. */
  readonly bound: Rational;
  private readonly cone: CheckedCone;

  constructor(cone: CheckedCone) {
    this.cone = cone;
    this.bound = rational(cone.objective.reduce((sum, c, j) => add(sum, multiply(c, cone.apex[j])), 0n));
  }

  search(run: Run): void {
    const { apex, rays, matrix, rhs } = this.cone;
    const denominator = commonDenominator([this.cone.objective], run);
    const objective = scaled(this.cone.objective, denominator, run);
    const rows = matrix.map((row, i): { normal: Row; limit: bigint } => {
      const whole = wholeRow([...row, rhs[i]], run);
      return { normal: whole.slice(0, -1), limit: whole[row.length] };
    });
    rays.forEach((ray, k) => {
      if (dot(ray, objective) > 0n)
        throw new InputError(`rays[${k}]: expected a ray that does not raise the objective`);
      const lowered = rows.findIndex(({ normal }) => dot(normal, ray) < 0n);
      if (lowered >= 0)
        throw new InputError(`rays[${k}]: expected a ray that lowers no row, but it lowers matrix[${lowered}]`);
      run.spend(30 * rows.length * ray.length);
    });
    for (const point of new Parallelepiped(rays, apex, "rays", run).points()) {
      const value = new Rational(dot(objective, point), denominator);
      if (this.best && value.compare(this.best.value) <= 0) continue;
      run.spend(30 * rows.length * point.length);
      if (rows.every(({ normal, limit }) => dot(normal, point) <= limit)) this.best = { value, point };
    }
  }
}
