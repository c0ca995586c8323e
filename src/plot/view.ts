// The part of the plane that a panel shows, and the map from it to pixels. A sliver is first made plump by a unimodular
// change of coordinates, which keeps the integer points and the lattice width as they are.
import { Rational } from "../exact/rational.ts";
import {
  add,
  cross,
  divide,
  dot,
  greatest,
  heights,
  minus,
  ONE,
  opposite,
  type Point,
  part,
  reducedRows,
  sign,
  size,
  subtract,
  times,
  UNIT_ROWS,
  type Unimodular,
  weightsOf,
  ZERO,
} from "./plane.ts";
import { hull } from "./polygon.ts";

/** A panel is a square of this many pixels a side. */
export const PANEL = 480;
/** Both axes share one scale unless one range is this many times the other. */
const MOST_ASPECT = 6n;
/** A window may have this many times the area of its polygon. */
const MOST_EMPTINESS = 60n;
/** For a segment, coordinates are changed if that makes the window this many times smaller. */
const LEAST_GAIN = 12n;
/** A window of this area still shows its integer points well apart. */
const ROOMY_AREA = 1600n;

export type Pixel = readonly [number, number];
export interface Range {
  readonly low: Rational;
  readonly span: Rational;
}

export class View {
  /** The coordinate across is axes[0] · x, and the one up is axes[1] · x. */
  readonly axes: Unimodular;
  readonly ranges: readonly Range[];

  constructor(axes: Unimodular, ranges: readonly Range[]) {
    this.axes = axes;
    this.ranges = ranges;
  }

  get isSheared(): boolean {
    return this.axes !== UNIT_ROWS;
  }

  get isStretched(): boolean {
    return this.ranges[0].span.compare(this.ranges[1].span) !== 0;
  }

  get area(): Rational {
    return times(this.ranges[0].span, this.ranges[1].span);
  }

  /** A vector in units of the panel's side. */
  measure(vector: Point): Point {
    const [across, up] = this.axes.map((axis, j) => divide(dot(axis, vector), this.ranges[j].span));
    return [across, up];
  }

  /** From the panel's top left corner. */
  pixel(point: Point): Pixel {
    const [across, up] = this.ranges.map(({ low, span }, j) =>
      divide(subtract(dot(this.axes[j], point), low), span).toNumber(),
    );
    return [PANEL * across, PANEL * (1 - up)];
  }

  /** The point at a pixel. */
  point([x, y]: Pixel): Point {
    const [across, up] = [x, PANEL - y].map((pixels, j) =>
      add(this.ranges[j].low, part(this.ranges[j].span, BigInt(Math.round(16 * pixels)), BigInt(16 * PANEL))),
    );
    return this.pointAt([across, up]);
  }

  /** The point with these coordinates on the axes. */
  pointAt(coordinates: Point): Point {
    const [a, b] = this.axes;
    return weightsOf(
      coordinates,
      [0, 1].map((j): Point => [a[j], b[j]]),
    );
  }

  shows(point: Point): boolean {
    return this.pixel(point).every((pixels) => pixels >= 0 && pixels <= PANEL);
  }

  /** The corners of the panel, anticlockwise even if the axes mirror it, moved out by `margin` pixels. */
  window(margin = 0): Point[] {
    const [near, far] = [-margin, PANEL + margin];
    return hull([this.point([near, far]), this.point([far, far]), this.point([far, near]), this.point([near, near])]);
  }
}

const widened = ({ low, span }: Range, wanted: Rational): Range => ({
  low: subtract(low, part(subtract(wanted, span), 1n, 2n)),
  span: wanted,
});

/** The ranges of the points, each widened to the span that `room` gives for its own. */
function rangesOf(axes: Unimodular, points: readonly Point[], room: (span: Rational) => Rational): Range[] {
  return axes.map((axis) => {
    const [low, high] = heights(axis, points);
    const span = subtract(high, low);
    return widened({ low, span }, room(span));
  });
}

function sameScale(ranges: readonly Range[]): Range[] {
  const span = greatest(ranges.map((range) => range.span));
  return ranges.map((range) => widened(range, span));
}

/** Room for the next integers on both sides, unless the shape would then be too small to see. */
function roomForShape(span: Rational): Rational {
  if (sign(span) === 0) return new Rational(3n);
  if (part(span, 8n).compare(ONE) < 0) return part(span, 2n);
  return greatest([part(span, 6n, 5n), add(span, new Rational(5n, 2n))]);
}

/** The rows in which the points spread least, the narrower going up. Across goes x or y, if that does nearly as well. */
function plumpAxes(points: readonly Point[]): Unimodular {
  const [narrow, wide] = reducedRows(points.map((point) => minus(point, points[0])));
  const up = (sign(narrow[1]) || sign(narrow[0])) > 0 ? narrow : opposite(narrow);
  const spread = (row: Point): Rational => heights(row, points).reduce((low, high) => subtract(high, low));
  const plain = UNIT_ROWS.find(
    (row) => size(cross(row, up)).compare(1n) === 0 && spread(row).compare(part(spread(wide), 3n)) <= 0,
  );
  return [plain ?? (sign(cross(wide, up)) > 0 ? wide : opposite(wide)), up];
}

function viewOn(axes: Unimodular, points: readonly Point[], room: (span: Rational) => Rational): View {
  const ranges = rangesOf(axes, points, room);
  const isLong = ranges.some(({ span }, j) => span.compare(part(ranges[1 - j].span, MOST_ASPECT)) > 0);
  return new View(axes, isLong ? ranges : sameScale(ranges));
}

/** A view of the points among the integer points, with `margin` units to spare on each side if they stay visible. */
export function fitShape(points: readonly Point[], margin: Rational = ZERO): View {
  const corners = hull(points);
  const room = (span: Rational): Rational => greatest([roomForShape(span), add(span, part(margin, 2n))]);
  const plump = plumpAxes(corners);
  const [plainView, plumpView] = [UNIT_ROWS, plump].map((axes) => viewOn(axes, corners, room));
  if (corners.length < 3) {
    const isCrowded = plainView.area.compare(ROOMY_AREA) > 0;
    return isCrowded && plainView.area.compare(part(plumpView.area, LEAST_GAIN)) > 0 ? plumpView : plainView;
  }
  const doubledArea = corners.reduce(
    (sum, corner, i) => add(sum, cross(corner, corners[(i + 1) % corners.length])),
    ZERO,
  );
  const isFilled = (view: View): boolean => view.area.compare(part(doubledArea, MOST_EMPTINESS, 2n)) <= 0;
  return (
    [plainView, plumpView].find(isFilled) ??
    new View(
      plump,
      rangesOf(plump, corners, (span) => part(span, 2n)),
    )
  );
}

/** A view of points, not all the same, that keeps lengths and angles. */
export function fitToScale(points: readonly Point[]): View {
  return new View(UNIT_ROWS, sameScale(rangesOf(UNIT_ROWS, points, (span) => part(span, 9n, 8n))));
}
