// Slow and plain versions of what the library computes. They share no code with it.

export const big = (rows) => rows.map((row) => row.map(BigInt));
export const abs = (x) => (x < 0 ? -x : x);
export const largest = (values) => values.toSorted((a, b) => Number(b - a))[0];
export const gcd = (a, b) => (b === 0n ? abs(a) : gcd(b, a % b));
export const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], typeof a[0] === "bigint" ? 0n : 0);
export const transpose = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));
export const times = (a, b) => a.map((row) => transpose(b).map((column) => dot(row, column)));
export const sortedText = (rows) => rows.map((row) => row.join(" ")).sort();

/** By expansion along the first row. */
export function determinant(rows) {
  if (rows.length === 0) return 1n;
  const minor = (j) => determinant(rows.slice(1).map((row) => row.toSpliced(j, 1)));
  return rows[0].reduce((sum, x, j) => (x === 0n ? sum : sum + (j % 2 ? -x : x) * minor(j)), 0n);
}

export function subsets(n, k) {
  if (k === 0) return [[]];
  return n < k ? [] : [...subsets(n - 1, k), ...subsets(n - 1, k - 1).map((rest) => [...rest, n - 1])];
}

/** The absolute values of all minors of order k. */
export function minors(rows, k) {
  const at = (chosen, columns) => abs(determinant(chosen.map((i) => columns.map((j) => rows[i][j]))));
  return subsets(rows.length, k).flatMap((chosen) => subsets(rows[0].length, k).map((columns) => at(chosen, columns)));
}

/** By Euclid's algorithm on the rows. */
export function hermite(matrix) {
  const rows = matrix.map((row) => [...row]);
  const subtract = (i, k, quotient) => {
    rows[i] = rows[i].map((x, j) => x - quotient * rows[k][j]);
  };
  for (let column = 0, k = 0; column < rows[0].length && k < rows.length; column++) {
    for (let i = k + 1; i < rows.length; i++) {
      while (rows[i][column] !== 0n) {
        subtract(k, i, rows[k][column] / rows[i][column]);
        [rows[i], rows[k]] = [rows[k], rows[i]];
      }
    }
    if (rows[k][column] === 0n) continue;
    if (rows[k][column] < 0n) rows[k] = rows[k].map((x) => -x);
    const pivot = rows[k][column];
    for (let i = 0; i < k; i++)
      subtract(i, k, (rows[i][column] - (((rows[i][column] % pivot) + pivot) % pivot)) / pivot);
    k++;
  }
  return rows;
}

/** A test of whether a vector of small numbers lies in the lattice of the rows. */
export function membership(generators) {
  const form = hermite(big(generators)).map((row) => row.map(Number));
  const pivots = form.map((row) => row.findIndex((x) => x !== 0));
  return (vector) => {
    let rest = vector;
    for (let i = 0; pivots[i] >= 0; i++) {
      const quotient = rest[pivots[i]] / form[i][pivots[i]];
      if (!Number.isInteger(quotient)) return false;
      rest = rest.map((x, j) => x - quotient * form[i][j]);
    }
    return rest.every((x) => x === 0);
  };
}

/** Every integer point with low[i] ≤ xᵢ ≤ high[i]. */
export function* box(low, high, prefix = []) {
  if (prefix.length === low.length) yield prefix;
  else for (let x = low[prefix.length]; x <= high[prefix.length]; x++) yield* box(low, high, [...prefix, x + 0]);
}

/** The least value of `measure`, and the points that have it. `measure` gives nothing for a point that is not allowed. */
export function optima(points, measure) {
  let best = { value: Infinity, points: [] };
  for (const point of points) {
    const value = measure(point);
    if (value === undefined || value > best.value + 1e-9) continue;
    if (value < best.value - 1e-9) best = { value, points: [] };
    best.points.push(point);
  }
  return best;
}
