// Learns from a closed node which of its bounds were to blame (after Achterberg). A proof is an inequality that the
// node's bounds break by some excess. A change of bound is not to blame if the excess pays for taking it back to the
// root's. Changes that are to blame are then replaced by those that implied them, the latest first, until only one
// is left since the last guess, and none on a continuous variable.
import { ULP, up } from "../../../lp/rounding.ts";
import type { SafeBound } from "../../../lp/safe-bound.ts";
import type { Run } from "../../../run/run.ts";
import type { Domain } from "./domain.ts";
import { boundAt, type Change, type Conflict, opposite } from "./trail.ts";

/** A longer conflict would seldom apply again: this many bounds, and a share of the variables. */
const [LONGEST, LONGEST_SHARE] = [12, 0.08];
const FADING = 1.02;

export class Learning {
  /** How much each end has been to blame of late. */
  readonly blame: Float64Array;
  totalBlame = 0;
  private weight = 1;
  private readonly domain: Domain;
  private readonly longest: number;
  /** The places of the changes that are to blame. */
  private readonly blamed = new Set<number>();
  private readonly suspects: { place: number; price: number }[] = [];
  private readonly run: Run;

  constructor(domain: Domain, run: Run) {
    this.domain = domain;
    this.blame = new Float64Array(domain.latest.length);
    this.longest = LONGEST + LONGEST_SHARE * domain.lower.length;
    this.run = run;
  }

  /** After propagation has failed. */
  fromFailure(): void {
    const { failure, changes } = this.domain;
    if (failure === undefined) return;
    this.blamed.clear();
    if (typeof failure === "number") this.blameRow(failure, changes.length, undefined);
    else this.blameConflict(failure, changes.length, -1);
    this.resolve();
  }

  /** After the last safe bound, on the domain's bounds, has passed its limit by at least `excess`. */
  fromBound({ reduced, errors }: SafeBound, excess: number): void {
    const { changes, latest, root } = this.domain;
    let left = excess;
    this.blamed.clear();
    for (let place = 0; place < changes.length; place++) {
      const { end } = changes[place];
      const j = end >> 1;
      if (latest[end] !== place || errors[j] === 0) continue;
      const r = end & 1 ? -reduced[j] : reduced[j];
      // The bound's term for this variable is at least its least over the root's range, less this price.
      if (r > errors[j]) this.suspect(place, r + 2 * errors[j]);
      else if (r >= -errors[j]) left -= up(4 * errors[j] * Math.max(-root.lower[j], root.upper[j]));
    }
    this.run.steps += 15 * changes.length;
    if (!(left > 0)) {
      this.suspects.length = 0;
      return;
    }
    this.acquit(left * (1 - changes.length * ULP) - changes.length * ULP * excess);
    this.resolve();
  }

  private suspect(place: number, slope: number): void {
    const { end, value } = this.domain.changes[place];
    this.suspects.push({ place, price: up(slope * Math.abs(value - boundAt(this.domain.root, end))) });
  }

  /** Blames the suspects, but for the cheapest that the excess pays for. */
  private acquit(excess: number): void {
    const { suspects, blamed } = this;
    let paid = 0;
    if (excess > 0) suspects.sort((a, b) => a.price - b.price || b.place - a.place);
    for (const { place, price } of suspects) {
      if (blamed.has(place)) continue;
      if (up(paid + price) < excess) paid = up(paid + price);
      else blamed.add(place);
    }
    this.run.steps += 150 * suspects.length;
    suspects.length = 0;
  }

  /** Blames what made one side of a row fail, or imply a change, with the bounds before this place. */
  private blameRow(side: number, place: number, implied: Change | undefined): void {
    const { domain } = this;
    const { starts, indices, values } = domain.rows;
    const [from, to] = [starts[side >> 1], starts[(side >> 1) + 1]];
    let excess = -domain.limits[side];
    let size = Math.abs(excess);
    for (let at = from; at < to; at++) {
      const entry = side & 1 ? -values[at] : values[at];
      const end = 2 * indices[at] + (entry > 0 ? 0 : 1);
      let bound: number;
      if (implied?.end === (end ^ 1)) {
        bound = domain.isInteger[end >> 1] ? opposite(implied.end, implied.value) : implied.value;
      } else {
        const before = domain.before(end, place);
        bound = before < 0 ? boundAt(domain.root, end) : domain.changes[before].value;
        if (before >= 0) this.suspect(before, Math.abs(entry));
      }
      excess += entry * bound;
      size += Math.abs(entry * bound);
    }
    this.run.steps += 12 * (to - from);
    // With no excess to show, all suspects are blamed, and they did imply the change.
    this.acquit(excess - (to - from + 4) * ULP * size);
  }

  /** Blames the earliest changes that make the bounds of a conflict hold, but for the one at the end `spared`. */
  private blameConflict({ ends, values }: Conflict, place: number, spared: number): void {
    const { domain } = this;
    for (let k = 0; k < ends.length; k++) {
      if (ends[k] === spared) continue;
      let at = domain.before(ends[k], place);
      for (; at >= 0; at = domain.changes[at].previous) {
        const { old } = domain.changes[at];
        if (ends[k] & 1 ? old > values[k] : old < values[k]) break;
      }
      if (at >= 0) this.blamed.add(at);
    }
    this.run.steps += 40 * ends.length;
  }

  private resolve(): void {
    const { blamed, domain } = this;
    const { changes, isInteger } = domain;
    const [ends, values]: number[][] = [[], []];
    /** Set once the changes since the last guess are down to one. */
    let isCut = false;
    for (let place = changes.length - 1; blamed.size > 0; place--) {
      if (blamed.size + ends.length > 4 * this.longest || ends.length > this.longest) return;
      if (!blamed.delete(place)) continue;
      const change = changes[place];
      const { end, reason } = change;
      this.run.steps += 100;
      isCut ||= isInteger[end >> 1] === 1 && this.isAloneSinceGuess(place);
      if (reason === undefined || (isCut && isInteger[end >> 1])) {
        if (!isInteger[end >> 1]) return;
        if (ends.includes(end)) continue;
        ends.push(end);
        values.push(change.value);
      } else if (typeof reason === "number") this.blameRow(reason, place, change);
      else this.blameConflict(reason, place, end ^ 1);
    }
    if (ends.length === 0 || ends.length > this.longest) return;
    domain.conflicts.add(ends, values);
    this.weight *= FADING;
    for (const end of ends) this.blame[end] += this.weight;
    this.totalBlame += this.weight * ends.length;
    if (this.weight < 1e50) return;
    for (let end = 0; end < this.blame.length; end++) this.blame[end] /= this.weight;
    this.totalBlame /= this.weight;
    this.weight = 1;
  }

  private isAloneSinceGuess(place: number): boolean {
    const { changes } = this.domain;
    for (let at = place; at > 0 && changes[at].reason !== undefined; at--) if (this.blamed.has(at - 1)) return false;
    return true;
  }
}
