// Pictures of problems in the plane.
import type { ProblemKind, Problems } from "../model/problems.ts";
import type { Result } from "../model/results.ts";
import { pictureOf } from "./picture.ts";

/**
 * Draws a two-dimensional `svp`, `cvp`, `ilp`, `width` or `points` problem with its result, as the text of an SVG file.
 * Vectors are rows, with the first coordinate across and the second up. Throws `InputError` for any other kind or
 * dimension.
 *
 * @example
 * const problem = { basis: [[5, 0], [1, 3]] };
 * plot(problem, shortestVector(problem)).startsWith("<svg"); // => true
 */
export function plot(problem: Problems[ProblemKind], result: Result): string {
  return pictureOf(problem, result).svg;
}
