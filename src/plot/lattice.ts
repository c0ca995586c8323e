// A lattice in the plane, the vector found, and the norm's ball that reaches it.
import { log2 } from "../exact/integer.ts";
import { commonDenominator, Rational, rational, scaled } from "../exact/rational.ts";
import { basisOf, groupOfGenerators, groupOfSystem } from "../group/find.ts";
import type { CheckedLattice } from "../model/lattice/check.ts";
import type { CvpResult, SvpResult } from "../model/results.ts";
import { Run } from "../run/run.ts";
import { numberText, pointText } from "./labels.ts";
import type { Panel } from "./panel.ts";
import {
  divide,
  greatest,
  least,
  minus,
  ONE,
  ORIGIN,
  type Point,
  part,
  pointOf,
  reach,
  reducedBasis,
  sign,
  size,
  ZERO,
} from "./plane.ts";
import { square } from "./polygon.ts";
import { limitRemark } from "./remarks.ts";
import type { Scene } from "./sheet.ts";
import { area } from "./svg.ts";
import { fitToScale, PANEL, type Pixel, type View } from "./view.ts";

const STEPS_IN_AN_OCTANT = 32;
/** Generators after these get no arrow. */
const MOST_ARROWS = 8;
/** A ball of a smaller radius in pixels gets a close-up. */
const SMALLEST_BALL = 10;

/** Up to two independent rows that generate the lattice, shortest first. */
function independentRows(problem: CheckedLattice): readonly Point[] {
  const run = new Run();
  if ("congruences" in problem) {
    const { matrix, moduli } = problem.congruences;
    return reducedBasis(basisOf(groupOfSystem({ rows: matrix, moduli }, 2, run), run).map(pointOf));
  }
  const denominator = commonDenominator(problem.basis, run);
  const whole = problem.basis.map((row) => scaled(row, denominator, run));
  const rows = basisOf(groupOfGenerators(whole, run), run);
  return reducedBasis(rows.map((row) => pointOf(row.map((x) => new Rational(x, denominator)))));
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

function drawBall(panel: Panel, centre: Point, gap: Point, p: number): void {
  const [x, y] = panel.view.pixel(centre);
  const unit = PANEL * divide(reach(gap), panel.view.ranges[0].span).toNumber();
  const eighth = octant(gap, p).map((point) => point.map((length) => Math.min(length * unit, 20 * PANEL)));
  const quarter = [...eighth, ...eighth.map(([a, b]) => [b, a]).reverse()];
  const half = [...quarter, ...quarter.map(([a, b]) => [-b, a])];
  const outline = [1, -1].flatMap((side) => half.map(([a, b]): Pixel => [x + side * a, y + side * b]));
  panel.add("region", area("region", outline));
}

/** Half the side of a square that holds the ball; for small p, all but the far ends of its spikes. */
function ballReach(gap: Point, p: number): Rational {
  return part(reach(gap), BigInt(Math.ceil(100 * Math.min(octant(gap, p)[0][0], 4))), 100n);
}

/** The ball and the nearest few lattice points, and the generators too if that costs little. */
function viewOf(centre: Point, ball: Rational, basis: readonly Point[], generators: readonly Point[]): View {
  const lengths = basis.length > 0 ? basis.map(reach) : [sign(ball) > 0 ? ball : ONE];
  const near = greatest([ball, lengths[0]]);
  const radius = greatest([part(near, 2n), least([part(greatest(lengths), 3n, 2n), part(near, 8n)])]);
  const isClose = (point: Point): boolean => reach(minus(point, centre)).compare(part(radius, 5n)) <= 0;
  const arrows = isClose(ORIGIN) && generators.length > 0 ? [ORIGIN, ...generators.filter(isClose)] : [];
  return fitToScale([...square(centre, radius), ...arrows]);
}

export function latticeScene(problem: CheckedLattice, result: SvpResult | CvpResult): Scene {
  const { norm, target } = problem;
  const p = norm === "inf" ? Infinity : rational(norm).toNumber();
  const basis = independentRows(problem);
  const generators = "basis" in problem ? problem.basis.slice(0, MOST_ARROWS).map(pointOf) : [];
  const centre = target ? pointOf(target) : ORIGIN;
  const witness = result.status === "infeasible" ? undefined : result;
  const vector = witness?.vector && pointOf(witness.vector);
  const ties = result.status === "solved" ? (result.vectors ?? []).map(pointOf) : [];
  const gap = vector ? minus(vector, centre) : ORIGIN;
  const hasBall = sign(reach(gap)) > 0;
  const ball = hasBall ? ballReach(gap, p) : ZERO;
  const normName = norm === "inf" ? "the maximum norm" : `norm ${numberText(norm)}`;
  const noun = target ? "closest vector" : "shortest vector";
  const found = `${result.status === "solved" ? noun : "best vector so far"} ${vector && pointText(vector)}`;
  const value = witness?.value && `, of value ${numberText(witness.value)}`;
  return {
    title: witness ? `The ${noun} in ${normName}` : "Infeasible: the lattice has no vector but zero",
    view: viewOf(centre, ball, basis, generators),
    closeUp(whole) {
      const isSmall = part(ball, BigInt(PANEL / SMALLEST_BALL)).compare(whole.ranges[0].span) < 0;
      return hasBall && isSmall ? fitToScale(square(centre, part(ball, 2n))) : undefined;
    },
    draw(panel) {
      if (hasBall) drawBall(panel, centre, gap, p);
      panel.dots("lattice", basis);
      for (const generator of generators) panel.arrow("basis", ORIGIN, generator);
      panel.marks("tie", ties);
      if (vector && hasBall) panel.segment("support", centre, vector);
      if (vector) panel.marks("answer", [vector]);
      panel.marks(target ? "target" : "vertex", [centre]);
    },
    legend: {
      answer: found + value,
      tie: "equally good vectors",
      target: `target ${pointText(centre)}`,
      region: `the norm's ball about the ${target ? "target" : "origin"}`,
      basis: "given generators",
      lattice: "lattice points",
    },
    remarks: [limitRemark(result)],
  };
}
