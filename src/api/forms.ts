// The public calls on matrices.

import { Rational } from "../exact/rational.ts";
import { multiply, type Rows, sameRow } from "../matrix/basics.ts";
import { frameOf } from "../matrix/frame.ts";
import { hermite, hermiteTransform, isHermite } from "../matrix/hermite.ts";
import { findMinors, type Minors } from "../matrix/minors.ts";
import { smith, smithWithTransforms } from "../matrix/smith.ts";
import { checkMatrix } from "../model/matrix/check.ts";
import { checkOptions } from "../model/options.ts";
import type { HnfProblem, MinorsProblem, Options, SnfProblem } from "../model/problems.ts";
import type { HnfResult, MinorsResult, SnfResult } from "../model/results.ts";
import { verify } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import { answerOr, asRead, finish, startRun } from "./call.ts";

function noteShape(matrix: Rows, rank: number, run: Run): void {
  run.facts.n = rank;
  run.facts.m = Math.max(matrix.length, matrix[0].length) - rank;
}

/**
 * The Hermite form of an integer matrix of any shape and rank: left · matrix = form, in row echelon with positive
 * pivots, entries above a pivot in [0, pivot), and zero rows last. `transform: true` adds the unimodular `left`.
 *
 * @example
 * hermiteForm({ matrix: [[2, 4], [3, 1]] }).form; // => [[1n, 7n], [0n, 10n]]
 */
export function hermiteForm(problem: HnfProblem, options: Options = {}): HnfResult {
  const settings = checkOptions("hnf", options);
  const run = startRun(settings);
  const { matrix, transform } = checkMatrix("hnf", asRead(problem, settings));
  run.method = "hermite";
  const answer = answerOr(
    () => {
      const frame = frameOf(matrix, run);
      const { form, rank } = hermite(matrix, run, frame);
      noteShape(matrix, rank, run);
      verify(isHermite(form), "the form is in Hermite form");
      if (!transform) return { status: "solved", form, rank };
      const left = hermiteTransform(matrix, frame, run);
      verify(
        multiply(left, matrix, run).every((row, i) => sameRow(row, form[i])),
        "left · matrix = form",
      );
      return { status: "solved", form, rank, left };
    },
    (limit) => limit,
  );
  return finish("hnf", answer, run, settings);
}

/**
 * The Smith form of an integer matrix: left · matrix · right is diagonal, each entry divides the next, and zeros come
 * last. `diagonal` has min(rows, columns) entries. `transform: true` adds the unimodular `left` and `right`.
 *
 * @example
 * smithForm({ matrix: [[4, 0], [0, 6]] }).diagonal; // => [2n, 12n]
 */
export function smithForm(problem: SnfProblem, options: Options = {}): SnfResult {
  const settings = checkOptions("snf", options);
  const run = startRun(settings);
  const { matrix, transform } = checkMatrix("snf", asRead(problem, settings));
  run.method = "smith";
  const transformed = (): ReturnType<typeof smithWithTransforms> => {
    const found = smithWithTransforms(matrix, run);
    const product = multiply(multiply(found.left, matrix, run), found.right, run);
    const isDiagonal = product.every((row, i) => row.every((x, j) => x === (i === j ? found.diagonal[i] : 0n)));
    verify(isDiagonal, "left · matrix · right is the diagonal");
    return found;
  };
  const answer = answerOr(
    () => {
      const found = transform ? transformed() : smith(matrix, run);
      noteShape(matrix, found.rank, run);
      return { status: "solved", ...found };
    },
    (limit) => limit,
  );
  return finish("snf", answer, run, settings);
}

/**
 * The minors of order rank(matrix): `value` is Δ = max |minor|, `gcd` is their gcd, and `nondegenerate` says that none
 * is zero. For a square nonsingular matrix, Δ = |det|. A zero matrix has the one empty minor, 1.
 *
 * @example
 * rankMinors({ matrix: [[1, 0], [0, 1], [2, 3]] }).value; // => 3n
 */
export function rankMinors(problem: MinorsProblem, options: Options = {}): MinorsResult {
  const settings = checkOptions("minors", options);
  const totals: Minors = { largest: 1n, gcd: 1n, nondegenerate: true, rank: 0 };
  const run = startRun(settings, () => ({ bound: new Rational(totals.largest) }));
  const { matrix } = checkMatrix("minors", asRead(problem, settings));
  run.method = "exchange";
  const answer = answerOr(
    () => {
      findMinors(matrix, totals, run);
      const { largest, rank, gcd, nondegenerate } = totals;
      noteShape(matrix, rank, run);
      return { status: "solved", value: largest, rank, gcd, nondegenerate };
    },
    (limit) => ({ ...limit, bound: totals.largest }),
  );
  return finish("minors", answer, run, settings);
}
