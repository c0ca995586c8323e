// Results as short text for a person: one "label: value" a line, with matrices below their label.

import { denominatorOf, type Exact, numeratorOf, type Rational } from "../exact/rational.ts";
import type { AnyProblem, AnyResult } from "../model/any.ts";
import { isRecord, readNumber } from "../model/fields.ts";
import type { ProgramProblem } from "../model/problems.ts";
import type { CvpResult, PointsResult, ProgramResult, SvpResult, WidthResult } from "../model/results.ts";
import { printable } from "../run/words.ts";
import { aligned, matrixText, vectorText } from "./layout.ts";

type Lines = (string | false | undefined)[];
type Rows = readonly (readonly Exact[])[];

/** With more variables than this, those at 0 are left out. */
const MOST_VARIABLES_IN_FULL = 20;
const LARGEST_PLAIN_DENOMINATOR = 100n;

const field = (label: string, value: Exact | number | undefined): string | false =>
  value !== undefined && `${label}: ${value}`;
const vector = (label: string, entries: readonly Exact[] | undefined): string | undefined =>
  entries && `${label}: ${vectorText(entries)}`;

function matrix(label: string, rows: Rows | undefined, truncated = false): string | false {
  if (!rows?.length) return false;
  return `${label}${truncated ? ` (the first ${rows.length})` : ""}:\n${matrixText(rows)}`;
}

/** What `value` measures. No root is taken, so for most norms it is a power of the length. */
function measureOf(problem: AnyProblem): string {
  const { norm = 2, target } = problem as { norm?: unknown; target?: unknown };
  const noun = problem.problem === "cvp" || target ? "distance" : "length";
  if (isRecord(norm) && "facets" in norm) return `${noun} (gauge)`;
  if (norm === Infinity || (typeof norm === "string" && /^(inf|∞)/i.test(norm))) return `${noun} (norm inf)`;
  const p = readNumber(norm);
  if (p === 2n) return `squared ${noun}`;
  if (p === 1n) return `${noun} (norm 1)`;
  return `${noun}^${denominatorOf(p) === 1n ? numeratorOf(p) : `(${p})`} (norm ${p})`;
}

function latticeLines(result: SvpResult | CvpResult, problem: AnyProblem): Lines {
  if (result.status === "infeasible") return ["infeasible: the lattice has no vector other than zero"];
  const label = `${measureOf(problem)}${result.approximate ? ", approximately" : ""}`;
  if (result.status === "solved" && result.vectors?.length) {
    return [
      field(label, result.value),
      field("count", result.count),
      matrix("vectors", result.vectors, result.truncated),
    ];
  }
  return [
    field(result.status === "limit" ? `best ${label}` : label, result.value),
    result.status === "solved" && field("count", result.count),
    vector("vector", result.vector),
    vector("coefficients", result.coefficients),
  ];
}

function assignment(label: string, values: readonly Exact[] | undefined, names: readonly string[] | undefined): Lines {
  if (!values || !names) return [vector(label, values)];
  const all = values.map((value, j) => [printable(names[j]), String(value)]);
  const shown = all.length > MOST_VARIABLES_IN_FULL ? all.filter(([, value]) => value !== "0") : all;
  const hidden = all.length - shown.length;
  const lines = aligned(shown, 1).map(([name, value]) => `  ${name} = ${value}`);
  return [`${label}:`, ...lines, hidden > 0 && `  (${hidden} ${hidden === 1 ? "variable is" : "variables are"} 0)`];
}

/** Names the columns of a list of points. */
const order = (names: readonly string[] | undefined): string | undefined =>
  names && `variables: ${names.map(printable).join(" ")}`;

function conflictLines(conflict: readonly number[] | undefined, { constraints = [] }: ProgramProblem): Lines {
  if (!conflict) return [];
  if (conflict.length === 0) return ["conflict: the bounds alone have no solution"];
  return ["conflict:", ...conflict.map((i) => `  ${printable(constraints[i].name ?? `constraints[${i}]`)}`)];
}

/** A long fraction is hard to read, so a decimal stands beside it. */
function withDecimal(label: string, value: Rational | undefined): string | false {
  const near = value && value.denominator > LARGEST_PLAIN_DENOMINATOR ? value.toNumber() : 0;
  return (
    value !== undefined &&
    `${label}: ${value}${near && Number.isFinite(near) ? ` (about ${near.toPrecision(12)})` : ""}`
  );
}

function programLines(result: ProgramResult, problem: ProgramProblem): Lines {
  if (result.status === "infeasible") {
    const noun = problem.continuous === undefined ? "integer point" : "point";
    return [`infeasible: no ${noun} meets the constraints`, ...conflictLines(result.conflict, problem)];
  }
  const point = assignment("point", result.point, result.variables);
  if (result.status === "unbounded") {
    const ray = assignment("ray", result.ray, result.variables);
    return ["unbounded: the objective improves without end from this point along this ray", ...point, ...ray];
  }
  if (result.status === "limit") return [withDecimal("best value", result.value), ...point];
  const { maximize, minimize } = problem;
  const points = matrix("points", result.points, result.truncated);
  return [
    maximize || minimize ? withDecimal(maximize ? "maximum" : "minimum", result.value) : "feasible",
    field("count", result.count),
    ...(points ? [order(result.variables), points] : point),
  ];
}

function widthLines(result: WidthResult): Lines {
  if (result.status === "infeasible") return ["infeasible: the polytope is empty"];
  if (result.status === "limit") return [field("best width", result.value), vector("direction", result.direction)];
  const directions = matrix("directions", result.directions, result.truncated);
  return [
    field("width", result.value),
    field("count", result.count),
    order(result.variables),
    directions || vector("direction", result.direction),
  ];
}

function pointsLines(result: PointsResult): Lines {
  if (result.status === "infeasible") return ["infeasible: the polytope is empty"];
  if (result.status === "limit") return [matrix("points so far", result.points)];
  return [
    field("count", result.value),
    field("interior", result.interior),
    result.points.length > 0 && order(result.variables),
    matrix("points", result.points, result.truncated),
  ];
}

function answerLines(result: AnyResult, problem: AnyProblem): Lines {
  if (result.problem === "svp" || result.problem === "cvp") return latticeLines(result, problem);
  if (result.problem === "ilp") return programLines(result, problem as ProgramProblem);
  if (result.problem === "width") return widthLines(result);
  if (result.problem === "points") return pointsLines(result);
  if (result.status === "limit") return [];
  if (result.status === "infeasible") {
    return [
      `infeasible: ${result.problem === "linear" ? "the system has no integer solution" : "the polytope is empty"}`,
    ];
  }
  if (result.problem === "ball") {
    const shells = matrix(`shells (${measureOf(problem)}, count)`, result.shells);
    return [field("count", result.value), shells, matrix("vectors", result.vectors, result.truncated)];
  }
  if (result.problem === "minima") {
    const values = vector(`minima (${measureOf(problem)})`, result.values);
    return [values, matrix("vectors", result.vectors), matrix("coefficients", result.coefficients)];
  }
  if (result.problem === "linear") {
    return [
      vector("point", result.point),
      matrix("kernel", result.kernel) || "kernel: none, so the point is the only solution",
    ];
  }
  if (result.problem === "ehrhart") {
    return [vector("h*", result.hStar), vector("polynomial", result.polynomial), field("volume", result.volume)];
  }
  const rank = field("rank", result.rank);
  if (result.problem === "lll") {
    return [rank, matrix("basis", result.basis), matrix("gram", result.gram), matrix("left", result.left)];
  }
  if (result.problem === "hnf") return [rank, matrix("form", result.form), matrix("left", result.left)];
  if (result.problem === "snf") {
    return [rank, vector("diagonal", result.diagonal), matrix("left", result.left), matrix("right", result.right)];
  }
  return [
    rank,
    field("largest minor", result.value),
    field("gcd", result.gcd),
    `nondegenerate: ${result.nondegenerate ? "yes" : "no"}`,
  ];
}

/** The result of `problem` as lines, each ended by a line break. Names are printed with control characters escaped. */
export function resultText(result: AnyResult, problem: AnyProblem): string {
  const stop: Lines =
    result.status === "limit"
      ? [
          result.reason === "gap" ? "stopped within the gap" : `stopped at the ${result.reason} limit`,
          "bound" in result && field("proved bound", result.bound),
        ]
      : [];
  return `${[...stop, ...answerLines(result, problem)].filter(Boolean).join("\n")}\n`;
}

/** The bare vector or basis, as fplll prints it; with `all`, one vector a line. Nothing unless it is solved. */
export function fplllText(result: AnyResult): string | undefined {
  if (result.problem === "lll" && result.status === "solved") {
    const rows = result.basis ?? result.gram ?? [];
    return `[${rows.map((row) => `[${row.join(" ")} ]\n`).join("")}]\n`;
  }
  if ((result.problem !== "svp" && result.problem !== "cvp") || result.status !== "solved") return undefined;
  return (result.vectors ?? [result.vector]).map((entries) => `${vectorText(entries)}\n`).join("");
}
