// The public calls on the integer points of a polytope.
import { Rational } from "../exact/rational.ts";
import { checkOptions } from "../model/options.ts";
import { checkPoints, namesOf } from "../model/polytope/check.ts";
import type { Options, PolytopePointsProblem } from "../model/problems.ts";
import type { PointsResult } from "../model/results.ts";
import { eachPoint, PointCounter } from "../polytope/count/points.ts";
import { Run } from "../run/run.ts";
import { Tally } from "../run/tally.ts";
import { answerOr, asRead, finish, startRun } from "./call.ts";

/**
 * The integer points of a polytope, given by `vertices`, by `matrix` · x ≤ `rhs`, or by a program's `constraints`,
 * `lower` and `upper`; or those of the half-open parallelepiped origin + [0,1)ⁿ · basis. `value` is their full count,
 * however large, and `limit` caps the list. `interior` counts the points of the relative interior. It is given with
 * `interior: true`, and always for a simplex of full dimension.
 *
 * @example
 * latticePoints({ vertices: [[0, 0], [3, 0], [0, 3]] }).interior; // => 1n
 * const change = { constraints: [{ coefficients: [1, 5, 10, 25], equal: 1e6 }], lower: 0, limit: 0 };
 * latticePoints(change).value; // => 133342333510001n
 */
export function latticePoints(problem: PolytopePointsProblem, options: Options = {}): PointsResult {
  const settings = checkOptions("points", options);
  const run = startRun(settings, () => ({ bound: new Rational(counter.bound) }));
  const checked = checkPoints(asRead(problem, settings));
  const tally = new Tally(settings.limit ?? checked.limit, run);
  const counter = new PointCounter(settings.method, tally, run);
  const answer = answerOr(
    () => {
      const found = counter.count(checked, checked.interior === true);
      if (!found) return { status: "infeasible" };
      const { count, interior } = found;
      tally.count = count;
      return {
        status: "solved",
        value: count,
        ...(interior !== undefined && { interior }),
        points: tally.sorted(),
        ...tally.truncation,
        ...namesOf(checked),
      };
    },
    (limit) => ({ ...limit, bound: counter.bound, points: tally.items, ...namesOf(checked) }),
  );
  return finish("points", answer, run, settings);
}

/**
 * The points of {@link latticePoints}, found one at a time as they are asked for, in no fixed order. The problem's
 * `limit` does not apply.
 *
 * @example
 * const [first] = iterateLatticePoints({ basis: [[1e9, 0], [0, 1e9]] });
 * first; // => [0n, 0n]
 */
export function iterateLatticePoints(problem: PolytopePointsProblem): IterableIterator<bigint[]> {
  return eachPoint(checkPoints(problem), new Run({ memoryLimit: Infinity }));
}
