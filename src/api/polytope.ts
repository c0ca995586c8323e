// The public calls on polytopes.
import { Rational } from "../exact/rational.ts";
import { checkCone, checkOptions, checkPoints, checkWidth } from "../model/check.ts";
import type { ConeProblem, Options, PointsProblem, WidthProblem } from "../model/problems.ts";
import type { ConeResult, PointsResult, WidthResult, WidthWitness } from "../model/results.ts";
import { ConeSearch } from "../polytope/cone.ts";
import { Narrowest } from "../polytope/narrowest.ts";
import { eachPoint, PointCounter } from "../polytope/points.ts";
import { findWidth } from "../polytope/width.ts";
import { Run } from "../run/run.ts";
import { Tally } from "../run/tally.ts";
import { answerOr, finish, startRun, tallyFor } from "./call.ts";

/**
 * The lattice width, the least max c·x − min c·x over nonzero integer c, with a flat direction c. The input is any
 * finite set of rational `vertices` as rows, or the simplex `matrix` · x ≤ `rhs`. A flat set has width 0.
 *
 * @example
 * String(latticeWidth({ vertices: [[0, 0], [3, 1], [1, 3]] }).value); // => "3"
 */
export function latticeWidth(problem: WidthProblem, options: Options = {}): WidthResult {
  const settings = checkOptions("width", options);
  const narrowest = new Narrowest();
  const run = startRun(settings, () => ({ best: narrowest.best?.value, bound: narrowest.lower }));
  const checked = checkWidth(problem);
  const tally = tallyFor(checked, settings, run);
  const witness = (): WidthWitness | undefined =>
    narrowest.best && { value: narrowest.best.value, direction: narrowest.best.direction() };
  const answer = answerOr(
    () => {
      const found = findWidth(checked, settings.method, narrowest, tally, run) && witness();
      if (!found) return { status: "infeasible" };
      return {
        status: "solved",
        ...found,
        ...(tally && { count: tally.count, directions: tally.sorted(), ...tally.truncation }),
      };
    },
    (limit) => ({ ...limit, ...witness(), bound: narrowest.lower }),
  );
  return finish("width", answer, run, settings);
}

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

/**
 * Maximises objective · x over the integer x in apex + cone(rays) with matrix · x ≤ rhs, in about |det rays| steps.
 * The rays are n independent integer rows with rays · objective ≤ 0 and matrix · ray ≥ 0.
 *
 * @example
 * maximizeOverCone({ apex: ["1/2", 0], rays: [[2, 1], [0, 3]], objective: [-1, -1] }).point; // => [1n, 1n]
 */
export function maximizeOverCone(problem: ConeProblem, options: Options = {}): ConeResult {
  const settings = checkOptions("cone", options);
  const run = startRun(settings, () => ({ best: cone.best?.value, bound: cone.bound }));
  const cone = new ConeSearch(checkCone(problem));
  run.method = "group";
  const answer = answerOr(
    () => {
      cone.search(run);
      return cone.best ? { status: "solved", ...cone.best } : { status: "infeasible" };
    },
    (limit) => ({ ...limit, ...cone.best, bound: cone.bound }),
  );
  return finish("cone", answer, run, settings);
}
