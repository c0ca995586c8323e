// Bounds on a continuous variable that move with an integer one, such as x ≤ 50 y. They come from rows of two
// entries, and from what probing has found. Each holds exactly as its doubles stand.
import type { Box, RoughModel } from "../../lp/rough-model.ts";
import { tameAbove, ULP, up } from "../../lp/rounding.ts";
import type { Probing } from "../branch/domain/probing.ts";
import { boundAt } from "../branch/domain/trail.ts";

/** ±x + slope · x[by] ≤ limit, with + at an upper end. */
export interface VariableBound {
  readonly by: number;
  readonly slope: number;
  readonly limit: number;
}

const MOST_FOR_EACH_END = 30;

/** The bound that a literal implies at an end, as a line from that value to the root's bound. */
export function impliedBound(literal: number, end: number, value: number, root: Box): VariableBound | undefined {
  const sign = end & 1 ? 1 : -1;
  const tight = sign * value;
  const drop = up(sign * boundAt(root, end) - tight);
  if (!(drop > 1e-6 && drop < 1e7)) return undefined;
  const slope = literal & 1 ? -drop : drop;
  const atLiteral = slope * boundAt(root, literal ^ 1);
  const limit = tight + atLiteral + 2 * ULP * (Math.abs(tight) + Math.abs(atLiteral));
  return { by: literal >> 1, slope, limit: tameAbove(limit) };
}

export class VariableBounds {
  /** Whether each of the model's rows is such a bound. */
  readonly isBound: Uint8Array;
  /** After `aim`, the bound at each end that leaves the least room at the target, and that room. */
  readonly nearest: (VariableBound | undefined)[];
  readonly rooms: Float64Array;
  private readonly byEnd = new Map<number, VariableBound[]>();
  private readonly model: RoughModel;
  private readonly probing: Probing;
  private readonly root: Box;
  private probesSeen = 0;

  constructor(model: RoughModel, probing: Probing, root: Box) {
    const { starts, indices, values, count } = model.rows;
    this.model = model;
    this.probing = probing;
    this.root = root;
    this.isBound = new Uint8Array(count);
    this.nearest = new Array(2 * model.cost.length).fill(undefined);
    this.rooms = new Float64Array(2 * model.cost.length).fill(Infinity);
    for (let i = 0; i < count; i++) {
      const first = starts[i];
      if (starts[i + 1] !== first + 2 || model.isInteger[indices[first]] === model.isInteger[indices[first + 1]])
        continue;
      const [own, other] = model.isInteger[indices[first]] ? [first + 1, first] : [first, first + 1];
      const by = indices[other];
      const reach = Math.max(-root.lower[by], root.upper[by]);
      for (const sign of reach < Infinity ? [1, -1] : []) {
        const slope = (sign * values[other]) / Math.abs(values[own]);
        const limit = (sign > 0 ? model.max[i] : -model.min[i]) / Math.abs(values[own]);
        if (limit === Infinity || Math.abs(slope) > 1e7 || Math.abs(slope) < 1e-7) continue;
        const error = 4 * ULP * (Math.abs(limit) + Math.abs(slope) * reach);
        this.add(2 * indices[own] + (sign * values[own] > 0 ? 1 : 0), { by, slope, limit: tameAbove(limit + error) });
        this.isBound[i] = 1;
      }
    }
  }

  private add(end: number, bound: VariableBound): void {
    const list = this.byEnd.get(end);
    if (!list) this.byEnd.set(end, [bound]);
    else if (list.length < MOST_FOR_EACH_END) list.push(bound);
  }

  /** Finds the nearest bounds at this point, and gives the work that it took. */
  aim(point: Float64Array): number {
    const { probing, root } = this;
    let work = 0;
    for (; this.probesSeen < probing.probed.length; this.probesSeen++) {
      const literal = probing.probed[this.probesSeen];
      const { ends, values } = probing.of(literal);
      for (let k = 0; k < ends.length && probing.isBinary(literal >> 1); k++) {
        const bound = this.model.isInteger[ends[k] >> 1] ? undefined : impliedBound(literal, ends[k], values[k], root);
        if (bound) this.add(ends[k], bound);
      }
      work += 5 * ends.length;
    }
    for (const [end, list] of this.byEnd) {
      this.nearest[end] = undefined;
      this.rooms[end] = Infinity;
      for (const bound of list) {
        const room = bound.limit - bound.slope * point[bound.by] - (end & 1 ? point[end >> 1] : -point[end >> 1]);
        if (!(room < this.rooms[end] - 1e-9) || root.lower[bound.by] === root.upper[bound.by]) continue;
        this.nearest[end] = bound;
        this.rooms[end] = Math.max(0, room);
      }
      work += 50 + 20 * list.length;
    }
    return work;
  }
}
