// The bounds at a node, with the history of their changes since the root, so that changes can be undone and explained.
// An "end" is one bound of one variable: 2j for the lower bound of variable j, and 2j + 1 for its upper.
import type { Box } from "../../../lp/rough-model.ts";

/** Bounds that no point of interest meets all at once. They are on integer variables. */
export interface Conflict {
  readonly ends: number[];
  readonly values: number[];
  /** When it last took part in anything, or −1 once it is forgotten. */
  used: number;
}

/** What implied a change: one side of a row, 2i for its max and 2i + 1 for its min; a conflict; or nothing. */
export type Reason = number | Conflict | undefined;

export interface Change {
  readonly end: number;
  readonly value: number;
  readonly old: number;
  /** The place of the change to this end before it, or −1. */
  readonly previous: number;
  readonly reason: Reason;
}

export const boundAt = ({ lower, upper }: Box, end: number): number => (end & 1 ? upper[end >> 1] : lower[end >> 1]);

/** Whether this bound, or a tighter one, is in force. */
export const holds = ({ lower, upper }: Box, end: number, value: number): boolean =>
  end & 1 ? upper[end >> 1] <= value : lower[end >> 1] >= value;

/** The bound at the other end of an integer variable that holds just when this one does not. */
export const opposite = (end: number, value: number): number => (end & 1 ? value + 1 : value - 1);

export class Trail implements Box {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The bounds before all changes. They hold for every point of interest. */
  readonly root: Box;
  readonly changes: Change[] = [];
  /** The place of the last change to each end, or −1. */
  readonly latest: Int32Array;

  constructor({ lower, upper }: Box) {
    this.lower = lower.slice();
    this.upper = upper.slice();
    this.root = { lower: lower.slice(), upper: upper.slice() };
    this.latest = new Int32Array(2 * lower.length).fill(-1);
  }

  protected push(end: number, value: number, reason: Reason): void {
    const bounds = end & 1 ? this.upper : this.lower;
    this.changes.push({ end, value, old: bounds[end >> 1], previous: this.latest[end], reason });
    this.latest[end] = this.changes.length - 1;
    bounds[end >> 1] = value;
  }

  protected pop(): Change {
    const change = this.changes.pop() as Change;
    (change.end & 1 ? this.upper : this.lower)[change.end >> 1] = change.old;
    this.latest[change.end] = change.previous;
    return change;
  }

  /** Makes the changes part of the root. None of them may rest on a guess. */
  commit(): void {
    for (const { end, value } of this.changes) {
      (end & 1 ? this.root.upper : this.root.lower)[end >> 1] = value;
      this.latest[end] = -1;
    }
    this.changes.length = 0;
  }

  /** The place of the last change to an end before this place, or −1. */
  before(end: number, place: number): number {
    let at = this.latest[end];
    while (at >= place) at = this.changes[at].previous;
    return at;
  }

  isFixed(j: number): boolean {
    return this.lower[j] === this.upper[j];
  }
}
