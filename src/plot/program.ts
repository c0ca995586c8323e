// A program in two variables: its polygon, its integer points, and the optima with and without integrality.
import { type Exact, Rational, rational } from "../exact/rational.ts";
import type { CheckedProgram } from "../model/program/check.ts";
import { denseTerms } from "../model/program/region.ts";
import type { ProgramResult } from "../model/results.ts";
import { formText, nameText, numberText, pointText } from "./labels.ts";
import {
  add,
  dot,
  greatest,
  heights,
  minus,
  ORIGIN,
  opposite,
  type Point,
  part,
  plus,
  pointOf,
  reach,
  samePoint,
  sign,
  UNIT_ROWS,
  ZERO,
} from "./plane.ts";
import { clip, flipped, type HalfPlane, type Region, regionOf, slack, square } from "./polygon.ts";
import { conflictScene, limitRemark } from "./remarks.ts";
import { LEAST_GAP, visibleRows } from "./rows.ts";
import type { Scene } from "./sheet.ts";
import { fitShape, type View } from "./view.ts";

/** The units shown around an optimum in a close-up, and at least of a region without bound. */
const MARGIN = new Rational(4n);

function halfPlanes({ rows, lower, upper }: CheckedProgram): HalfPlane[] {
  const between = (normal: Point, min: Exact | null, max: Exact | null): HalfPlane[] => [
    ...(min === null ? [] : [flipped({ normal, limit: rational(min) })]),
    ...(max === null ? [] : [{ normal, limit: rational(max) }]),
  ];
  return [
    ...UNIT_ROWS.flatMap((unit, j) => between(unit, lower[j], upper[j])),
    ...rows.flatMap((row) => between(pointOf(denseTerms(row, 2)), row.min, row.max)),
  ];
}

/** A corner of least cost, the nearest to `near` among equals; nothing if the cost falls without end. */
function cheapestCorner({ outline, corners }: Region, cost: Point, near: Point): Point | undefined {
  const [lowest] = heights(cost, outline);
  return corners
    .filter((corner) => dot(cost, corner).compare(lowest) === 0)
    .sort((a, b) => reach(minus(a, near)).compare(reach(minus(b, near))))[0];
}

/** The whole region if it is bounded, and else a fair piece of it around its corners. */
function viewOf(region: Region, sides: readonly HalfPlane[], marked: readonly Point[]): View {
  const anchors = [...region.corners, ...marked];
  if (region.bounded) return fitShape(anchors);
  const [centre = ORIGIN] = anchors;
  const spread = greatest([ZERO, ...anchors.map((anchor) => reach(minus(anchor, centre)))]);
  return fitShape(clip(square(centre, add(part(spread, 5n, 4n), MARGIN)), sides));
}

function titleOf(result: ProgramResult, goal: string | undefined, kind: string): string {
  if (result.status === "infeasible") return `Infeasible: the region holds no ${kind}point`;
  if (result.status === "unbounded") return `Unbounded: ${goal}`;
  return goal ? goal[0].toUpperCase() + goal.slice(1) : `Find ${kind === "integer " ? "an" : "a"} ${kind}point`;
}

export function programScene(problem: CheckedProgram, result: ProgramResult): Scene {
  const names = problem.variables?.map(nameText) ?? ["x", "y"];
  const allSides = halfPlanes(problem);
  const point = result.status !== "infeasible" && result.point ? pointOf(result.point) : undefined;
  const region = regionOf(allSides, point);
  if (region.outline.length === 0) return conflictScene(allSides, names);
  const sides = allSides.filter((side) => region.outline.some((vertex) => sign(slack(side, vertex)) === 0));

  const integers = UNIT_ROWS.filter((_, j) => problem.isInteger[j]);
  const kind = ["", "mixed ", "integer "][integers.length];
  const objective = pointOf(problem.objective);
  const hasGoal = !samePoint(objective, ORIGIN);
  const isMinimum = problem.sense > 0n;
  const goal = hasGoal ? `${isMinimum ? "minimise" : "maximise"} ${formText(objective, names)}` : undefined;
  const cost = isMinimum ? objective : opposite(objective);
  const relaxed = hasGoal && kind !== "" ? cheapestCorner(region, cost, point ?? ORIGIN) : undefined;
  const tip = point && result.status === "unbounded" ? plus(point, pointOf(result.ray)) : undefined;
  const isOptimum = hasGoal && result.status === "solved";
  const valued = (at: Point): string =>
    pointText(at) + (hasGoal ? `, of value ${numberText(add(dot(objective, at), rational(problem.constant)))}` : "");
  const pointName = isOptimum ? `${kind}optimum` : result.status === "limit" ? "best point so far" : "feasible point";

  return {
    title: titleOf(result, goal, kind),
    view: viewOf(
      region,
      sides,
      [point, tip].filter((marked) => marked !== undefined),
    ),
    closeUp(whole) {
      if (!point || kind === "" || visibleRows(whole, UNIT_ROWS).gap >= LEAST_GAP) return undefined;
      const isTied = !relaxed || dot(cost, relaxed).compare(dot(cost, point)) === 0;
      return fitShape(isTied ? [point] : [point, relaxed], MARGIN);
    },
    draw(panel) {
      panel.region("region", sides);
      if (point && isOptimum) panel.lines("level", objective, [dot(objective, point)]);
      if (integers.length === 1) {
        const [low, high] = heights(integers[0], region.outline);
        panel.linesBetween("open", integers[0], add(low, new Rational(-1n)), add(high, new Rational(1n)));
      } else if (integers.length === 2) {
        panel.dots("lattice", UNIT_ROWS);
        panel.dots("inside", UNIT_ROWS, sides);
      }
      if (point && tip) panel.arrow("vector", point, tip);
      if (relaxed) panel.marks("relaxed", [relaxed]);
      if (point) panel.marks("answer", [point]);
    },
    legend: {
      answer: point && `${pointName} ${valued(point)}`,
      relaxed: relaxed && `relaxed optimum ${valued(relaxed)}`,
      vector: point && tip && `improving ray ${pointText(minus(tip, point))}`,
      level: `level line through the ${kind}optimum`,
      open: `whole values of ${names[problem.isInteger.indexOf(true)]}`,
      region: "real solutions",
      inside: "integer solutions",
      lattice: "other integer points",
    },
    remarks: [limitRemark(result)],
    names,
  };
}
