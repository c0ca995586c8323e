// Schnorr–Euchner enumeration. It walks the integer x with Σ rₖ(xₖ − cₖ)² ≤ radius, where cₖ = tₖ − Σ_{j>k} xⱼ μⱼₖ,
// from the top level down and nearest first. The caller has widened the radius by the rounding error. The walk
// returns at each leaf and after each slice of nodes, and goes on from there at the next call.
import { from, get, set } from "../vector";
import { Gauge } from "./gauge";
import { aligned, doubles } from "./padded";

export const DONE = 0;
export const LEAF = 1;
export const PAUSED = 2;

@unmanaged
export class Level {
  /** rₖ. */
  square: f64;
  /** The most that this level and those above may give: the radius, or less in a pruned walk. */
  limit: f64;
  x: f64;
  centre: f64;
  step: f64;
  turn: f64;
  /** The part of the squared length that the higher levels give. */
  above: f64;
  /** The highest level whose x has changed since the sums of the level below were taken. */
  stale: i32;

  @inline enter(centre: f64, above: f64): void {
    const x = nearest<f64>(centre);
    const step = copysign<f64>(1, centre - x);
    this.centre = centre;
    this.x = x;
    this.step = step;
    this.turn = step;
    this.above = above;
  }

  @inline advance(halved: bool): void {
    if (halved && this.above === 0) {
      this.x += 1;
      return;
    }
    const step = this.step;
    const turn = -this.turn;
    this.x += step;
    this.turn = turn;
    this.step = turn - step;
  }

  @inline moved(levels: i32): Level {
    return changetype<Level>(changetype<usize>(this) + levels * LEVEL_BYTES);
  }
}
const LEVEL_BYTES = 64;

/** The caller's arrays. `squares`, `targets`, `shares` and `path` have n entries, and row k of `mu` holds μⱼₖ at j. */
@unmanaged
export class Walk {
  n: i32;
  squares: usize;
  targets: usize;
  /** The share of the radius that each level may use. */
  shares: usize;
  mu: usize;
  /** The x of the levels from `roof` up, which the caller fixes, and then those of each leaf. */
  path: usize;
  /** With `halved`, the highest nonzero x is positive. */
  halved: bool;
  gauge: Gauge | null;
  /** If not 0, a leaf is not returned: it adds 1 to the double at its squared length times `countScale`, rounded. */
  counts: usize;
  countScale: f64;
  /** The squared length of the last leaf, and the nodes of the last call. */
  length: f64;
  nodes: i32;
  end: usize;

  private levels: usize;
  /** Row k holds at j the centre cₖ as far as the levels from j up make it. */
  private sums: usize;
  private roof: i32;
  private floor: i32;
  private current: i32;
  private isAtLeaf: bool;

  /** Lays out the state of a walk on at most n levels. */
  static at(address: usize, n: i32): Walk {
    const walk = changetype<Walk>(address);
    walk.n = n;
    walk.gauge = null;
    walk.counts = 0;
    walk.levels = aligned(address + offsetof<Walk>());
    walk.sums = walk.levels + n * LEVEL_BYTES;
    walk.end = aligned(walk.sums + doubles(n * (n + 1)));
    return walk;
  }

  @inline level(k: i32): Level {
    return changetype<Level>(this.levels).moved(k);
  }

  /** cₖ as far as the levels from `roof` up make it. */
  centreUnder(k: i32, roof: i32): f64 {
    let centre = get(this.targets, k);
    for (let j = this.n - 1; j >= roof; j--) centre -= get(this.path, j) * get(this.mu, k * this.n + j);
    return centre;
  }

  /** The part of the squared length that the levels from `roof` up give. The gauge follows the path. */
  follow(roof: i32): f64 {
    const gauge = this.gauge;
    let above: f64 = 0;
    for (let k = this.n - 1; k >= roof; k--) {
      const offset = get(this.path, k) - this.centreUnder(k, k + 1);
      above += offset * offset * get(this.squares, k);
      if (gauge) gauge.fix(k, offset);
    }
    return above;
  }

  /** Starts on the levels below `roof`, with leaves at level `floor`. */
  start(roof: i32, floor: i32): void {
    this.roof = roof;
    this.floor = floor;
    this.current = roof - 1;
    this.isAtLeaf = false;
    for (let k = floor; k < roof; k++) {
      this.level(k).square = get(this.squares, k);
      this.level(k).stale = roof - 1;
      set(this.sums, k * (this.n + 1) + roof, this.centreUnder(k, roof));
    }
    this.level(roof - 1).enter(this.centreUnder(roof - 1, roof), this.follow(roof));
    const gauge = this.gauge;
    if (gauge) gauge.open(roof - 1);
  }

  /** Walks on for at most `slice` nodes. */
  next(radius: f64, slice: i32): i32 {
    for (let k = this.floor; k < this.roof; k++) this.level(k).limit = radius * get(this.shares, k);
    if (this.isAtLeaf) this.level(this.current).advance(this.halved);
    const state = this.gauge ? this.visit<u16>(slice) : this.visit<u8>(slice);
    this.isAtLeaf = state === LEAF;
    if (state === LEAF) for (let k = this.floor; k < this.roof; k++) set(this.path, k, this.level(k).x);
    return state;
  }

  /** T is u8 for a plain ball, and u16 with a gauge. */
  private visit<T>(slice: i32): i32 {
    const halved = this.halved;
    const roof = this.roof;
    const floor = this.floor;
    const gauge = changetype<Gauge>(this.gauge);
    let k = this.current;
    let level = this.level(k);
    let state = PAUSED;
    let nodes = 0;
    for (; nodes < slice; nodes++) {
      const offset = level.x - level.centre;
      const square = level.above + offset * offset * level.square;
      if (square > level.limit || (sizeof<T>() === 2 && gauge.isSpent(k, offset))) {
        if (++k === roof) {
          state = DONE;
          break;
        }
        level = level.moved(1);
        level.advance(halved);
      } else if (sizeof<T>() === 2 && !gauge.admits(k, offset)) {
        level.advance(halved);
      } else if (k !== floor) {
        const stale = level.stale;
        const sums = from(this.sums, (k - 1) * (this.n + 1));
        const mu = from(this.mu, (k - 1) * this.n);
        let centre = get(sums, stale + 1);
        for (let j = stale; j >= k; j--) {
          centre -= level.moved(j - k).x * get(mu, j);
          set(sums, j, centre);
        }
        level.stale = k--;
        level = level.moved(-1);
        level.stale = max<i32>(stale, level.stale);
        level.enter(centre, square);
        if (sizeof<T>() === 2) gauge.open(k);
      } else if (this.counts !== 0) {
        const place = nearest<f64>(square * this.countScale) as i32;
        set(this.counts, place, get(this.counts, place) + 1);
        level.advance(halved);
      } else {
        this.length = square;
        state = LEAF;
        break;
      }
    }
    this.current = k;
    this.nodes = nodes;
    return state;
  }
}
