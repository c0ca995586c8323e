// Pruning a walk by the shape of its body. The levels from k up fix the projection π of every vector v below a node,
// orthogonally to the directions q₀ … qₖ₋₁ that are still free. For any w orthogonal to those, ⟨w, v⟩ = ⟨w, π⟩. So the
// node is pruned if ⟨w, π⟩ is above h(w), the most that ⟨w, ·⟩ takes on the body. Hölder's inequality is the case w = π.
//
// For a polytope, some w prunes every node whose subspace misses the body. It is sought by projecting a point of the
// subspace to and fro between the two, from where the node's parent left off. That search needs no proof.
import { from, get, set } from "../vector";
import {
  addMultiple,
  aligned,
  clear,
  doubles,
  laneSum,
  largestSize,
  padded,
  product,
  setSum,
  sumOfSizes,
} from "./padded";

// How a gauge measures a vector v, given its bound.
const POWER = 1; //   ‖v‖ₚ ≤ bound
const CUBE = 2; //    ‖v‖∞ ≤ bound
const RANGE = 3; //   max v − min v ≤ bound, where Σ v = 0
const SIMPLEX = 4; // v is a point of bound · (the standard simplex), less its centre

/** How often a point goes to and fro for one node. */
const TRIES = 4;

@unmanaged
class Interval {
  /** Outside these, a level's offset is known to be pruned. */
  low: f64;
  high: f64;
}

@unmanaged
export class Gauge {
  kind: i32;
  power: f64;
  bound: f64;
  /** With lengths in units of the radius: ⟨w, v⟩ is within slack · ‖w‖ of what is computed for it, and π within slack. */
  slack: f64;
  dimension: i32;
  /** The unit vectors qₖ as padded rows, and each ‖b*ₖ‖. */
  directions: usize;
  lengths: usize;
  /** Work since the caller last cleared it. */
  steps: f64;
  /** Below this level no w is sought. */
  firstSought: i32;
  end: usize;

  /** For each level, and for none: π, and a point with that projection that is near the body. */
  private projections: usize;
  private points: usize;
  private intervals: usize;
  /** By how much the point is outside the body, and the part of that which is orthogonal to the free directions. */
  private excess: usize;
  private normal: usize;

  /** `fixed` is the part of v that no level changes. */
  static at(address: usize, n: i32, dimension: i32, fixed: usize): Gauge {
    const gauge = changetype<Gauge>(address);
    const rowBytes = doubles(padded(dimension));
    gauge.dimension = dimension;
    gauge.steps = 0;
    gauge.intervals = aligned(address + offsetof<Gauge>());
    gauge.projections = aligned(gauge.intervals + n * offsetof<Interval>());
    gauge.points = gauge.projections + (n + 1) * rowBytes;
    gauge.excess = gauge.points + (n + 1) * rowBytes;
    gauge.normal = gauge.excess + rowBytes;
    gauge.end = aligned(gauge.normal + rowBytes);
    memory.copy(gauge.row(gauge.projections, n), fixed, rowBytes);
    memory.copy(gauge.row(gauge.points, n), fixed, rowBytes);
    clear(gauge.excess, dimension);
    return gauge;
  }

  @inline private row(rows: usize, k: i32): usize {
    return from(rows, k * padded(this.dimension));
  }

  @inline private interval(k: i32): Interval {
    return changetype<Interval>(this.intervals + k * offsetof<Interval>());
  }

  /** Starts level k below a new parent. */
  @inline open(k: i32): void {
    this.interval(k).low = -Infinity;
    this.interval(k).high = Infinity;
  }

  /** Gives level k this offset from its centre. */
  fix(k: i32, offset: f64): void {
    const d = this.dimension;
    const direction = this.row(this.directions, k);
    const along = offset * get(this.lengths, k);
    const point = this.row(this.points, k + 1);
    setSum(this.row(this.projections, k), this.row(this.projections, k + 1), direction, along, d);
    setSum(this.row(this.points, k), point, direction, along - product(point, direction, d), d);
    this.steps += (15 + d) as f64;
  }

  /** Whether this offset and all that are further from the centre are known to be pruned. */
  @inline isSpent(k: i32, offset: f64): bool {
    return abs<f64>(offset) > this.interval(k).high && -abs<f64>(offset) < this.interval(k).low;
  }

  /** Whether some v in the body may lie below the node that has this offset at level k. */
  @inline admits(k: i32, offset: f64): bool {
    return offset >= this.interval(k).low && offset <= this.interval(k).high && this.examine(k, offset);
  }

  private examine(k: i32, offset: f64): bool {
    this.fix(k, offset);
    if (this.kind !== POWER || this.power <= 1) {
      if (this.kind === CUBE && !this.meetsHolder(k)) return false;
      if (k >= this.firstSought && this.isSeparated(k, offset)) return false;
    } else if (k > 0) return this.meetsHolder(k);
    return k > 0 || this.holds(this.projections);
  }

  /** At level 0, π is v itself and is measured directly. */
  private holds(v: usize): bool {
    const d = this.dimension;
    let high: f64 = 0;
    let low: f64 = 0;
    for (let i = 0; i < d; i++) {
      high = max<f64>(high, get(v, i));
      low = min<f64>(low, get(v, i));
    }
    if (this.kind === SIMPLEX) return -low - this.slack <= this.bound / (d as f64);
    if (this.kind === RANGE) return high - low - 2 * this.slack <= this.bound;
    if (max<f64>(high, -low) - this.slack > this.bound) return false;
    if (this.kind === CUBE) return true;
    let total: f64 = 0;
    for (let i = 0; i < d; i++) {
      const entry = max<f64>(abs<f64>(get(v, i)) - this.slack, 0) / this.bound;
      total += this.power === 1 ? entry : entry ** this.power;
    }
    this.steps += (30 * d) as f64;
    return !(total > 1 + 1e-9);
  }

  /** For p > 1: ‖π‖² ≤ bound · (π's dual norm), which is at most a weighted geometric mean of ℓ₂ and ℓ₁ or ℓ∞. */
  private meetsHolder(k: i32): bool {
    const d = this.dimension;
    const projection = this.row(this.projections, k);
    const length = sqrt<f64>(product(projection, projection, d)) - this.slack;
    if (length <= 0) return true;
    const outer =
      this.power < 2 && this.kind === POWER
        ? largestSize(projection, d) + this.slack
        : sumOfSizes(projection, d) + this.slack * sqrt<f64>(d as f64);
    this.steps += 30;
    if (this.kind === CUBE) return length * length <= this.bound * outer;
    return length <= this.bound * (outer / length) ** abs<f64>(2 / this.power - 1);
  }

  /** h(w), or more. For p < 1 the body lies within the ℓ₁ ball. */
  private support(w: usize): f64 {
    const d = this.dimension;
    if (this.kind === POWER) return this.bound * largestSize(w, d);
    if (this.kind === CUBE) return this.bound * sumOfSizes(w, d);
    let mean: f64 = 0;
    for (let i = 0; i < d; i++) mean += get(w, i);
    mean /= d as f64;
    let highest: f64 = 0;
    let spread: f64 = 0;
    for (let i = 0; i < d; i++) {
      highest = max<f64>(highest, get(w, i) - mean);
      spread += abs<f64>(get(w, i) - mean);
    }
    return this.bound * (this.kind === SIMPLEX ? highest : spread / 2);
  }

  /** Sets `excess` to the point less the nearest point of the body, roughly. */
  private takeExcess(point: usize): void {
    const d = this.dimension;
    const excess = this.excess;
    if (this.kind === SIMPLEX) {
      for (let i = 0; i < d; i++) set(excess, i, min<f64>(0, get(point, i) + this.bound / (d as f64)));
    } else if (this.kind === RANGE) {
      const low = this.windowOf(point);
      for (let i = 0; i < d; i++) set(excess, i, beyond(get(point, i) - low, this.bound));
    } else {
      const isCube = this.kind === CUBE;
      const high = f64x2.splat(isCube ? this.bound : this.thresholdOf(point));
      for (let at: usize = 0; at < doubles(d); at += 16) {
        const entries = v128.load(point + at);
        const clamped = f64x2.pmax(f64x2.neg(high), f64x2.pmin(high, entries));
        v128.store(excess + at, isCube ? f64x2.sub(entries, clamped) : clamped);
      }
    }
  }

  /** About the θ ≥ 0 by which each entry must shrink to bring the point into the ℓ₁ ball, by Newton's method. */
  private thresholdOf(point: usize): f64 {
    let threshold: f64 = 0;
    for (let pass = 0; pass < 3; pass++) {
      const thresholds = f64x2.splat(threshold);
      let sum = f64x2.splat(0);
      let count = sum;
      for (let at: usize = 0; at < doubles(this.dimension); at += 16) {
        const sizes = f64x2.abs(v128.load(point + at));
        const isAbove = f64x2.gt(sizes, thresholds);
        sum = f64x2.add(sum, v128.and(isAbove, sizes));
        count = f64x2.add(count, v128.and(isAbove, f64x2.splat(1)));
      }
      if (laneSum(sum) <= this.bound) break;
      threshold = (laneSum(sum) - this.bound) / laneSum(count);
    }
    return threshold;
  }

  /** About the start of the window of width `bound` that the entries overshoot by as much as they undershoot it. */
  private windowOf(point: usize): f64 {
    let high: f64 = 0;
    let low: f64 = 0;
    for (let i = 0; i < this.dimension; i++) {
      high = max<f64>(high, get(point, i));
      low = min<f64>(low, get(point, i));
    }
    const start = (low + high - this.bound) / 2;
    let sum: f64 = 0;
    let count: f64 = 0;
    for (let i = 0; i < this.dimension; i++) {
      const outside = beyond(get(point, i) - start, this.bound);
      sum += outside;
      count += outside !== 0 ? 1 : 0;
    }
    return count > 0 ? start + sum / count : start;
  }

  /** Seeks a w that prunes the node. One that does so prunes all the siblings on its far side too. */
  private isSeparated(k: i32, offset: f64): bool {
    const d = this.dimension;
    const point = this.row(this.points, k);
    const excess = this.excess;
    const normal = this.normal;
    for (let tries = TRIES; tries > 0; tries--) {
      this.takeExcess(point);
      const square = product(excess, excess, d);
      this.steps += (20 + d) as f64;
      if (square === 0) return false;
      setSum(normal, excess, excess, 0, d);
      let freeSquare: f64 = 0;
      for (let j = 0; j < k; j++) {
        const direction = this.row(this.directions, j);
        const along = inline.always(product(excess, direction, d));
        inline.always(addMultiple(normal, direction, -along, d));
        freeSquare += along * along;
      }
      this.steps += ((k + 3) as f64) * (3 + (d as f64) * 0.25);
      // The normal is no longer than the excess, so that the slack on the excess covers every rounding in it.
      const error = this.slack * sqrt<f64>(square);
      const gap = product(normal, this.row(this.projections, k), d) - this.support(normal) - error;
      if (gap > 0) {
        this.narrow(k, offset, gap, product(normal, this.row(this.directions, k), d), error);
        return true;
      }
      if (!(freeSquare > 1e-6 * square)) return false;
      const stretch = min<f64>(square / freeSquare, 4);
      addMultiple(point, excess, -stretch, d);
      addMultiple(point, normal, stretch, d);
    }
    return false;
  }

  /** The gap is linear in the offset, with the slope ⟨w, b*ₖ⟩. A slope that rounding could have turned is not used. */
  private narrow(k: i32, offset: f64, gap: f64, slope: f64, error: f64): void {
    if (!(abs<f64>(slope) > error)) return;
    const reach = gap / ((abs<f64>(slope) + error) * get(this.lengths, k));
    const interval = this.interval(k);
    if (slope > 0) interval.high = min<f64>(interval.high, offset - reach);
    else interval.low = max<f64>(interval.low, offset + reach);
  }
}

/** By how much x lies outside [0, width], with its sign. */
function beyond(x: f64, width: f64): f64 {
  return x < 0 ? x : x > width ? x - width : 0;
}
