// Pictures of problems in the plane.
import type { AnyProblems, AnyResult } from "../model/any.ts";
import type { ProblemKind } from "../model/problems.ts";
import { pictureOf } from "./picture.ts";

/**
 * Draws a two-dimensional lattice problem, program or polytope with its result, as the text of an SVG file.
 * Vectors are rows, with the first coordinate across and the second up. Throws `InputError` for any other kind or
 * dimension.
 *
 * @example
 * const problem = { basis: [[5, 0], [1, 3]] };
 * plot(problem, shortestVector(problem)).startsWith("<svg"); // => true
 */
export function plot(problem: AnyProblems[ProblemKind], result: AnyResult): string {
  return pictureOf(problem, result).svg;
}
