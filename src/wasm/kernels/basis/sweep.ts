// A proof that a subtree of a walk has no leaf, in batches of nodes and single precision, with no branch on a node.
//
// A node waits at level k with the centres of all levels up to k as far as its path makes them. A batch of such nodes
// tries its nearest children, then its second nearest, and so on, four at a time. Only a child that has a child of its
// own is kept. Paths are not recorded: where there is a leaf, the caller walks the subtree in doubles.
import { spend } from "../host";
import { get } from "../vector";
import { aligned, padded } from "./padded";
import { Walk } from "./walk";

const BATCH = 64;
/** Lowering a level's square prunes less, so it is safe to cap one that would overflow. */
const LONGEST_SQUARE: f64 = 1e30;

/** The nodes that wait at one level. The three arrays of floats run parallel to the records. */
@unmanaged
class Shelf {
  count: i32;
  square: f32;
  limit: f32;
  /** Each record holds the centres of the levels below this one, padded. */
  recordBytes: usize;
  records: usize;
  /** The part of the squared length that the higher levels give, and this level's centre. */
  lengths: usize;
  centres: usize;
  /** μ from this level to each one below it. */
  mu: usize;
}

function floats(count: i32): usize {
  return (count as usize) << 2;
}

/** The least of the floats in these bytes, which are followed by Infinity up to a whole vector. */
function leastOf(array: usize, bytes: usize): f32 {
  let least = v128.load(array);
  for (let at: usize = 16; at < bytes; at += 16) least = f32x4.pmin(least, v128.load(array + at));
  least = f32x4.pmin(least, v128.shuffle<f32>(least, least, 2, 3, 0, 1));
  return min<f32>(f32x4.extract_lane(least, 0), f32x4.extract_lane(least, 1));
}

@unmanaged
export class Sweep {
  walk: Walk;
  end: usize;
  private shelves: usize;
  /** For each mask of four lanes, the shuffle that moves those lanes to the front. */
  private shuffles: usize;
  /** For the batch: the address of each record, and its centre for the next level. */
  private addresses: usize;
  private nextCentres: usize;
  /** For each child that is kept: its parent's record, and its x. */
  private parents: usize;
  private xs: usize;
  private steps: i32;

  /** No node of the walk has more than `widest` children. */
  static at(address: usize, walk: Walk, widest: i32): Sweep {
    const sweep = changetype<Sweep>(address);
    const room = BATCH * (widest + 1) + 4;
    sweep.walk = walk;
    sweep.shelves = aligned(address + offsetof<Sweep>());
    sweep.shuffles = aligned(sweep.shelves + walk.n * offsetof<Shelf>());
    sweep.addresses = sweep.shuffles + 256;
    sweep.nextCentres = sweep.addresses + floats(BATCH);
    sweep.parents = sweep.nextCentres + floats(BATCH);
    sweep.xs = sweep.parents + floats(room);
    sweep.end = sweep.xs + floats(room);
    for (let mask = 0; mask < 16; mask++) {
      for (let lane = 0, place = 0; lane < 4; lane++)
        if (mask & (1 << lane)) store<u32>(sweep.shuffles + 16 * mask + 4 * place++, 0x03020100 + 0x04040404 * lane);
    }
    for (let k = 0; k < walk.n; k++) {
      const shelf = sweep.shelf(k);
      shelf.square = min<f64>(LONGEST_SQUARE, get(walk.squares, k)) as f32;
      shelf.recordBytes = floats(padded(k));
      shelf.mu = sweep.end;
      shelf.lengths = shelf.mu + shelf.recordBytes;
      shelf.centres = shelf.lengths + floats(room);
      shelf.records = shelf.centres + floats(room);
      sweep.end = shelf.records + room * shelf.recordBytes;
      for (let j = 0; j < padded(k); j++)
        store<f32>(shelf.mu + floats(j), j < k ? (get(walk.mu, j * walk.n + k) as f32) : 0);
    }
    return sweep;
  }

  @inline private shelf(k: i32): Shelf {
    return changetype<Shelf>(this.shelves + k * offsetof<Shelf>());
  }

  /** Empties the shelves. `limits` holds each level's squared radius, widened by the error of single precision. */
  start(limits: usize): void {
    this.steps = 0;
    for (let k = 0; k < this.walk.n; k++) {
      this.shelf(k).count = 0;
      this.shelf(k).limit = get(limits, k) as f32;
    }
  }

  /** Adds the subtree below the walk's path from `roof` up, for roof ≥ 2. Returns false once a leaf is found. */
  add(roof: i32): bool {
    const k = roof - 1;
    const shelf = this.shelf(k);
    const record = shelf.records + shelf.count * shelf.recordBytes;
    for (let j = 0; j < padded(k); j++)
      store<f32>(record + floats(j), j < k ? (this.walk.centreUnder(j, roof) as f32) : 0);
    store<f32>(shelf.lengths + floats(shelf.count), this.walk.follow(roof) as f32);
    store<f32>(shelf.centres + floats(shelf.count), this.walk.centreUnder(k, roof) as f32);
    this.steps += this.walk.n * (this.walk.n - k);
    return ++shelf.count < BATCH || this.expand(k);
  }

  /** Expands all that still waits. Returns whether there is no leaf. */
  finish(): bool {
    let isEmpty = true;
    for (let k = this.walk.n - 1; k > 0 && isEmpty; k--) isEmpty = this.shelf(k).count === 0 || this.expand(k);
    spend(this.steps as f64);
    return isEmpty;
  }

  /** Expands one batch of level k ≥ 1, and then the levels below until each holds less than a batch. */
  private expand(k: i32): bool {
    const below = this.shelf(k - 1);
    const kept = this.keepChildren(k);
    if (k === 1) return kept === 0;
    this.writeRecords(k, kept);
    this.steps += 600 + kept * (2 + (k >> 3));
    if (this.steps > 100_000) {
      spend(this.steps as f64);
      this.steps = 0;
    }
    while (below.count >= BATCH) if (!this.expand(k - 1)) return false;
    return true;
  }

  /** Takes a batch off shelf k. Lists the children that have children, puts their lengths and centres on the next shelf, and counts them. */
  private keepChildren(k: i32): i32 {
    const shelf = this.shelf(k);
    const below = this.shelf(k - 1);
    const taken = min<i32>(BATCH, shelf.count);
    v128.store(shelf.lengths + floats(shelf.count), f32x4.splat(Infinity));
    shelf.count -= taken;
    const addresses = this.addresses;
    const nextCentres = this.nextCentres;
    const recordBytes = shelf.recordBytes;
    const end = floats(taken);
    for (
      let at: usize = 0, record = shelf.records + shelf.count * recordBytes;
      at < end;
      at += 4, record += recordBytes
    ) {
      store<usize>(addresses + at, record);
      store<f32>(nextCentres + at, load<f32>(record + floats(k - 1)));
    }
    const lengths = shelf.lengths + floats(shelf.count);
    const centres = shelf.centres + floats(shelf.count);
    const keptLengths = below.lengths + floats(below.count);
    const keptCentres = below.centres + floats(below.count);
    const parents = this.parents;
    const xs = this.xs;
    const shuffles = this.shuffles;
    const square = f32x4.splat(shelf.square);
    const limit = f32x4.splat(shelf.limit);
    const nextSquare = f32x4.splat(below.square);
    const nextLimit = f32x4.splat(below.limit);
    const mu = f32x4.splat(load<f32>(shelf.mu + floats(k - 1)));
    const signBit = f32x4.splat(-0.0);
    const least = leastOf(lengths, end);
    let kept: usize = 0;
    // The steps 0, 1, −1, 2, … from the nearest integer, towards the centre first, move ever further from the centre.
    // The one after r others is at least r/2 away, and rounding keeps that order.
    for (let step: f32 = 0, away: f32 = 0; least + shelf.square * (away * away) <= shelf.limit; away += 0.5) {
      const steps = f32x4.splat(step);
      step = step > 0 ? -step : 1 - step;
      for (let at: usize = 0; at < end; at += 16) {
        const centre = v128.load(centres + at);
        const nearest = f32x4.nearest(centre);
        const x = f32x4.add(nearest, v128.xor(steps, v128.and(signBit, f32x4.sub(centre, nearest))));
        const offset = f32x4.sub(x, centre);
        const length = f32x4.add(v128.load(lengths + at), f32x4.mul(square, f32x4.mul(offset, offset)));
        const next = f32x4.sub(v128.load(nextCentres + at), f32x4.mul(x, mu));
        const nextOffset = f32x4.sub(f32x4.nearest(next), next);
        const nextLength = f32x4.add(length, f32x4.mul(nextSquare, f32x4.mul(nextOffset, nextOffset)));
        const mask = i32x4.bitmask(v128.and(f32x4.le(length, limit), f32x4.le(nextLength, nextLimit)));
        const shuffle = v128.load(shuffles + (mask << 4));
        v128.store(parents + kept, v128.swizzle(v128.load(addresses + at), shuffle));
        v128.store(xs + kept, v128.swizzle(x, shuffle));
        v128.store(keptLengths + kept, v128.swizzle(length, shuffle));
        v128.store(keptCentres + kept, v128.swizzle(next, shuffle));
        kept += popcnt<i32>(mask) << 2;
      }
    }
    return (kept >> 2) as i32;
  }

  /** Puts the records of the listed children on shelf k − 1: the parent's centres less x · μ. */
  private writeRecords(k: i32, kept: i32): void {
    const below = this.shelf(k - 1);
    const recordBytes = below.recordBytes;
    const records = below.records + below.count * recordBytes;
    const mu = this.shelf(k).mu;
    let at: usize = 0;
    for (; at + 64 <= recordBytes; at += 64) this.writeColumns<u64>(records, recordBytes, mu, at, kept);
    if (recordBytes - at === 48) this.writeColumns<u32>(records, recordBytes, mu, at, kept);
    else if (recordBytes - at === 32) this.writeColumns<u16>(records, recordBytes, mu, at, kept);
    else if (recordBytes - at === 16) this.writeColumns<u8>(records, recordBytes, mu, at, kept);
    below.count += kept;
  }

  /** One to four vectors of each record from the byte `at` on, for T from u8 to u64, with μ held in registers. */
  private writeColumns<T>(records: usize, recordBytes: usize, mu: usize, at: usize, kept: i32): void {
    const first = v128.load(mu + at);
    const second = v128.load(mu + at, 16);
    const third = v128.load(mu + at, 32);
    const fourth = v128.load(mu + at, 48);
    const parents = this.parents;
    const xs = this.xs;
    for (let i: usize = 0, end = floats(kept), child = records + at; i < end; i += 4, child += recordBytes) {
      const parent = load<usize>(parents + i) + at;
      const x = v128.load32_splat(xs + i);
      v128.store(child, f32x4.sub(v128.load(parent), f32x4.mul(x, first)));
      if (sizeof<T>() > 1) v128.store(child, f32x4.sub(v128.load(parent, 16), f32x4.mul(x, second)), 16);
      if (sizeof<T>() > 2) v128.store(child, f32x4.sub(v128.load(parent, 32), f32x4.mul(x, third)), 32);
      if (sizeof<T>() > 4) v128.store(child, f32x4.sub(v128.load(parent, 48), f32x4.mul(x, fourth)), 48);
    }
  }
}
