// A polygon between the lines of its flattest direction, and the integer points of a polygon or a parallelogram.
import { type Exact, type Rational, rational } from "../exact/rational.ts";
import { type CheckedPolytope, type CheckedRegion, type CheckedRows, namesOf } from "../model/polytope/check.ts";
import { denseTerms } from "../model/program/region.ts";
import type { EhrhartResult, PointsResult, WidthResult } from "../model/results.ts";
import { InputError } from "../run/errors.ts";
import { formText, nameText, numberText, pointText } from "./labels.ts";
import { dot, heights, minus, type Point, plus, pointOf, UNIT_ROWS } from "./plane.ts";
import { flipped, type HalfPlane, hull, regionOf, sidesOf, slack } from "./polygon.ts";
import { conflictScene, limitRemark } from "./remarks.ts";
import type { Scene } from "./sheet.ts";
import { fitShape } from "./view.ts";

/** The legend names the vertices up to this many. */
const MOST_NAMED = 6;
const NOUNS = ["point", "segment", "triangle"];

/** The counts of a result, where it has them. */
interface Counts {
  readonly all?: bigint | undefined;
  readonly interior?: bigint | undefined;
}

const nounOf = (outline: readonly Point[]): string => NOUNS[outline.length - 1] ?? "polygon";

/** Every row and bound, as it was given. */
function givenSides(problem: CheckedRows): HalfPlane[] {
  const side = (row: readonly Exact[], limit: Exact): HalfPlane => ({ normal: pointOf(row), limit: rational(limit) });
  if ("matrix" in problem) return problem.matrix.map((row, i) => side(row, problem.rhs[i]));
  const bounds = [0, 1].map((j) => ({ columns: [j], values: [1n], min: problem.lower[j], max: problem.upper[j] }));
  return [...problem.rows, ...bounds].flatMap((row) => [
    ...(row.min === null ? [] : [flipped(side(denseTerms(row, 2), row.min))]),
    ...(row.max === null ? [] : [side(denseTerms(row, 2), row.max)]),
  ]);
}

/** The scene of the polygon's vertices, anticlockwise, or of the conflict if it has none. */
function sceneOf(problem: CheckedPolytope, scene: (outline: readonly Point[], names: string[]) => Scene): Scene {
  const names = namesOf(problem).variables?.map(nameText) ?? ["x", "y"];
  if ("vertices" in problem) return scene(hull(problem.vertices.map(pointOf)), names);
  const sides = givenSides(problem);
  const { outline, bounded } = regionOf(sides);
  if (outline.length === 0) return conflictScene(sides, names);
  if (!bounded) throw new InputError("problem: expected a polygon, but the solutions go on without bound");
  return { ...scene(hull(outline), names), names };
}

export const widthScene = (problem: CheckedPolytope, result: WidthResult): Scene =>
  sceneOf(problem, (outline, names) => stripScene(problem, outline, names, result));

function stripScene(problem: CheckedPolytope, outline: readonly Point[], names: string[], result: WidthResult): Scene {
  const { value, direction: whole } =
    result.status === "infeasible" ? { value: undefined, direction: undefined } : result;
  const direction = whole && pointOf(whole);
  const levels = direction ? heights(direction, outline) : [];
  const form = direction && formText(direction, names);
  const equations = [...new Set(levels.map((level) => `${form} = ${numberText(level)}`))];
  return {
    title: value ? `Lattice width ${result.status === "limit" ? "at most " : ""}${numberText(value)}` : "Lattice width",
    view: fitShape(outline),
    draw(panel) {
      panel.polygon("region", outline);
      if (direction) panel.linesBetween("level", direction, levels[0], levels[1]);
      panel.dots("lattice", UNIT_ROWS);
      if (direction) panel.lines("support", direction, levels);
      panel.marks("vertex", "vertices" in problem ? problem.vertices.map(pointOf) : outline);
    },
    legend: {
      support: direction && `direction ${pointText(direction)}: ${equations.join(" and ")}`,
      level: "the lattice lines between them",
      region: `the ${outline.length < 3 ? nounOf(outline) : "polygon"}`,
      vertex: "vertices" in problem ? "given points" : "vertices",
      lattice: "integer points",
    },
    remarks: [limitRemark(result)],
  };
}

function countText(result: PointsResult): string {
  const count = result.status === "solved" ? result.value : result.status === "limit" ? result.bound : 0n;
  return `${result.status === "limit" ? "At least " : ""}${numberText(count)} integer point${count === 1n ? "" : "s"}`;
}

function parallelogramScene(basis: Exact[][], start: Exact[], result: PointsResult): Scene {
  const [origin, a, b] = [start, ...basis].map(pointOf);
  const tips = [plus(origin, a), plus(origin, b)];
  const far = plus(tips[0], b);
  const outline = hull([origin, ...tips, far]);
  if (outline.length < 4) throw new InputError("basis: expected independent rows");
  const sides = sidesOf(outline).map((side) => ({ ...side, open: slack(side, far).numerator === 0n }));
  return {
    title: `${countText(result)} in the parallelogram`,
    view: fitShape(outline),
    draw(panel) {
      panel.polygon("shade", outline);
      for (const tip of tips) panel.segment("open", tip, far);
      for (const tip of tips) panel.segment("edge", origin, tip);
      panel.dots("lattice", UNIT_ROWS);
      panel.dots("inside", UNIT_ROWS, sides);
    },
    legend: {
      inside: "its integer points",
      edge: `the edges ${pointText(a)} and ${pointText(b)} from ${pointText(origin)}`,
      open: "the far edges, which are left out",
      lattice: "other integer points",
    },
    remarks: [limitRemark(result)],
  };
}

/** The half-planes of a segment, with or without its ends. A point is its own relative interior. */
function sidesOfSegment(from: Point, to: Point | undefined, open: boolean): HalfPlane[] {
  const through = (point: Point, normal: Point): HalfPlane => ({ normal, limit: dot(normal, point) });
  if (!to) return UNIT_ROWS.flatMap((unit) => [through(from, unit), flipped(through(from, unit))]);
  const ends = [through(from, minus(from, to)), through(to, minus(to, from))];
  return [...sidesOf([from, to]), ...ends.map((end) => ({ ...end, open }))];
}

/** The points of the relative interior, and those of the boundary. */
function dottedScene(title: string, outline: readonly Point[], { all, interior }: Counts): Scene {
  const isFlat = outline.length < 3;
  const inner = isFlat
    ? sidesOfSegment(outline[0], outline[1], true)
    : sidesOf(outline).map((side) => ({ ...side, open: true }));
  const faces = outline.map((vertex, i) =>
    sidesOfSegment(vertex, isFlat ? undefined : outline[(i + 1) % outline.length], false),
  );
  const tally = (count: bigint | undefined): string => (count === undefined ? "" : `: ${numberText(count)}`);
  const corners = outline.length > MOST_NAMED ? `of ${outline.length} vertices` : outline.map(pointText).join(", ");
  return {
    title,
    view: fitShape(outline),
    draw(panel) {
      panel.polygon("region", outline);
      panel.dots("lattice", UNIT_ROWS);
      for (const face of outline.length > 1 ? faces : []) panel.dots("boundary", UNIT_ROWS, face);
      panel.dots("inside", UNIT_ROWS, inner);
    },
    legend: {
      inside: `${isFlat ? "in the relative interior" : "strictly inside"}${tally(interior)}`,
      boundary: `on the boundary${tally(all === undefined || interior === undefined ? undefined : all - interior)}`,
      region: `the ${nounOf(outline)} ${corners}`,
      lattice: "other integer points",
    },
  };
}

export function pointsScene(problem: CheckedRegion, result: PointsResult): Scene {
  if ("basis" in problem) return parallelogramScene(problem.basis, problem.origin, result);
  const counts = result.status === "solved" ? { all: result.value, interior: result.interior } : {};
  return sceneOf(problem, (outline) => ({
    ...dottedScene(`${countText(result)} in the ${nounOf(outline)}`, outline, counts),
    remarks: [limitRemark(result)],
  }));
}

/** Such as (9/2)t² + 3t + 1. In the plane every coefficient is positive. */
function polynomialText(coefficients: readonly Rational[]): string {
  const terms = coefficients.map((x, power) => {
    const factor = numberText(x);
    if (power === 0) return factor;
    return `${factor === "1" ? "" : /^\d+$/.test(factor) ? factor : `(${factor})`}${power === 1 ? "t" : "t²"}`;
  });
  return terms.reverse().join(" + ");
}

export function ehrhartScene(problem: CheckedPolytope, result: EhrhartResult): Scene {
  return sceneOf(problem, (outline) => {
    if (result.status !== "solved") {
      return { ...dottedScene("Ehrhart polynomial", outline, {}), remarks: [limitRemark(result)] };
    }
    const { hStar, polynomial, volume } = result;
    const counts = { all: BigInt(hStar.length) + (hStar[1] ?? 0n), interior: hStar[hStar.length - 1] };
    return {
      ...dottedScene(`Ehrhart polynomial ${polynomialText(polynomial)}`, outline, counts),
      remarks: [`h* = (${hStar.map(numberText).join(", ")}), and the normalised volume is ${numberText(volume)}.`],
    };
  });
}
