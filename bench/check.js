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

function program({ constraints, lower, upper, minimize, maximize }, { point }) {
  const within = (value, low, high) => !(value < low || value > high);
  need(
    point.every((x) => within(BigInt(x), lower, upper)),
    "the point is within its bounds",
  );
  need(
    constraints.every(({ coefficients, equal, min = equal, max = equal }) =>
      within(dot(coefficients, point), min, max),
    ),
    "the point is feasible",
  );
  return [dot(minimize ?? maximize, point), 1n];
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

const WITNESSES = { svp: lattice, cvp: lattice, ilp: program, width, hnf: hermite, snf: smith };

/** What a peer must also find: a fraction, or "infeasible". Nothing if the run stopped at its limit. */
export function checkedAnswer(problem, result) {
  if (result.status === "limit") return undefined;
  if (result.status === "infeasible") return "infeasible";
  need(result.status === "solved", result.message ?? result.status);
  const value = WITNESSES[problem.problem](problem, result);
  need(result.value === undefined || sameFraction(value, fraction(result.value)), "the witness has the value");
  return value;
}
