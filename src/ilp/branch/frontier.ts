// The open nodes of a branch and cut, and the order in which they are taken. Going deep is cheap, since the next
// relaxation is near the last, and it finds points. But it can sink into a poor subtree or an endless one, so a plunge
// that has drifted too far above the cheapest open node, or lasted too long, is put aside for that one.
import type { Run } from "../../run/run.ts";
import { Heap } from "./heap.ts";
import type { Snapshot } from "./relaxation.ts";

/** A node that has been branched on. */
export interface Fork {
  readonly parent: Fork | undefined;
  readonly depth: number;
  /** Ends and their values in turn: the branch that led here, and then what was proved here by other means than propagation. */
  readonly bounds: number[];
  readonly objective: number;
  readonly basis: Snapshot | undefined;
}

export interface Node {
  readonly parent: Fork;
  readonly end: number;
  readonly value: number;
  /** How far the branch moves its variable, or 0 if its rise in cost tells nothing. */
  readonly distance: number;
  /** No point of the node has a lower rough cost. */
  readonly bound: number;
  /** What its relaxation is thought to cost at least. */
  readonly estimate: number;
}

/** A plunge goes on while it is within this share of the gap between the cheapest open node and the ceiling. */
const DRIFT = 0.3;
/** It has at most this many nodes, or this share of all so far. */
const [LONG_PLUNGE, LONG_PLUNGE_SHARE] = [200, 0.1];
/** Wide variables can chase one another a unit at a time, so it branches on each at most this often. */
const MOST_REPEATS = 4;
/** A node with its share of the forks above it, less their bounds and bases. */
const NODE_BYTES = 500;

export class Frontier {
  /** The nodes of the present plunge, with the next one last. */
  private readonly plunge: Node[] = [];
  /** Of equals the shallowest comes first, so every node has its turn even in a tree with no end. */
  private readonly aside = new Heap<Node>((a, b) => a.estimate - b.estimate || a.parent.depth - b.parent.depth);
  /** How often the plunge has moved each end. */
  private readonly repeats = new Map<number, number>();
  private taken = 0;
  private plungeEnd = LONG_PLUNGE;
  private bytes = 0;
  private readonly run: Run;

  constructor(run: Run) {
    this.run = run;
  }

  get size(): number {
    return this.plunge.length + this.aside.items.length;
  }

  /** From here on, forks keep no basis. */
  get isLarge(): boolean {
    return 8 * this.bytes > this.run.room;
  }

  private bytesOf({ parent }: Node): number {
    return NODE_BYTES + 16 * parent.bounds.length + (parent.basis?.states.length ?? 0);
  }

  add(node: Node): void {
    this.plunge.push(node);
    this.bytes += this.bytesOf(node);
    this.run.need(this.bytes);
  }

  /** The least bound of an open node. */
  leastBound(): number {
    const lesser = (least: number, node: Node): number => Math.min(least, node.bound);
    this.run.spend(10 * this.size);
    return this.aside.items.reduce(lesser, this.plunge.reduce(lesser, Infinity));
  }

  /** The next node of the plunge, or nothing if that is over. Where memory runs short, plunges run to their end. */
  deeper(ceiling: number): Node | undefined {
    const { plunge, aside } = this;
    const isFull = 2 * this.bytes > this.run.room;
    const least = Math.min(plunge[0]?.estimate ?? Infinity, aside.items[0]?.estimate ?? Infinity);
    for (let node = plunge.pop(); node; node = plunge.pop()) {
      const isLong = this.taken > this.plungeEnd || (this.repeats.get(node.end) ?? 0) >= MOST_REPEATS;
      const hasDrifted = isLong || node.estimate > least + DRIFT * Math.max(0, ceiling - least);
      if (isFull || !hasDrifted || node.bound > ceiling) return this.take(node);
      aside.push(node);
    }
    return undefined;
  }

  /** The node that starts the next plunge. */
  cheapest(): Node | undefined {
    const node = this.aside.pop();
    this.repeats.clear();
    this.plungeEnd = this.taken + Math.max(LONG_PLUNGE, LONG_PLUNGE_SHARE * this.taken);
    return node && this.take(node);
  }

  private take(node: Node): Node {
    this.taken++;
    this.repeats.set(node.end, (this.repeats.get(node.end) ?? 0) + 1);
    this.bytes -= this.bytesOf(node);
    return node;
  }
}
