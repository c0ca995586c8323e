// A polygon between the lines of its flattest direction, and the integer points of a triangle or a parallelogram.
import { type Exact, rational } from "../exact/rational.ts";
import type { CheckedPolytope, CheckedRegion, CheckedRows } from "../model/polytope/check.ts";
import { denseTerms } from "../model/program/region.ts";
import type { PointsResult, WidthResult } from "../model/results.ts";
import { InputError } from "../run/errors.ts";
import { formText, numberText, pointText } from "./labels.ts";
import { heights, type Point, plus, pointOf, UNIT_ROWS } from "./plane.ts";
import { flipped, type HalfPlane, hull, regionOf, sidesOf, slack } from "./polygon.ts";
import { conflictScene, limitRemark } from "./remarks.ts";
import type { Scene } from "./sheet.ts";
import { fitShape } from "./view.ts";

interface Shape {
  /** Empty if the sides have no common point. */
  readonly outline: readonly Point[];
  readonly sides: readonly HalfPlane[];
}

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

function shapeOf(problem: CheckedPolytope): Shape {
  if ("vertices" in problem) {
    const outline = hull(problem.vertices.map(pointOf));
    return { outline, sides: sidesOf(outline) };
  }
  const sides = givenSides(problem);
  const { outline, bounded } = regionOf(sides);
  if (!bounded) throw new InputError("problem: expected a polygon, but the solutions go on without bound");
  return { outline, sides };
}

export function widthScene(problem: CheckedPolytope, result: WidthResult): Scene {
  const { outline, sides } = shapeOf(problem);
  if (outline.length === 0) return conflictScene(sides);
  const { value, direction: whole } =
    result.status === "infeasible" ? { value: undefined, direction: undefined } : result;
  const direction = whole && pointOf(whole);
  const levels = direction ? heights(direction, outline) : [];
  const form = direction && formText(direction, ["x", "y"]);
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
      region: "the polygon",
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

export function pointsScene(problem: CheckedRegion, result: PointsResult): Scene {
  if ("basis" in problem) return parallelogramScene(problem.basis, problem.origin, result);
  const { outline, sides } = shapeOf(problem);
  if (outline.length === 0) return conflictScene(sides);
  const strictSides = sides.map((side) => ({ ...side, open: true }));
  const counts = result.status === "solved" ? result : undefined;
  const tally = (count: bigint | undefined): string => (count === undefined ? "" : `: ${numberText(count)}`);
  return {
    title: `${countText(result)} in the triangle`,
    view: fitShape(outline),
    draw(panel) {
      panel.polygon("region", outline);
      panel.dots("lattice", UNIT_ROWS);
      for (const side of sides) panel.dots("boundary", UNIT_ROWS, [...sides, flipped(side)]);
      panel.dots("inside", UNIT_ROWS, strictSides);
    },
    legend: {
      inside: `strictly inside${tally(counts?.interior)}`,
      boundary: `on the boundary${tally(counts && counts.value - (counts.interior ?? 0n))}`,
      region: `the triangle ${outline.map(pointText).join(", ")}`,
      lattice: "other integer points",
    },
    remarks: [limitRemark(result)],
  };
}
