// The method `cones`. By Brion's theorem the generating function of a polytope's integer points is the sum of those of
// the cones at its vertices. Along a direction c that is level on no ray, the count is the constant term of that sum.
// The work grows with the number of cones and the orders of their groups, and only with the digits of the polytope's size.
import { abs, roundDiv } from "../../../exact/integer.ts";
import { verify } from "../../../run/errors.ts";
import { Unsuited } from "../../../run/portfolio.ts";
import type { Run } from "../../../run/run.ts";
import { SharedWork } from "../../../run/share.ts";
import { type Count, type Counter, type Form, type Hull, NO_POINTS } from "../body.ts";
import { basisSteps, type ConeSize, coneSteps, usualBases } from "../estimates.ts";
import { FeasibleBases } from "./bases.ts";
import { type Source, type Start, startOfFacets, startOfHull } from "./sources.ts";
import { type Batch, coneSumTask, type SumInput, type SumPart } from "./sum.ts";
import { FRACTION_BITS, LARGEST_DIMENSION, LARGEST_ORDER, scratchBytes } from "./term.ts";

const PIECE_STEPS = 5e6;
const MOST_PIECES_OF_A_CONE = 2 ** 30;
/** A direction this long is level on about one ray in 2²⁸. Each new attempt lengthens it. */
const DIRECTION_BITS = 28;
const MORE_DIRECTION_BITS = 14;
/** A piece cannot be cut short, so a sum waits for a turn that holds this share of its estimate. */
const SHARE_TO_BEGIN = 1 / 16;
/** The share of the memory that one group's tables may take. */
const MEMORY_SHARE = 1 / 8;

/** The cones of one start. The walk keeps its place when a turn ends. */
class Cones {
  readonly members: number[] = [];
  /** The estimated work of each cone. */
  readonly steps: number[] = [];
  readonly start: Start;
  private readonly bases: FeasibleBases;

  constructor(start: Start) {
    this.start = start;
    this.bases = new FeasibleBases(start.root);
  }

  findAll(size: ConeSize, run: Run): void {
    for (let basis = this.bases.next(run); basis; basis = this.bases.next(run)) {
      const found = basis;
      for (const { members, indexBits } of run.uninterrupted(() => this.start.conesAt(found))) {
        this.members.push(...members);
        this.steps.push(coneSteps(size, indexBits));
      }
      run.need(24 * (this.members.length + this.steps.length));
    }
  }
}

/** Cuts each source's cones into pieces of about equal work. Gives the number of pieces too. */
function batchesOf(stepsBySource: readonly (readonly number[])[], n: number): [Batch[], number] {
  const batches: Batch[] = [];
  let firstPiece = 0;
  for (const [source, steps] of stepsBySource.entries()) {
    for (let first = 0, end = 1; first < steps.length; first = end++) {
      let [depth, work] = [0, steps[first]];
      while (n > 1 && work / n ** depth > 2 * PIECE_STEPS && n ** (depth + 1) <= MOST_PIECES_OF_A_CONE) depth++;
      for (; depth === 0 && end < steps.length && work + steps[end] <= PIECE_STEPS; end++) work += steps[end];
      batches.push({ source, first, end, depth, firstPiece });
      firstPiece += n ** depth;
    }
  }
  return [batches, firstPiece];
}

class ConeCounter implements Counter {
  readonly steps: number;
  readonly splits = true;
  /** The count's source, and then the interior's if it has one. */
  private readonly parts: readonly { readonly source: Source; readonly cones: Cones }[];
  private readonly size: ConeSize;
  private readonly run: Run;
  private directionBits = DIRECTION_BITS;
  private work: SharedWork<SumInput, SumPart> | undefined;

  constructor(parts: ConeCounter["parts"], n: number, run: Run) {
    const { start } = parts[0].cones;
    let largestOrder = LARGEST_ORDER;
    while (largestOrder > 1 && scratchBytes(n, largestOrder) > MEMORY_SHARE * run.room) largestOrder /= 2;
    this.size = { n, valueBits: DIRECTION_BITS + start.sizeBits, largestOrder };
    this.parts = parts;
    this.run = run;
    const { rows, width } = start.root;
    const atRoot = start.conesAt(start.root).reduce((sum, { indexBits }) => sum + coneSteps(this.size, indexBits), 0);
    const bases = usualBases(rows.length + n, n) / (width > n ? width : 1);
    this.steps = parts.length * bases * (basisSteps(rows.length, n) + atRoot);
  }

  *counts(isLast: boolean): Generator<Count> {
    const { run } = this;
    if (this.size.n > LARGEST_DIMENSION)
      throw new Unsuited(`method: cones takes at most ${LARGEST_DIMENSION} dimensions, got ${this.size.n}`);
    for (const { cones } of this.parts) cones.findAll(this.size, run);
    for (; ; this.directionBits += MORE_DIRECTION_BITS, this.work = undefined) {
      this.work ??= this.planned(isLast);
      const { sums, terms, isUnlucky } = this.work.finish(run);
      if (isUnlucky) continue;
      const [count, interior = 0n] = sums.map((sum) => {
        const whole = roundDiv(sum, 1n << FRACTION_BITS);
        verify(abs(sum - (whole << FRACTION_BITS)) <= terms && whole >= 0n, "the cones' terms add up to a count");
        return whole;
      });
      const corners = this.parts.reduce((sum, { cones }) => sum + cones.steps.length, 0);
      run.facts.search = `${corners} cones at the vertices, summed over ${terms} groups`;
      yield { count, interior };
      return;
    }
  }

  private planned(isLast: boolean): SharedWork<SumInput, SumPart> {
    const { parts, size, directionBits } = this;
    const steps = parts.map(({ cones }) => cones.steps);
    this.run.expect(SHARE_TO_BEGIN * steps.flat().reduce((sum, x) => sum + x));
    const [batches, pieces] = batchesOf(steps, size.n);
    const sources = parts.map(({ source }) => source);
    const members = parts.map(({ cones }) => Int32Array.from(cones.members));
    const nothing = { sums: parts.map(() => 0n), terms: 0, isUnlucky: false };
    const input = { size, directionBits, sources, members, batches };
    return new SharedWork({ task: coneSumTask, input, pieces, nothing, isLast });
  }
}

export function conesOfForm(form: Form, run: Run): Counter {
  const starts = [form.rhs, form.inner].flatMap(
    (rhs) => (rhs && startOfFacets({ matrix: form.matrix, rhs }, run)) ?? [],
  );
  if (starts.length === 0) return { steps: 0, counts: () => [NO_POINTS] };
  const parts = starts.map((start) => ({ source: start.source, cones: new Cones(start) }));
  return new ConeCounter(parts, form.matrix[0].length, run);
}

export function conesOfHull(hull: Hull, run: Run): Counter {
  const start = startOfHull(hull, run);
  const cones = new Cones(start);
  const sources: Source[] = hull.wantsInterior ? [start.source, { ...start.source, kind: "interior" }] : [start.source];
  return new ConeCounter(
    sources.map((source) => ({ source, cones })),
    hull.points[0].length,
    run,
  );
}
