// Problem (10) by Lemma 7: maximise c · x over the integer x in apex + cone(rays) with A · x ≤ b. If no ray raises
// c · x or lowers a row of A · x, then stepping back along a ray keeps a point feasible and no worse. So an optimum
// lies in the parallelepiped apex + [0,1)ⁿ · rays, which has |det rays| points.
import { ceilDiv, productSteps } from "../exact/integer.ts";
import { denominatorOf, type Exact, numeratorOf, Rational, wholeRow } from "../exact/rational.ts";
import { dot, entryBits, type Row } from "../matrix/basics.ts";
import type { CheckedCone } from "../model/polytope/check.ts";
import type { IlpWitness } from "../model/results.ts";
import { InputError } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import { Parallelepiped } from "./count/parallelepiped.ts";
import { pointFrom } from "./space.ts";

export class ConeSearch {
  best: IlpWitness | undefined;
  /** No point is better. It is the objective at the apex, rounded up until the search has paid for the exact sum. */
  bound: Rational;
  private readonly cone: CheckedCone;

  constructor(cone: CheckedCone) {
    const ceiling = (a: Exact, b: Exact): bigint =>
      ceilDiv(numeratorOf(a) * numeratorOf(b), denominatorOf(a) * denominatorOf(b));
    this.cone = cone;
    this.bound = new Rational(cone.objective.reduce((sum: bigint, c, j) => sum + ceiling(c, cone.apex[j]), 0n));
  }

  search(run: Run): void {
    const { apex, rays, matrix, rhs } = this.cone;
    const { coordinates: objective, denominator } = pointFrom(this.cone.objective, run);
    const top = pointFrom(apex, run);
    this.bound = new Rational(dot(objective, top.coordinates), denominator * top.denominator);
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
    const pointSteps = apex.length * productSteps(entryBits([objective, ...rays, ...rows.map(({ normal }) => normal)]));
    let highest: bigint | undefined;
    for (const point of new Parallelepiped(rays, apex, "rays", run).points()) {
      const height = dot(objective, point);
      run.spend(pointSteps);
      if (highest !== undefined && height <= highest) continue;
      run.spend(rows.length * pointSteps);
      if (!rows.every(({ normal, limit }) => dot(normal, point) <= limit)) continue;
      highest = height;
      this.best = { value: new Rational(height, denominator), point };
    }
  }
}
