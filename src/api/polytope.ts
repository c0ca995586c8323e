import { checkOptions } from "../model/options.ts";
import { checkCone, checkWidth } from "../model/polytope/check.ts";
import type { ConeProblem, Options, PolytopeWidthProblem } from "../model/problems.ts";
import type { ConeResult, WidthResult, WidthWitness } from "../model/results.ts";
import { ConeSearch } from "../polytope/cone.ts";
import { Narrowest } from "../polytope/width/narrowest.ts";
import { findWidth } from "../polytope/width/solve.ts";
import { answerOr, finish, startRun, tallyFor } from "./call.ts";

/**
 * The lattice width, the least max c·x − min c·x over nonzero integer c, with a flat direction c. The input is any
 * finite set of rational `vertices` as rows, or the simplex `matrix` · x ≤ `rhs`. A flat set has width 0.
 *
 * @example
 * String(latticeWidth({ vertices: [[0, 0], [3, 1], [1, 3]] }).value); // => "3"
 */
export function latticeWidth(problem: PolytopeWidthProblem, options: Options = {}): WidthResult {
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

export function ehrhartPolynomial(_problem: unknown, _options: unknown = {}): never {
  throw new Error("ehrhartPolynomial is not built yet");
}
