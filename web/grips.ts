// The points of a problem in the plane that can be dragged, and the grid that they move on.

import { log2 } from "../src/exact/integer.ts";
import { Rational, type Vector } from "../src/index.ts";
import type { AnyProblem } from "../src/model/any.ts";
import { readNumber } from "../src/model/fields.ts";
import { add, divide, dot, floor, minus, ORIGIN, type Point, part, plus, pointOf } from "../src/plot/plane.ts";
import { PANEL, type Pixel, type View } from "../src/plot/view.ts";

const MOST_GRIPS = 64;

export interface Grip {
  readonly name: string;
  readonly at: Point;
  /** The stops in each unit of the grid. */
  readonly stops: bigint;
  readonly moveTo: (point: Point) => AnyProblem;
}

const read = (vector: Vector): Point => pointOf(vector.map(readNumber));

export function gripsOf(problem: AnyProblem): Grip[] {
  const fields = problem as Partial<Record<"vertices" | "basis", Vector[]> & Record<"target" | "origin", Vector>>;
  const changed = (change: object): AnyProblem => ({ ...problem, ...change });
  const origin = fields.origin ? read(fields.origin) : ORIGIN;
  const rows = (key: "vertices" | "basis", noun: string): Grip[] =>
    (fields[key] ?? []).slice(0, MOST_GRIPS).map((row, i) => ({
      name: `${noun} ${i + 1}`,
      at: plus(origin, read(row)),
      stops: 1n,
      moveTo: (point) => changed({ [key]: fields[key]?.with(i, minus(point, origin)) }),
    }));
  const single = (key: "target" | "origin", name: string, stops: bigint): Grip[] =>
    fields[key] ? [{ name, at: read(fields[key]), stops, moveTo: (point) => changed({ [key]: point }) }] : [];
  return [
    ...rows("vertices", "Vertex"),
    ...rows("basis", "Basis vector"),
    ...single("origin", "Origin", 1n),
    ...single("target", "Target", 4n),
  ];
}

/** The distance between stops on each axis. The grid's unit is a power of ten, and 1 wherever integers can be seen. */
function spacing(view: View, grip: Grip): Rational[] {
  return view.ranges.map(({ span }) => {
    const exponent = Math.floor((log2(span.numerator) - log2(span.denominator)) * Math.log10(2) - 1.2);
    const power = 10n ** BigInt(Math.abs(exponent));
    if (exponent >= 0) return new Rational(power, grip.stops);
    return new Rational(1n, (span.compare(2n) >= 0 ? 1n : power) * grip.stops);
  });
}

/** The stop nearest to a pixel, or to the panel's edge if the pixel is beyond it. */
export function snapped(view: View, grip: Grip, [x, y]: Pixel): Point {
  const inside = (pixels: number): number => Math.max(0, Math.min(PANEL, pixels));
  const point = view.point([inside(x), inside(y)]);
  const [across, up] = spacing(view, grip).map((gap, j) =>
    part(gap, floor(add(divide(dot(view.axes[j], point), gap), new Rational(1n, 2n)))),
  );
  return view.pointAt([across, up]);
}

/** The grip's place after so many stops across and up. */
export function stepped(view: View, grip: Grip, steps: readonly bigint[]): Point {
  const [across, up] = spacing(view, grip).map((gap, j) => part(gap, steps[j]));
  return plus(grip.at, view.pointAt([across, up]));
}
