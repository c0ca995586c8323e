// A lattice in the plane, the vectors found, and the balls that reach them.
import { commonDenominator, Rational, rational, scaled } from "../exact/rational.ts";
import { basisOf, groupOfGenerators, groupOfSystem } from "../group/find.ts";
import type { CheckedBall, CheckedSearch } from "../model/lattice/check.ts";
import type { GivenLattice } from "../model/lattice/given.ts";
import type { BallResult, CvpResult, LllResult, MinimaResult, SvpResult } from "../model/results.ts";
import { Run } from "../run/run.ts";
import { type Ball, ballOf, measureName, rootOf } from "./ball.ts";
import { numberText, pointText } from "./labels.ts";
import type { Panel } from "./panel.ts";
import {
  cross,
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
  UNIT_ROWS,
  ZERO,
} from "./plane.ts";
import { square } from "./polygon.ts";
import { limitRemark } from "./remarks.ts";
import type { Scene } from "./sheet.ts";
import { fitToScale, PANEL, type View } from "./view.ts";

/** Generators after these get no arrow. */
const MOST_ARROWS = 8;
/** A ball of a smaller radius in pixels gets a close-up. */
const SMALLEST_BALL = 10;
const LATTICE_LEGEND = { basis: "given generators", lattice: "lattice points" };

/** Up to two independent rows that generate the lattice, shortest first. */
function independentRows(given: GivenLattice): readonly Point[] {
  if ("gram" in given) return UNIT_ROWS;
  const run = new Run();
  if ("congruences" in given) {
    const { matrix, moduli } = given.congruences;
    return reducedBasis(basisOf(groupOfSystem({ rows: matrix, moduli }, 2, run), run).map(pointOf));
  }
  const denominator = commonDenominator(given.basis, run);
  const whole = given.basis.map((row) => scaled(row, denominator, run));
  const rows = basisOf(groupOfGenerators(whole, run), run);
  return reducedBasis(rows.map((row) => pointOf(row.map((x) => new Rational(x, denominator)))));
}

const generatorsOf = (given: GivenLattice): Point[] =>
  "basis" in given ? given.basis.slice(0, MOST_ARROWS).map(pointOf) : [];
const centreOf = ({ target }: CheckedSearch): Point => (target ? pointOf(target) : ORIGIN);

/** The ball and the nearest few lattice points, and the generators too if that costs little. */
function viewOf(centre: Point, ball: Rational, basis: readonly Point[], generators: readonly Point[]): View {
  const lengths = basis.length > 0 ? basis.map(reach) : [sign(ball) > 0 ? ball : ONE];
  const near = greatest([ball, lengths[0]]);
  const radius = greatest([part(near, 2n), least([part(greatest(lengths), 3n, 2n), part(near, 8n)])]);
  const isClose = (point: Point): boolean => reach(minus(point, centre)).compare(part(radius, 5n)) <= 0;
  const arrows = isClose(ORIGIN) && generators.length > 0 ? [ORIGIN, ...generators.filter(isClose)] : [];
  return fitToScale([...square(centre, radius), ...arrows]);
}

/** What every search shows: its balls, rising, the lattice, and the centre. `mark` draws the answer among them. */
function around(
  problem: CheckedSearch,
  drawn: readonly (Ball | undefined)[],
  mark: (panel: Panel) => void,
): Omit<Scene, "title"> {
  const { given, target } = problem;
  const [basis, generators, centre] = [independentRows(given), generatorsOf(given), centreOf(problem)];
  const balls = drawn.filter((ball) => ball !== undefined);
  const inner = balls[0]?.reach ?? ZERO;
  return {
    view: viewOf(centre, balls.at(-1)?.reach ?? ZERO, basis, generators),
    closeUp(whole) {
      const isSmall = part(inner, BigInt(PANEL / SMALLEST_BALL)).compare(whole.ranges[0].span) < 0;
      return balls.length > 0 && isSmall ? fitToScale(square(centre, part(inner, 2n))) : undefined;
    },
    draw(panel) {
      for (const ball of balls) ball.draw(panel, centre);
      panel.dots("lattice", basis);
      for (const generator of generators) panel.arrow("basis", ORIGIN, generator);
      mark(panel);
      panel.marks(target ? "target" : "vertex", [centre]);
    },
    legend: {
      target: `target ${pointText(centre)}`,
      region: `the norm's ${balls.length > 1 ? "balls" : "ball"} about the ${target ? "target" : "origin"}`,
      ...LATTICE_LEGEND,
    },
  };
}

export function nearestScene(problem: CheckedSearch, result: SvpResult | CvpResult): Scene {
  const centre = centreOf(problem);
  const witness = result.status === "infeasible" ? undefined : result;
  const vector = witness?.vector && pointOf(witness.vector);
  const ties = result.status === "solved" ? (result.vectors ?? []).map(pointOf) : [];
  const ball = vector && witness.value && ballOf(problem, witness.value, minus(vector, centre));
  const scene = around(problem, [ball], (panel) => {
    panel.marks("tie", ties);
    if (vector && ball) panel.segment("support", centre, vector);
    if (vector) panel.marks("answer", [vector]);
  });
  const noun = problem.target ? "closest vector" : "shortest vector";
  const found = `${result.status === "solved" ? noun : "best vector so far"} ${vector && pointText(vector)}`;
  const value = witness?.value && `, of value ${numberText(witness.value)}`;
  return {
    ...scene,
    title: witness ? `The ${noun} in ${measureName(problem)}` : "Infeasible: the lattice has no vector but zero",
    legend: { answer: found + value, tie: "equally good vectors", ...scene.legend },
    remarks: [limitRemark(result)],
  };
}

export function ballScene(problem: CheckedBall, result: BallResult): Scene {
  const solved = result.status === "solved" ? result : undefined;
  const listed = solved?.vectors.map(pointOf) ?? [];
  const scene = around(problem, [ballOf(problem, rational(problem.within))], (panel) => panel.marks("tie", listed));
  const count = solved ? `${numberText(solved.value)} vector${solved.value === 1n ? "" : "s"}` : "The vectors";
  return {
    ...scene,
    title: `${count} of value at most ${numberText(problem.within)} in ${measureName(problem)}`,
    legend: {
      tie: solved?.truncated ? `the lowest ${listed.length} of them` : "the vectors in the ball",
      ...scene.legend,
    },
    remarks: [limitRemark(result)],
  };
}

export function minimaScene(problem: CheckedSearch, result: MinimaResult): Scene {
  const { values, vectors } = result.status === "solved" ? result : { values: [], vectors: [] };
  const points = vectors.map(pointOf);
  const balls = points.map((point, k) => ballOf(problem, values[k], point));
  const scene = around(problem, balls, (panel) => {
    for (const point of points) panel.segment("support", ORIGIN, point);
    panel.marks("answer", points);
  });
  const answer = points.map((point, k) => `${pointText(point)}, of value ${numberText(values[k])}`).join(", and ");
  return {
    ...scene,
    title: `The successive minima in ${measureName(problem)}`,
    legend: { answer, ...scene.legend },
    remarks: [limitRemark(result)],
  };
}

/** Two vectors with nearly this Gram matrix, the first along the axis. */
function vectorsWith(gram: readonly Point[]): Point[] {
  const [[a, b]] = gram;
  const length = rootOf(a);
  return [
    [length, ZERO],
    [divide(b, length), rootOf(divide(cross(gram[0], gram[1]), a))],
  ];
}

export function reducedScene(given: GivenLattice, result: LllResult): Scene {
  const { basis: rows = [], gram } = result.status === "solved" ? result : {};
  const reduced = gram ? vectorsWith(gram.map(pointOf)) : rows.map(pointOf);
  const basis = gram ? reduced : independentRows(given);
  const generators = generatorsOf(given);
  const shown = (gram ?? rows).map((row) => pointText(pointOf(row))).join(" and ");
  return {
    title: "A reduced basis",
    view: viewOf(ORIGIN, greatest([ZERO, ...reduced.map(reach)]), basis, generators),
    draw(panel) {
      panel.dots("lattice", basis);
      for (const generator of generators) panel.arrow("basis", ORIGIN, generator);
      for (const vector of reduced) panel.arrow("vector", ORIGIN, vector);
      panel.marks("vertex", [ORIGIN]);
    },
    legend: {
      vector: gram ? `a basis whose Gram matrix has the rows ${shown}` : `the basis ${shown}`,
      ...LATTICE_LEGEND,
    },
    remarks: [limitRemark(result)],
  };
}
