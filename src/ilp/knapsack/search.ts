// The dynamic program over a knapsack's moves. Its invariant: if a solution beats the best one known, then some optimum
// is a state of the list together with moves that are left. A move with a count goes in as batches of 1, 2, 4, … and a
// remainder, whose sums are all its counts.
import { abs, bitLength, compare } from "../../exact/integer.ts";
import { exactly } from "../../exact/machine.ts";
import type { Run } from "../../run/run.ts";
import { longStateSteps, STATE_STEPS } from "./estimates.ts";
import type { Knapsack, Move } from "./moves.ts";
import { type Outlook, States, type Whole, type Wholes } from "./states.ts";

export type Order = "outward" | "heavy";
export type Taken = readonly { readonly move: Move; readonly times: bigint }[];

/** A move with what is left of it. */
interface Open {
  readonly move: Move;
  /** What one use takes off the relaxation's profit, times the break's weight. */
  readonly loss: bigint;
  readonly weight: Whole;
  readonly profit: Whole;
  left: Whole;
  batch: Whole;
}

/** A test or a record takes a few sums of this size together, which must stay below 2⁵³. */
const LARGEST_IN_DOUBLES = 2n ** 50n;
/** Bigints live on the heap, which Node limits. */
const HEAP_BYTES = 2 ** 30;
const DOUBLES: Wholes = {
  of: exactly,
  list: (length) => new Float64Array(length),
  bytes: 8,
  steps: STATE_STEPS,
  mostBytes: 2 ** 34,
};

function bigints(bits: number): Wholes {
  const of = (value: bigint): Whole => value as unknown as Whole;
  return {
    of,
    list: (length) => new Array(length),
    bytes: 32 + bits / 8,
    steps: longStateSteps(bits),
    mostBytes: HEAP_BYTES,
  };
}

export class KnapsackSearch {
  private readonly knapsack: Knapsack;
  private readonly wholes: Wholes;
  private readonly states: States;
  private readonly run: Run;
  private ups: Open[];
  private downs: Open[];
  /** The moves in the order of their stages, the next one last. */
  private readonly queue: Open[];
  private readonly stages: Taken[number][] = [];
  private readonly corners: Omit<Outlook, "first" | "last">;
  /** The place of the corner with no moves. */
  private readonly middle: number;
  /** No set of moves has a profit of this size. */
  private readonly largest: bigint;
  private readonly zero: Whole;
  private wanted: bigint;

  constructor(knapsack: Knapsack, order: Order, run: Run) {
    const { rate, room, isEquation } = knapsack;
    const moves = [...knapsack.ups, ...knapsack.downs];
    this.largest = moves.reduce(
      (sum, { weight, profit, count }) => sum + count * (abs(weight) + abs(profit)),
      room + 1n,
    );
    const wholes = this.largest <= LARGEST_IN_DOUBLES ? DOUBLES : bigints(bitLength(this.largest));
    const open = (move: Move): Open => ({
      move,
      loss: rate.profit * move.weight - rate.weight * move.profit,
      weight: wholes.of(move.weight),
      profit: wholes.of(move.profit),
      left: wholes.of(move.count),
      batch: wholes.of(1n),
    });
    this.knapsack = knapsack;
    this.wholes = wholes;
    this.run = run;
    this.zero = wholes.of(0n);
    this.wanted = -this.largest;
    this.states = new States(wholes.of(room), isEquation, wholes.of(this.wanted), wholes, run);
    [this.ups, this.downs] = [knapsack.ups.map(open), knapsack.downs.map(open)];
    this.queue = [];
    for (let k = Math.max(this.ups.length, this.downs.length) - 1; k >= 0; k--) {
      for (const side of [this.ups, this.downs]) if (k < side.length) this.queue.push(side[k]);
    }
    if (order === "heavy") this.queue.sort((a, b) => compare(abs(a.move.weight), abs(b.move.weight)));
    run.spend(moves.length * 40 * wholes.steps);
    this.middle = this.ups.length;
    const [weights, profits, rise, runs] = [0, 0, 0, 0].map(() => wholes.list(moves.length + 1));
    this.corners = { weights, profits, rise, run: runs };
  }

  get bytes(): number {
    return this.states.bytes;
  }

  get isOver(): boolean {
    return this.states.count === 0;
  }

  /** From now on only this profit or more is of interest. A move goes if its loss alone rules that out. */
  want(profit: bigint): void {
    if (profit <= this.wanted) return;
    const { rate, room } = this.knapsack;
    const gap = rate.profit * room - rate.weight * profit;
    this.wanted = profit;
    if (gap < 0n || profit > this.largest) this.states.count = 0;
    else this.states.wanted = this.wholes.of(profit);
    this.drop(({ loss }) => loss > gap);
  }

  private drop(isUseless: (open: Open) => boolean): void {
    const stays = (open: Open): boolean => {
      if (isUseless(open)) open.left = this.zero;
      return open.left > 0;
    };
    [this.ups, this.downs] = [this.ups.filter(stays), this.downs.filter(stays)];
    this.run.spend(15 * (this.ups.length + this.downs.length));
  }

  /** The outlook, as far out as the states reach with or without a batch of this weight. */
  private outlook(batchWeight: Whole): Outlook {
    const { corners, middle, states, zero, wholes } = this;
    const { weights, profits, rise, run } = corners;
    const room = wholes.of(this.knapsack.room);
    const most = room - states.lightest - (batchWeight < 0 ? batchWeight : zero);
    const least = room - states.heaviest - (batchWeight > 0 ? batchWeight : zero);
    let [first, last] = [middle, middle];
    weights[middle] = profits[middle] = zero;
    for (const { weight, profit, left } of this.ups) {
      if (weights[first] > most) break;
      if (left === zero) continue;
      rise[first] = profit;
      run[first--] = weight;
      weights[first] = weights[first + 1] + left * weight;
      profits[first] = profits[first + 1] + left * profit;
    }
    rise[first] = zero;
    run[first] = wholes.of(1n);
    for (const { weight, profit, left } of this.downs) {
      if (weights[last] <= least) break;
      if (left === zero) continue;
      rise[++last] = -profit;
      run[last] = -weight;
      weights[last] = weights[last - 1] + left * weight;
      profits[last] = profits[last - 1] + left * profit;
    }
    this.run.spend(200 + (last - first) * wholes.steps);
    return { ...corners, first, last };
  }

  private movesAt(corner: number): Taken {
    const side = (corner < this.middle ? this.ups : this.downs).filter(({ left }) => left > 0);
    return side.slice(0, Math.abs(corner - this.middle)).map(({ move, left }) => ({ move, times: BigInt(left) }));
  }

  /** Takes in one batch. Gives the moves of a solution with at least the wanted profit, if it meets one. */
  advance(): Taken | undefined {
    const { queue, states, zero, stages } = this;
    if (this.isOver) return undefined;
    while (queue.at(-1)?.left === zero) queue.pop();
    const open = queue.at(-1);
    if (open && open.batch > open.left) open.batch = open.left;
    const size = open?.batch ?? zero;
    const [weight, profit] = open ? [size * open.weight, size * open.profit] : [zero, zero];
    if (open) {
      open.left -= size;
      stages.push({ move: open.move, times: BigInt(size) });
    }
    states.branch(stages.length - 1, weight, profit, this.outlook(weight));
    const { record } = states;
    const found = record && [...record.stages.map((stage) => stages[stage]), ...this.movesAt(record.corner)];
    if (!open) return found;
    if (states.fresh > 0) open.batch += open.batch;
    else {
      // No state gains by this batch, so an optimum can give up any multiple of it, or of a move that is no better.
      open.left %= size;
      if (!this.knapsack.isEquation && 4 * states.count > this.ups.length + this.downs.length) {
        this.drop((other) => other.weight >= weight && other.profit <= profit);
      }
    }
    return found;
  }
}
