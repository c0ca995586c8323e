import { checkOptions } from "../model/options.ts";
import { checkCone, checkEhrhart, checkWidth, namesOf } from "../model/polytope/check.ts";
import type { ConeProblem, EhrhartProblem, Options, PolytopeWidthProblem } from "../model/problems.ts";
import type { ConeResult, EhrhartResult, WidthResult, WidthWitness } from "../model/results.ts";
import { ConeSearch } from "../polytope/cone.ts";
import { polynomialOf } from "../polytope/ehrhart/polynomial.ts";
import { findHStar } from "../polytope/ehrhart/solve.ts";
import { polytopeOf } from "../polytope/polytope.ts";
import { Narrowest } from "../polytope/width/narrowest.ts";
import { findWidth } from "../polytope/width/solve.ts";
import { answerOr, asRead, finish, startRun, tallyFor } from "./call.ts";

/**
 * The lattice width, the least max c·x − min c·x over nonzero integer c, with a flat direction c. The polytope is any
 * finite set of rational `vertices` as rows, or `matrix` · x ≤ `rhs`, or a program's `constraints`, `lower` and `upper`.
 * A flat one has width 0, and an unbounded one is an error.
 *
 * @example
 * String(latticeWidth({ vertices: [[0, 0], [3, 1], [1, 3]] }).value); // => "3"
 */
export function latticeWidth(problem: PolytopeWidthProblem, options: Options = {}): WidthResult {
  const settings = checkOptions("width", options);
  const narrowest = new Narrowest();
  const run = startRun(settings, () => ({ best: narrowest.best?.value, bound: narrowest.lower }));
  const checked = checkWidth(asRead(problem, settings));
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
  return finish("width", Object.assign(answer, namesOf(checked)), run, settings);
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
  const cone = new ConeSearch(checkCone(asRead(problem, settings)));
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

/**
 * The Ehrhart polynomial of a polytope with integer vertices, from its constant up: at t it counts the integer points
 * of the dilate by t. `hStar` is the numerator of its series, and `volume`, the sum of `hStar`, the normalised volume.
 * The polytope may have any dimension within its space, and any of the shapes that {@link latticeWidth} takes.
 *
 * @example
 * ehrhartPolynomial({ vertices: [[0, 0], [3, 1], [1, 3]] }).polynomial.join(" "); // => "1 2 4"
 */
export function ehrhartPolynomial(problem: EhrhartProblem, options: Options = {}): EhrhartResult {
  const settings = checkOptions("ehrhart", options);
  const run = startRun(settings);
  const checked = checkEhrhart(asRead(problem, settings));
  const answer = answerOr(
    () => {
      const polytope = polytopeOf(checked, run);
      if (!polytope) return { status: "infeasible" };
      const hStar = findHStar(polytope, settings.method, run);
      const volume = hStar.reduce((sum, x) => sum + x);
      return { status: "solved", hStar, polynomial: polynomialOf(hStar, run), volume };
    },
    (limit) => limit,
  );
  return finish("ehrhart", answer, run, settings);
}
