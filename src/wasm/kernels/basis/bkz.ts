// Tours of BKZ on a triangle, primal and dual. They only choose row operations, so their walks may be pruned at will.
import { get, set } from "../vector";
import { aligned, doubles } from "./padded";
import { Triangle } from "./triangle";
import { DONE, LEAF, Walk } from "./walk";

const DELTA: f64 = 0.99;
const SLICE = 20_000;
const NODE_STEPS: f64 = 6;

@unmanaged
export class Blocks {
  triangle: Triangle;
  walk: Walk;
  /** The coefficients of the best vector of a block. */
  best: usize;
  end: usize;

  /** Lays out the state for blocks of at most `size` rows. */
  static at(address: usize, triangle: Triangle, size: i32): Blocks {
    const blocks = changetype<Blocks>(address);
    const walk = Walk.at(aligned(address + offsetof<Blocks>()), size);
    blocks.triangle = triangle;
    blocks.walk = walk;
    walk.halved = true;
    walk.squares = walk.end;
    walk.targets = walk.squares + doubles(size);
    walk.shares = walk.targets + doubles(size);
    walk.path = walk.shares + doubles(size);
    walk.mu = walk.path + doubles(size);
    blocks.best = walk.mu + doubles(size * size);
    blocks.end = aligned(blocks.best + doubles(size));
    memory.fill(walk.targets, 0, doubles(size));
    return blocks;
  }

  private describePrimal(start: i32, size: i32): void {
    const triangle = this.triangle;
    for (let k = 0; k < size; k++) {
      set(this.walk.squares, k, triangle.diagonal(start + k) * triangle.diagonal(start + k));
      for (let j = k + 1; j < size; j++) set(this.walk.mu, k * size + j, triangle.mu(start + j, start + k));
    }
    triangle.steps += (size * size) as f64;
  }

  /** The dual of the block, in reverse order: its μ is the inverse of the block's. */
  private describeDual(start: i32, size: i32): void {
    const triangle = this.triangle;
    const last = start + size - 1;
    for (let k = 0; k < size; k++) {
      const row = this.walk.mu + doubles(k * size);
      set(this.walk.squares, k, 1 / (triangle.diagonal(last - k) * triangle.diagonal(last - k)));
      for (let j = k; j < size; j++) set(row, j, 0);
      for (let i = k; i < size; i++) {
        const entry = i === k ? 1 : get(row, i) * get(triangle.inverses, last - i);
        set(row, i, entry);
        const lower = triangle.lower(last - i);
        for (let j = i + 1; j < size; j++) set(row, j, get(row, j) - entry * get(lower, last - j));
      }
    }
    triangle.steps += ((size * size * size) as f64) / 6;
  }

  /**
   * Whether the walk finds a vector that clearly beats the block's first. The top level may use the share `pruning`
   * of the radius, and each level below it 1/size more.
   */
  private findShorter(size: i32, pruning: f64): bool {
    const walk = this.walk;
    walk.n = size;
    for (let k = 0; k < size; k++) set(walk.shares, k, min<f64>(1, pruning + ((size - k) as f64) / (size as f64)));
    walk.start(size, 0);
    let radius = DELTA * get(walk.squares, 0);
    let isFound = false;
    for (let state = LEAF; state !== DONE; ) {
      state = walk.next(radius, SLICE);
      this.triangle.steps += 50 + NODE_STEPS * (walk.nodes as f64);
      if (walk.nodes === SLICE) this.triangle.report();
      if (state !== LEAF || walk.length === 0) continue;
      memory.copy(this.best, walk.path, doubles(size));
      radius = walk.length * (1 - 1e-9);
      isFound = true;
    }
    return isFound;
  }

  /**
   * Makes the best vector the block's first row, or the last of its dual, by Euclid's algorithm on neighbouring
   * coefficients. Either way that gathers them at level 0.
   */
  private insert(start: i32, size: i32, isDual: bool): bool {
    for (let k = size - 1; k > 0; k--) {
      const row = isDual ? start + size - k : start + k;
      let upper = get(this.best, k);
      let lower = get(this.best, k - 1);
      while (upper !== 0) {
        const quotient = nearest<f64>(lower / upper);
        if (quotient !== 0 && !this.triangle.subtract(row, row - 1, isDual ? quotient : -quotient)) return false;
        this.triangle.swap(row);
        const rest = lower - quotient * upper;
        lower = upper;
        upper = rest;
      }
      set(this.best, k - 1, lower);
    }
    return true;
  }

  /** One tour on a reduced triangle. Returns false if U grew too large first. */
  tour(blockSize: i32, pruning: f64, isDual: bool): bool {
    const triangle = this.triangle;
    const n = triangle.n;
    let reducedUpTo = n;
    for (let k = 0; k + 1 < n; k++) {
      let size = min<i32>(blockSize, n - k);
      const anchor = isDual ? n - 1 - k : k;
      while (triangle.lift(isDual ? anchor - size + 1 : anchor + size - 1) !== triangle.lift(anchor)) size--;
      const start = isDual ? anchor - size + 1 : anchor;
      if (!triangle.reduce(reducedUpTo, start + size, DELTA)) return false;
      reducedUpTo = max<i32>(reducedUpTo, start + size);
      if (isDual) this.describeDual(start, size);
      else this.describePrimal(start, size);
      if (!this.findShorter(size, pruning)) continue;
      if (!this.insert(start, size, isDual)) return false;
      reducedUpTo = start;
    }
    return triangle.reduce(reducedUpTo, n, DELTA);
  }
}
