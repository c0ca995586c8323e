// Random polytopes whose points brute force can find.
import fc from "fast-check";
import { between, fill, listOf, matrixOf } from "../../support/arbitraries.js";
import { box, dot } from "../../support/reference.js";

export const REACH = 3;

const unit = (n, j, sign) => fill(n, (k) => (k === j ? sign : 0));

/** matrix · x ≤ rhs/denominator within a box. Zero limits and short rows make many vertices degenerate. */
export const inequalities = (mostDimensions = 4) =>
  fc
    .tuple(between(1, mostDimensions), between(0, 5), fc.constantFrom(1, 2, 9), between(1, 3))
    .chain(([n, m, size, denominator]) =>
      fc
        .tuple(
          matrixOf(m, n, fc.noBias(between(-size, size))),
          listOf(m, between(-2, 4 * size)),
          listOf(2 * n, fc.noBias(between(1, REACH * denominator))),
        )
        .map(([rows, limits, walls]) => ({
          matrix: [...rows, ...fill(2 * n, (k) => unit(n, k >> 1, k & 1 ? -1 : 1))],
          rhs: [...limits, ...walls],
          denominator,
        })),
    );

export const problemOf = ({ matrix, rhs, denominator }) => ({ matrix, rhs: rhs.map((x) => `${x}/${denominator}`) });

export const wholeBox = (n, reach = REACH) => [
  ...box(
    fill(n, () => -reach),
    fill(n, () => reach),
  ),
];

export const pointsWithin = ({ matrix, rhs, denominator }, margin = 0) =>
  wholeBox(matrix[0].length).filter((x) => matrix.every((row, i) => denominator * dot(row, x) + margin <= rhs[i]));

/** A few points/denominator, which may be flat or repeated. */
export const pointSets = (mostDimensions = 4) =>
  fc.tuple(between(1, mostDimensions), between(0, 4), between(1, 3)).chain(([n, more, denominator]) =>
    matrixOf(n + more, n, fc.noBias(between(-REACH * denominator, REACH * denominator))).map((points) => ({
      points,
      denominator,
    })),
  );

export const verticesOf = ({ points, denominator }) => points.map((point) => point.map((x) => `${x}/${denominator}`));

export const countsOf = ({ status, value, interior }) => ({ status, value, interior });

export function binomial(n, k) {
  let value = 1n;
  for (let i = 1n; i <= k; i++) value = (value * (n - k + i)) / i;
  return value;
}

/** Tables of nonnegative integers with these sums of rows and of columns. */
export function tables(rows, columns) {
  const cells = (holds) => rows.flatMap((_, i) => columns.map((_, j) => (holds(i, j) ? 1 : 0)));
  const constraints = [
    ...rows.map((equal, k) => ({ coefficients: cells((i) => i === k), equal })),
    ...columns.map((equal, k) => ({ coefficients: cells((_, j) => j === k), equal })),
  ];
  return { constraints, lower: 0, limit: 0 };
}

export const crossPolytope = (n, size) => fill(2 * n, (k) => unit(n, k >> 1, k & 1 ? -size : size));
