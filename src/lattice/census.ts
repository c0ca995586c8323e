// How many integer vectors lie within a given value of the target, roughly. The counts set the levels at which the
// table and the collision search look, and their estimates. They never decide an answer.
import { abs, bitLength, ceilDiv, log2, max, min, ratio } from "../exact/integer.ts";
import { exactly } from "../exact/machine.ts";
import { accumulate, convolve } from "../group/walk.ts";
import type { Row } from "../matrix/basics.ts";
import type { Search } from "./search.ts";
import type { Shifts } from "./shifts.ts";

const BUCKETS = 40n;
/** Counts stop growing here, so that no sum or product of them is infinite or NaN. */
const COUNTLESS = 1e150;

const saturated = (counts: Float64Array): Float64Array => counts.map((count) => Math.min(count, COUNTLESS));

/** counts[b] vectors have a value of at most floor + b · span / (counts.length − 1). */
interface Curve {
  readonly span: bigint;
  readonly counts: Float64Array;
}

export class Census {
  private readonly search: Search;
  private readonly floor: bigint;
  /** The coordinates that are alike, by the size of their offset. */
  private readonly classes = new Map<bigint, number>();
  private readonly curves = new Map<bigint, Curve>();

  /** It counts on the coordinates with these offsets, as if the others stayed at their least. */
  constructor({ search, floor }: Shifts, offsets: Row) {
    this.search = search;
    this.floor = floor;
    for (const offset of offsets) this.classes.set(abs(offset), (this.classes.get(abs(offset)) ?? 0) + 1);
  }

  /** The number of values of a coordinate with this offset whose cost is at most `cost`. */
  private values(offset: bigint, cost: bigint): number {
    const { norm, spacing } = this.search;
    const reach = 2 ** (norm.lengthBits(cost) - log2(spacing)) * (1 + 1e-12);
    const fraction = ratio(offset, spacing);
    return Math.min(COUNTLESS, Math.max(1, Math.floor(reach - fraction) + Math.floor(reach + fraction) + 1));
  }

  /** The number of choices, over all coordinates, within this value. */
  choices(value: bigint): number {
    const { floor } = this;
    const { norm } = this.search;
    let total = 0;
    for (const [offset, size] of this.classes) {
      total += size * (this.values(offset, norm.isMax ? value : norm.cost(offset) + value - floor) - 1);
    }
    return total;
  }

  private curve(span: bigint): Curve {
    const known = this.curves.get(span);
    if (known) return known;
    const { floor } = this;
    const { norm, run, spacing } = this.search;
    const buckets = min(span, BUCKETS);
    let counts: Float64Array = new Float64Array(exactly(buckets) + 1).fill(1, 0, norm.isMax ? undefined : 1);
    // A bucket holds the costs that round to it.
    const edges = Array.from(counts, (_, b) => (span * BigInt(2 * b + (norm.isMax ? 0 : 1))) / (2n * buckets));
    for (const [offset, size] of this.classes) {
      const base = norm.isMax ? floor : norm.cost(offset);
      const upTo = Float64Array.from(edges, (edge) => this.values(offset, base + edge));
      run.spend(counts.length * (300 + 10 * size + bitLength(span) / 2) + norm.costSteps(bitLength(spacing)));
      if (norm.isMax) counts = saturated(counts.map((count, b) => count * upTo[b] ** size));
      else {
        const factor = upTo.map((count, b) => count - (upTo[b - 1] ?? 0));
        for (let k = 0; k < size; k++) counts = saturated(convolve(counts, factor));
      }
    }
    const curve = { span, counts: norm.isMax ? counts : saturated(accumulate(counts)) };
    this.curves.set(span, curve);
    return curve;
  }

  /** Spans are powers of two, so that curves can be used again. */
  private spanOver(value: bigint): bigint {
    return 1n << BigInt(bitLength(max(1n, value - this.floor)));
  }

  count(value: bigint): number {
    const { span, counts } = this.curve(this.spanOver(value));
    return counts[exactly((max(0n, value - this.floor) * BigInt(counts.length - 1)) / span)];
  }

  /** About the highest value with at most `goal` vectors, but from `from` to `upTo`, and with more than just below `from`. */
  level(goal: number, from: bigint, upTo: bigint | undefined): bigint {
    const { floor } = this;
    const { norm, spacing } = this.search;
    const first = this.spanOver(max(from, floor + norm.cost(spacing) / 4n));
    const passed = from > floor ? this.count(from - 1n) : 0;
    // Every span long enough is countless, so the gallop ends.
    const isShort = (span: bigint): boolean =>
      (this.curve(span).counts.at(-1) as number) <= Math.min(Math.max(goal, passed), COUNTLESS / 2) &&
      (upTo === undefined || floor + span < upTo);
    // Gallop on the exponent and bisect it, since with a large p the next choice may cost 2ᵖ times the last.
    let [short, long] = [-1, 0];
    while (isShort(first << BigInt(long))) [short, long] = [long, 2 * long + 1];
    while (long - short > 1) {
      const middle = (short + long) >> 1;
      if (isShort(first << BigInt(middle))) short = middle;
      else long = middle;
    }
    const { span, counts } = this.curve(first << BigInt(long));
    let bucket = Math.max(
      0,
      counts.findLastIndex((count) => count <= goal),
    );
    while (bucket + 1 < counts.length && counts[bucket] <= passed) bucket++;
    const level = max(from, floor + ceilDiv(span * BigInt(bucket), BigInt(counts.length - 1)));
    return upTo === undefined ? level : min(level, upTo);
  }
}
