// The ball of a measure in the plane: an ℓp ball, the ellipse of a Gram matrix, or the polygon of a gauge.
import { log2 } from "../exact/integer.ts";
import { type Exact, Rational, rational } from "../exact/rational.ts";
import type { CheckedSearch } from "../model/lattice/check.ts";
import { numberText } from "./labels.ts";
import type { Panel } from "./panel.ts";
import {
  combination,
  cross,
  divide,
  greatest,
  least,
  negate,
  ONE,
  type Point,
  part,
  plus,
  pointOf,
  reach,
  scale,
  sign,
  size,
  ZERO,
} from "./plane.ts";
import { regionOf } from "./polygon.ts";
import { area } from "./svg.ts";
import { PANEL, type Pixel } from "./view.ts";

const STEPS_IN_AN_OCTANT = 32;
const STEPS_IN_AN_ELLIPSE = 96;
const ROOT_BITS = 30;

export interface Ball {
  /** Half the side of a square about the centre that holds the ball; for small p, all but the far ends of its spikes. */
  readonly reach: Rational;
  readonly draw: (panel: Panel, centre: Point) => void;
}

/** The p-th root of a positive number, to far less than a pixel. */
export function rootOf({ numerator, denominator }: Rational, p = 2): Rational {
  const bits = (log2(numerator) - log2(denominator)) / p;
  const shift = Math.floor(bits) - ROOT_BITS;
  const digits = BigInt(Math.round(2 ** (bits - shift)));
  return shift < 0 ? new Rational(digits, 1n << BigInt(-shift)) : new Rational(digits << BigInt(shift));
}

/** The boundary of the ball through `gap`, from the axis to the diagonal, in units of the larger entry of `gap`. */
function octant(gap: Point, p: number): Pixel[] {
  if (p === Infinity) return [[1, 1]];
  const share = divide(least(gap.map(size)), reach(gap));
  const value = 1 + 2 ** (p * (log2(share.numerator) - log2(share.denominator)));
  return Array.from({ length: STEPS_IN_AN_OCTANT + 1 }, (_, i) => {
    // The curve bends most at its ends, so the steps crowd there.
    const height = (1 - Math.cos((Math.PI * i) / STEPS_IN_AN_OCTANT)) / 2;
    const power = (value / 2) * height ** p;
    return [(value - power) ** (1 / p), power ** (1 / p)];
  });
}

function powerBall(gap: Point, p: number): Ball {
  const shape = octant(gap, p);
  return {
    reach: part(reach(gap), BigInt(Math.ceil(100 * Math.min(shape[0][0], 4))), 100n),
    draw(panel, centre) {
      const [x, y] = panel.view.pixel(centre);
      const unit = PANEL * divide(reach(gap), panel.view.ranges[0].span).toNumber();
      const eighth = shape.map((point) => point.map((length) => Math.min(length * unit, 20 * PANEL)));
      const quarter = [...eighth, ...eighth.map(([a, b]) => [b, a]).reverse()];
      const half = [...quarter, ...quarter.map(([a, b]) => [-b, a])];
      const outline = [1, -1].flatMap((side) => half.map(([a, b]): Pixel => [x + side * a, y + side * b]));
      panel.add("region", area("region", outline));
    },
  };
}

const polygonBall = (vertices: readonly Point[]): Ball => ({
  reach: greatest(vertices.map(reach)),
  draw: (panel, centre) =>
    panel.polygon(
      "region",
      vertices.map((vertex) => plus(centre, vertex)),
    ),
});

/** The form is a·(x + y·b/a)² + y²·det/a, which gives two conjugate radii. */
function ellipse(gram: readonly Point[], value: Rational): Point[] {
  const [[a, b]] = gram;
  const height = rootOf(divide(value, divide(cross(gram[0], gram[1]), a)));
  const radii: Point[] = [[rootOf(divide(value, a)), ZERO], scale([negate(divide(b, a)), ONE], height)];
  const rounded = (x: number): Exact => new Rational(BigInt(Math.round(x * 2 ** 16)), 2n ** 16n);
  return Array.from({ length: STEPS_IN_AN_ELLIPSE }, (_, i) => {
    const angle = (2 * Math.PI * i) / STEPS_IN_AN_ELLIPSE;
    return combination(pointOf([Math.cos(angle), Math.sin(angle)].map(rounded)), radii);
  });
}

/** The ball of this value, unless it is a point or empty. `gap` is a point of its boundary, if one is known. */
export function ballOf({ given, norm }: CheckedSearch, value: Rational, gap?: Point): Ball | undefined {
  if (sign(value) <= 0) return undefined;
  if ("gram" in given) return polygonBall(ellipse(given.gram.map(pointOf), value));
  if (typeof norm === "object" && "facets" in norm) {
    return polygonBall(regionOf(norm.facets.map((facet) => ({ normal: pointOf(facet), limit: value }))).outline);
  }
  if (norm === "inf") return powerBall([value, ZERO], Infinity);
  const p = rational(norm).toNumber();
  return powerBall(gap ?? [rootOf(value, p), ZERO], p);
}

export function measureName({ given, norm }: CheckedSearch): string {
  if ("gram" in given) return "the Gram matrix's norm";
  if (norm === "inf") return "the maximum norm";
  return typeof norm === "object" && "facets" in norm ? "the gauge" : `norm ${numberText(norm)}`;
}
