// The public calls on the integer points of a polytope.
import { Rational } from "../exact/rational.ts";
import { checkOptions } from "../model/options.ts";
import { checkPoints } from "../model/polytope/check.ts";
import type { Options, PointsProblem } from "../model/problems.ts";
import type { PointsResult } from "../model/results.ts";
import { eachPoint, PointCounter } from "../polytope/count/points.ts";
import { Run } from "../run/run.ts";
import { Tally } from "../run/tally.ts";
import { answerOr, finish, startRun } from "./call.ts";

/**
 * The integer points of a simplex, given by `vertices` or by `matrix` · x ≤ `rhs`, or of the half-open parallelepiped
 * origin + [0,1)ⁿ · basis. `value` is their full count, and `limit` caps the list. For a simplex, `interior` counts
 * those strictly inside.
 *
 * @example
 * latticePoints({ vertices: [[0, 0], [3, 0], [0, 3]] }).interior; // => 1n
 */
export function latticePoints(problem: PointsProblem, options: Options = {}): PointsResult {
  const settings = checkOptions("points", options);
  const run = startRun(settings, () => ({ bound: new Rational(counter.bound) }));
  const checked = checkPoints(problem);
  const tally = new Tally(settings.limit ?? checked.limit, run);
  const counter = new PointCounter(tally);
  const answer = answerOr(
    () => {
      if (!counter.count(checked, settings.method, run)) return { status: "infeasible" };
      const { interior } = counter;
      return {
        status: "solved",
        value: tally.count,
        ...(interior !== undefined && { interior }),
        points: tally.sorted(),
        ...tally.truncation,
      };
    },
    (limit) => ({ ...limit, bound: counter.bound, points: tally.items }),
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
export function iterateLatticePoints(problem: PointsProblem): IterableIterator<bigint[]> {
  return eachPoint(checkPoints(problem), new Run({ memoryLimit: Infinity }));
}
