// What pictures of every kind say about a result that is no plain answer.
import { type Exact, Rational } from "../exact/rational.ts";
import { formText, numberText } from "./labels.ts";
import { cross, ORIGIN, type Point, sign, UNIT_ROWS, weightsOf } from "./plane.ts";
import { conflictAmong, foot, type HalfPlane, hasBoundary } from "./polygon.ts";
import type { Scene } from "./sheet.ts";
import { fitShape } from "./view.ts";

export function limitRemark(result: { status: string; reason?: string; bound?: Exact }): string | false {
  if (result.status !== "limit") return false;
  const bound = result.bound === undefined ? "" : `, with the proved bound ${numberText(result.bound)}`;
  return `Stopped at the ${result.reason} limit${bound}.`;
}

function crossing(a: HalfPlane, b: HalfPlane): Point[] {
  if (sign(cross(a.normal, b.normal)) === 0) return [];
  const columns = [0, 1].map((j): Point => [a.normal[j], b.normal[j]]);
  return [weightsOf([a.limit, b.limit], columns)];
}

/** Inequalities with no real solution: the few of them that already have none. */
export function conflictScene(sides: readonly HalfPlane[], names: readonly string[] = ["x", "y"]): Scene {
  const conflict = conflictAmong(sides);
  const bounding = conflict.filter(hasBoundary);
  const crossings = bounding.flatMap((a, i) => bounding.slice(0, i).flatMap((b) => crossing(a, b)));
  const anchors = crossings.length > 0 ? crossings : bounding.map((side) => foot(side, ORIGIN));
  const list = conflict.map(({ normal, limit }) => `${formText(normal, names)} ≤ ${numberText(limit)}`).join(";  ");
  return {
    title: "Infeasible: there is no real solution",
    view: fitShape(anchors.length > 0 ? anchors : [ORIGIN], new Rational(2n)),
    draw(panel) {
      for (const side of bounding) panel.region("region", [side]);
      panel.dots("lattice", UNIT_ROWS);
    },
    legend: { region: "the half-plane of an inequality in the conflict", lattice: "integer points" },
    remarks: [`In conflict: ${list}`],
    names,
  };
}
