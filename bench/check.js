// Checks a result's witness against its problem, with none of the library's code. Optimality is checked by the peers.
import { dot, list } from "./instances.js";

const abs = (x) => (x < 0n ? -x : x);
const largest = (values) => values.toSorted((a, b) => Number(b - a))[0];
const columnsOf = (rows) => rows[0].map((_, j) => rows.map((row) => row[j]));

/** [numerator, denominator] of "p/q". */
export const fraction = (text) => [...String(text).split("/"), 1].slice(0, 2).map(BigInt);
export const sameFraction = ([a, b], [c, d]) => a * d === c * b;

function need(holds, fact) {
  if (!holds) throw new Error(`wrong answer: ${fact}`);
}

/** The determinant of the leading square block, and that times the solution for each further column. */
function eliminate(given) {
  const rows = given.map((row) => row.map(BigInt));
  let previous = 1n;
  rows.forEach((_, k) => {
    const found = rows.findIndex((row, i) => i >= k && row[k] !== 0n);
    [rows[k], rows[found]] = [rows[found], rows[k]];
    const top = rows[k];
    rows.forEach((row, i) => {
      if (i !== k) rows[i] = row.map((x, j) => (j < k ? 0n : (top[k] * x - row[k] * top[j]) / previous));
    });
    previous = top[k];
  });
  return { determinant: previous, scaled: rows.map((row) => row.slice(rows.length)) };
}

function lattice({ basis, target, norm }, { coefficients, vector }) {
  need(
    columnsOf(basis).every((column, j) => dot(column, coefficients) === BigInt(vector[j])),
    "coefficients · basis = vector",
  );
  need(target || vector.some((x) => x !== "0"), "the vector is not zero");
  const denominator = target ? fraction(target[0])[1] : 1n;
  const gaps = vector.map((x, j) => abs(BigInt(x) * denominator - (target ? fraction(target[j])[0] : 0n)));
  if (norm === "inf") return [largest(gaps), denominator];
  return [gaps.reduce((sum, gap) => sum + gap ** BigInt(norm), 0n), denominator ** BigInt(norm)];
}

/** The terms of a row, as a list or keyed by name, each as [index, coefficient]. */
export const termsOf = (row, variables) =>
  Object.entries(row).flatMap(([key, a]) => (a ? [[variables ? variables.indexOf(key) : Number(key), a]] : []));
export const boundOf = (bound, j, variables) => (variables && typeof bound === "object" ? bound[variables[j]] : bound);

function program({ constraints, lower, upper, minimize, maximize, variables, continuous = [] }, result) {
  const fractions = result.point.map(fraction);
  const scale = fractions.reduce((common, [, bottom]) => (common % bottom === 0n ? common : common * bottom), 1n);
  const point = fractions.map(([top, bottom]) => (top * scale) / bottom);
  const total = (row) => termsOf(row, variables).reduce((sum, [j, a]) => sum + BigInt(a) * point[j], 0n);
  const within = (value, low, high) =>
    (low === undefined || value >= BigInt(low) * scale) && (high === undefined || value <= BigInt(high) * scale);
  need(
    fractions.every(([, bottom], j) => bottom === 1n || continuous.includes(variables?.[j])),
    "the integer variables are whole",
  );
  need(
    point.every((x, j) => within(x, boundOf(lower, j, variables), boundOf(upper, j, variables))),
    "the point is within its bounds",
  );
  need(
    constraints.every(({ coefficients, equal, min = equal, max = equal }) => within(total(coefficients), min, max)),
    "the point is feasible",
  );
  return [total(minimize ?? maximize), scale];
}

function width({ vertices, matrix, rhs }, { direction }) {
  need(
    direction.some((x) => x !== "0"),
    "the direction is not zero",
  );
  if (vertices) {
    const heights = vertices.map((vertex) => dot(vertex, direction));
    return [largest(heights) + largest(heights.map((height) => -height)), 1n];
  }
  // With direction = u · matrix and λ · matrix = 0, the width is (λ · rhs) times the range of uᵢ/λᵢ.
  const { determinant, scaled } = eliminate(
    columnsOf(matrix).map(([first, ...rest], j) => [...rest, direction[j], -first]),
  );
  const sign = determinant < 0n ? -1n : 1n;
  const ratios = [[0n, 1n], ...scaled.map(([u, lambda]) => [sign * u, sign * lambda])].sort(([a, b], [c, d]) =>
    Number(a * d - c * b),
  );
  const [[a, b], [c, d]] = [ratios[0], ratios.at(-1)];
  return [dot([determinant, ...scaled.map(([, lambda]) => lambda)], rhs) * (c * b - a * d), determinant * b * d];
}

/** The rows lie in the form's lattice, and both have one volume. */
function hermite({ matrix }, { form }) {
  const rows = form.map((row) => row.map(BigInt));
  need(
    rows.every((row, i) => row.every((x, j) => (j < i ? x === 0n : j === i ? x > 0n : x >= 0n && x < rows[j][j]))),
    "the form is reduced",
  );
  for (const row of matrix) {
    const rest = rows.reduce(
      (sofar, pivotRow, i) => sofar.map((x, j) => x - (sofar[i] / pivotRow[i]) * pivotRow[j]),
      row.map(BigInt),
    );
    need(
      rest.every((x) => x === 0n),
      "each row lies in the form's lattice",
    );
  }
  return smith({ matrix }, { diagonal: list(rows.length, (i) => rows[i][i]) }, false);
}

function smith({ matrix }, { diagonal }, divides = true) {
  const entries = diagonal.map(BigInt);
  const volume = entries.reduce((a, b) => a * b);
  need(!divides || entries.every((x, i) => x % (entries[i - 1] ?? 1n) === 0n), "each entry divides the next");
  need(volume === abs(eliminate(matrix).determinant), "the diagonal has the determinant");
  return [divides ? entries.at(-1) : volume, 1n];
}

/** The basis has the given volume, and is reduced as far as doubles can tell. */
function reduced(problem, { basis }) {
  const volume = (rows) => abs(eliminate(rows).determinant);
  need(volume(basis) === volume(problem.basis), "the basis has the given volume");
  const shift = BigInt(Math.max(0, Math.max(...basis.map((row) => Math.max(...row.map((x) => x.length)))) * 3 - 300));
  const inner = (a, b) => a.reduce((sum, x, j) => sum + x * b[j], 0);
  const stars = [];
  for (const row of basis) {
    let [star, mu] = [row.map((x) => Number(BigInt(x) >> shift)), 0];
    for (const earlier of stars) {
      mu = inner(star, earlier) / inner(earlier, earlier);
      need(Math.abs(mu) < 0.511, "the basis is size-reduced");
      star = star.map((x, j) => x - mu * earlier[j]);
    }
    const last = stars.at(-1);
    need(!last || inner(star, star) / inner(last, last) + mu * mu > 0.989, "Lovász's condition holds");
    stars.push(star);
  }
  return "reduced";
}

function ehrhart({ vertices }, { hStar }) {
  const volume = abs(eliminate(vertices.slice(1)).determinant);
  need(hStar.reduce((sum, h) => sum + BigInt(h), 0n) === volume, "h* adds up to the volume");
  return hStar.join(" ").replace(/( 0)+$/, "");
}

/** A count has no witness, and is checked by the peers alone. */
const count = (_, { value }) => fraction(value);

const WITNESSES = {
  svp: lattice,
  cvp: lattice,
  ball: count,
  lll: reduced,
  ilp: program,
  width,
  points: count,
  ehrhart,
  hnf: hermite,
  snf: smith,
};

/** What a peer must also find: a fraction, or a text such as "infeasible". Nothing if the run stopped at its limit. */
export function checkedAnswer(problem, result) {
  if (result.status === "limit") return undefined;
  if (result.status === "infeasible") return "infeasible";
  need(result.status === "solved", result.message ?? result.status);
  const value = WITNESSES[problem.problem](problem, result);
  need(result.value === undefined || sameFraction(value, fraction(result.value)), "the witness has the value");
  return value;
}
