import { nearest } from "../../../exact/machine.ts";
import { addMultiple, type Row } from "../../../matrix/basics.ts";
import { verify } from "../../../run/errors.ts";
import type { Run } from "../../../run/run.ts";
import { once } from "../../once.ts";
import type { Count, Form, Hull, Segment, Walk } from "../body.ts";
import {
  advanced,
  type Dictionary,
  dictionaryOfForm,
  dictionaryOfHull,
  feasible,
  withoutParameters,
  withParameter,
} from "../dictionary.ts";
import {
  lineSteps,
  planeSteps,
  reductionSteps,
  slicesCost,
  stepsForSome,
  type WalkCost,
  WIDE_SLICE,
} from "../estimates.ts";
import { countInPolygon, type Interval, intervalOf, sizeOf } from "../polygon.ts";
import { type Range, rangeOf, reduced, type Slice, wholeSlice } from "./slice.ts";

function moved(origin: Row, step: Row, times: bigint): bigint[] {
  const point = [...origin];
  addMultiple(point, step, times);
  return point;
}

function segmentOn(origin: () => Row, step: Row, values: Interval, interior: bigint): Segment {
  return { count: sizeOf(values), interior, first: () => moved(origin(), step, values[0]), step };
}

class SliceWalk {
  /** The facets, if the dictionaries are on their slacks. */
  private readonly form: Form | undefined;
  private readonly run: Run;

  constructor(form: Form | undefined, run: Run) {
    this.form = form;
    this.run = run;
  }

  /**
   * `onPlane` takes the wide polygons, if they need not be listed. A point is in a hull's interior exactly if each of
   * its coordinates is strictly within its range, and `isInside` says so of those that are fixed.
   */
  *below<Plane>(given: Slice, isInside: boolean, onPlane?: (count: Count) => Plane): Generator<Segment | Plane> {
    const { form, run } = this;
    const k = given.basis.length;
    let [slice, range] = [given, rangeOf(given, run)];
    const values = nearest(sizeOf(range.values));
    if (values === 0) return;
    if (form && onPlane && k === 2 && values * lineSteps(form.rhs.length) > planeSteps(form.rhs.length)) {
      yield onPlane(this.countPlane(slice, form));
      return;
    }
    if (k > 1 && values > WIDE_SLICE) {
      slice = reduced(slice, run).slice;
      range = rangeOf(slice, run);
    }
    if (form && k <= 2) yield* this.lines(slice, range.values, form);
    else if (k > 1) yield* this.sweep(slice, range, isInside, onPlane);
    else yield segmentOn(() => slice.origin, slice.basis[0], range.values, isInside ? sizeOf(range.strict) : 0n);
  }

  /** Each value of the last coordinate in turn. The basis of one is the start for the next. */
  private *sweep<Plane>(
    { unit, origin, basis }: Slice,
    { values: [first, last], strict, low }: Range,
    isInside: boolean,
    onPlane?: (count: Count) => Plane,
  ): Generator<Segment | Plane> {
    const { run } = this;
    const rest = basis.slice(0, -1);
    let moving = withParameter(low, run);
    for (let t = first; t <= last; t++) {
      if (moving) {
        moving = feasible(advanced(moving, t === first ? unit * t : unit, run), run);
        verify(moving !== undefined, "a value within the range leaves a real point");
      }
      const dictionary = moving ? withoutParameters(moving, run) : { ...low, free: low.free.slice(0, -1) };
      const slice = { dictionary, unit, origin: moved(origin, basis[rest.length], t), basis: rest };
      run.spend(1500 + 40 * origin.length);
      yield* this.below(slice, isInside && strict[0] <= t && t <= strict[1], onPlane);
    }
  }

  /** The facets on one or two coordinates, as across · y₁ + up · y₀ ≤ limit, with the interior's limits. */
  private sidesOf({ dictionary }: Slice, { rhs, inner }: Form): { up: Row; across: Row; limits: Row; inner?: Row } {
    let now: Dictionary | undefined = dictionary;
    while (now && now.width > 0) now = withParameter(now, this.run);
    verify(now?.scale === 1n, "the coordinates give the slacks");
    const { rows, basic } = now;
    return {
      up: rows.map((row) => -row[1]),
      across: rows.map((row) => -(row[2] ?? 0n)),
      limits: rows.map((row) => row[0]),
      ...(inner && { inner: rows.map((row, i) => row[0] - rhs[basic[i]] + inner[basic[i]]) }),
    };
  }

  private countPlane(slice: Slice, form: Form): Count {
    const { up, across, limits, inner } = this.sidesOf(slice, form);
    const within = (room: Row): bigint =>
      countInPolygon(
        room.map((limit, i) => ({ across: across[i], up: up[i], limit })),
        this.run,
      );
    return { count: within(limits), interior: inner ? within(inner) : 0n };
  }

  private *lines(slice: Slice, values: Interval, form: Form): Generator<Segment> {
    const { up, across, limits, inner } = this.sidesOf(slice, form);
    const [step, sideways] = slice.basis;
    const [first, last] = sideways ? values : [0n, 0n];
    for (let t = first; t <= last; t++) {
      this.run.spend(lineSteps(up.length));
      const points = intervalOf(up, moved(limits, across, -t));
      if (sizeOf(points) === 0n) continue;
      const interior = inner ? sizeOf(intervalOf(up, moved(inner, across, -t))) : 0n;
      yield segmentOn(() => (sideways ? moved(slice.origin, sideways, t) : slice.origin), step, points, interior);
    }
  }
}

function walkOf(top: () => Slice | undefined, cost: WalkCost, walk: SliceWalk): Walk {
  const from = <T>(visit: (slice: Slice) => Iterable<T>): Iterable<T> => {
    const slice = top();
    return slice ? visit(slice) : [];
  };
  return {
    steps: cost.setup + cost.byPlanes,
    counts: () => from((slice) => walk.below(slice, true, (count) => count)),
    listingSteps: (wanted) => cost.setup + stepsForSome(cost.byLines, cost.points, wanted),
    segments: () => from((slice) => walk.below<never>(slice, true)),
  };
}

/** Given a guess at log₂ of its widths, the polytope is not looked at until the walk begins. */
export function slicesOfForm(form: Form, run: Run, guess?: readonly number[]): Walk {
  const n = form.matrix[0].length;
  const top = once(() => {
    const dictionary = feasible(dictionaryOfForm(form, run), run);
    return dictionary && wholeSlice(dictionary, 1n, run);
  });
  const cost = slicesCost(guess ?? top()?.widthBits ?? [0], form.rhs.length - n, n, true);
  const setup = guess ? reductionSteps(n) : 0;
  return walkOf(() => top()?.slice, { ...cost, setup }, new SliceWalk(form, run));
}

export function slicesOfHull(hull: Hull, run: Run): Walk {
  const { slice, widthBits } = wholeSlice(dictionaryOfHull(hull, run), hull.denominator, run);
  return walkOf(() => slice, slicesCost(widthBits, 1, hull.points.length - 1, false), new SliceWalk(undefined, run));
}
