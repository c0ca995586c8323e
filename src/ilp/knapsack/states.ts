// The states of the dynamic program: the weights and profits that the moves so far can reach, by rising weight. A stage
// merges the list with a shifted copy of itself, and keeps the states that nothing dominates and that may still win.
//
// The code uses only what doubles and bigints have in common, and runs on either. Doubles are chosen only where every
// sum is exact. Two products are only ever compared, and rounding cannot reverse their order.
import type { Run } from "../../run/run.ts";
import { Trails } from "./trails.ts";

/** A whole number. All those of one search are doubles, or all are bigints. */
export type Whole = number;

export interface Wholes {
  readonly of: (value: bigint) => Whole;
  readonly list: (length: number) => { [index: number]: Whole; readonly length: number };
  /** For one number: its size, and the work of a state in a stage. */
  readonly bytes: number;
  readonly steps: number;
  /** The most that the lists can take, whatever the limit says. */
  readonly mostBytes: number;
}

type List = ReturnType<Wholes["list"]>;

/**
 * The relaxation of the moves that are left, as a function of the room, by falling room. Corner k is a set of whole
 * moves with this weight and profit. From there up to corner k − 1, the profit grows by rise[k] for each run[k] of room.
 * Above corner 0 it stays level, or for an equation has no value. Below the last corner it has none.
 */
export interface Outlook {
  readonly weights: List;
  readonly profits: List;
  readonly rise: List;
  readonly run: List;
  readonly first: number;
  readonly last: number;
}

/** A state that a corner of the outlook makes a better solution. */
export interface Improvement {
  readonly stages: readonly number[];
  readonly corner: number;
}

class Column {
  readonly weights: List;
  readonly profits: List;
  readonly trails: Int32Array;

  constructor(length: number, wholes: Wholes) {
    this.weights = wholes.list(length);
    this.profits = wholes.list(length);
    this.trails = new Int32Array(length);
  }
}

const SLICE = 2 ** 14;

export class States {
  count = 1;
  /** The least profit that is still of interest. */
  wanted: Whole;
  /** What the last stage found, and how many of the states that it left take its move. */
  record: Improvement | undefined;
  fresh = 0;
  private current: Column;
  private spare: Column;
  private readonly trails = new Trails();
  private readonly room: Whole;
  private readonly isEquation: boolean;
  private readonly wholes: Wholes;
  private readonly run: Run;

  constructor(room: Whole, isEquation: boolean, wanted: Whole, wholes: Wholes, run: Run) {
    this.room = room;
    this.isEquation = isEquation;
    this.wanted = wanted;
    this.wholes = wholes;
    this.run = run;
    [this.current, this.spare] = [new Column(64, wholes), new Column(64, wholes)];
    this.current.weights[0] = this.current.profits[0] = wholes.of(0n);
  }

  get lightest(): Whole {
    return this.current.weights[0];
  }

  get heaviest(): Whole {
    return this.current.weights[this.count - 1];
  }

  get bytes(): number {
    return (this.spare.trails.length + this.current.trails.length) * this.stateBytes + this.trails.bytes;
  }

  private get stateBytes(): number {
    return 2 * this.wholes.bytes + 4;
  }

  private makeRoom(): void {
    const { count, wholes, trails, run } = this;
    const length = this.spare.trails.length < 2 * count ? 3 * count : this.spare.trails.length;
    const listBytes = (length + this.current.trails.length) * this.stateBytes;
    run.need(listBytes < wholes.mostBytes ? listBytes + trails.bytes : Infinity);
    if (length > this.spare.trails.length) this.spare = new Column(length, wholes);
    run.spend(6 * trails.makeRoom(this.current.trails.subarray(0, count), (bytes) => run.need(listBytes + bytes)));
  }

  /** Lets each state take a move of this weight and profit, or leave it. The outlook is on the moves after it. */
  branch(stage: number, weight: Whole, profit: Whole, outlook: Outlook): void {
    this.makeRoom();
    const { count, room, isEquation, trails, wholes } = this;
    const { weights, profits, trails: ways } = this.current;
    const { weights: newWeights, profits: newProfits, trails: newWays } = this.spare;
    const { weights: cornerWeights, profits: cornerProfits, rise, run, first, last } = outlook;
    const one = wholes.of(1n);
    let { wanted } = this;
    let [leaving, taking, kept, fresh, corner] = [0, 0, 0, 0, first];
    let [lastWeight, lastProfit] = [room, room];
    let [recordWay, recordTakes, recordCorner] = [-1, false, 0];
    for (let seen = 0; seen < 2 * count; seen++) {
      if (seen % SLICE === 0) this.run.spend(Math.min(SLICE, 2 * count - seen) * wholes.steps);
      // Of two states with one weight the better comes first, and of two equal ones that without the move.
      let takes = leaving === count;
      if (!takes && taking < count) {
        const shifted = weights[taking] + weight;
        takes =
          shifted < weights[leaving] || (shifted === weights[leaving] && profits[taking] + profit > profits[leaving]);
      }
      const from = takes ? taking++ : leaving++;
      const w = takes ? weights[from] + weight : weights[from];
      const p = takes ? profits[from] + profit : profits[from];
      // Whatever ends this state ends the one before it too, with no less profit.
      if (seen > 0 && (isEquation ? w === lastWeight : p <= lastProfit)) continue;
      lastWeight = w;
      lastProfit = p;
      const left = room - w;
      while (corner <= last && left < cornerWeights[corner]) corner++;
      if (corner > last) break;
      const over = left - cornerWeights[corner];
      const reached = p + cornerProfits[corner];
      if (isEquation && over > 0 && corner === first) continue;
      if (reached >= wanted && !(isEquation && over > 0)) {
        wanted = reached + one;
        recordWay = ways[from];
        recordTakes = takes;
        recordCorner = corner;
      }
      // Not even the relaxation reaches the wanted profit.
      if (over * rise[corner] < (wanted - reached) * run[corner]) continue;
      newWeights[kept] = w;
      newProfits[kept] = p;
      newWays[kept++] = takes ? trails.extend(ways[from], stage) : ways[from];
      if (takes) fresh++;
    }
    [this.current, this.spare, this.count, this.fresh, this.wanted] = [this.spare, this.current, kept, fresh, wanted];
    this.record =
      recordWay < 0
        ? undefined
        : { stages: [...trails.stagesOf(recordWay), ...(recordTakes ? [stage] : [])], corner: recordCorner };
  }
}
