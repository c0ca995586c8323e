// Theorem 3.2 and Note 1 for any m, in plain bigint: a state is a group element and m counters, and only the states
// reached within the budget are kept. It also takes costs too wide for the lanes, and it counts the optima.
//
// Two such tables grow from the two ends and meet in the middle, so each covers half the coordinates.
import { mod } from "../../exact/integer.ts";
import { entryBits, type Row } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import type { Walk } from "../walk.ts";

/** A state's object, its image and its entry in a map, for each row of the system and beyond them. */
const STATE_BYTES = 300;
const ROW_BYTES = 40;
/** More states than this would exhaust the heap that Node allows itself, whatever the limit says. */
const MOST_BYTES = 1.5 * 2 ** 30;
export const SPARSE_MOVE_STEPS = 500;

/** One way into a state, and the other ways that cost the same. */
interface Way {
  readonly from: State;
  readonly coordinate: number;
  readonly shift: number;
  readonly other: Way | undefined;
}

interface State {
  readonly image: Row;
  readonly cost: bigint;
  /** The number of ways at this cost. */
  readonly count: bigint;
  readonly way: Way | undefined;
}

export interface Optima {
  readonly count: bigint;
  readonly each: () => Generator<number[]>;
}

class Half {
  /** The empty start, which for a symmetric walk stays apart from the nonzero vectors with the same image. */
  readonly start: State;
  readonly states = new Map<bigint | string, State>();
  private readonly walk: Walk;
  private readonly bits: number;
  private readonly grow: () => void;
  private readonly run: Run;

  constructor(walk: Walk, image: Row, grow: () => void, run: Run) {
    this.walk = walk;
    this.bits = entryBits(walk.system.rows);
    this.grow = grow;
    this.run = run;
    this.start = { image, cost: 0n, count: 1n, way: undefined };
    if (!walk.symmetric) this.states.set(keyOf(image), this.start);
  }

  /** Adds a coordinate, whose image counts with this sign. */
  advance(coordinate: number, sign: bigint): void {
    const { system, budget, choices, symmetric } = this.walk;
    const before = symmetric ? [this.start, ...this.states.values()] : [...this.states.values()];
    for (const { shift, cost } of choices[coordinate]) {
      const step = system.rows.map((row) => sign * row[coordinate] * BigInt(shift));
      for (const from of before) {
        this.run.spend(30);
        if (from.cost + cost > budget) continue;
        const image = from.image.map((x, i) =>
          system.moduli[i] === 0n ? x + step[i] : mod(x + step[i], system.moduli[i]),
        );
        this.reach(image, from.cost + cost, from, coordinate, shift);
      }
    }
  }

  private reach(image: Row, cost: bigint, from: State, coordinate: number, shift: number): void {
    this.run.spend(SPARSE_MOVE_STEPS + image.length * (60 + this.bits));
    const key = keyOf(image);
    const old = this.states.get(key);
    if (old && old.cost < cost) return;
    this.grow();
    const tied = old?.cost === cost ? old : undefined;
    const way = { from, coordinate, shift, other: tied?.way ?? (tied && STAY) };
    this.states.set(key, { image, cost, count: from.count + (tied?.count ?? 0n), way });
  }
}

/** Ends the ways of a state that the empty start ties with. */
const STAY: Way = {
  from: { image: [], cost: 0n, count: 1n, way: undefined },
  coordinate: -1,
  shift: 0,
  other: undefined,
};

const keyOf = (image: Row): bigint | string =>
  image.length === 1 ? image[0] : image.map((x) => x.toString(32)).join();

/** Writes each way to the state into `shifts` in turn. It keeps its own stack, since a way can be very long. */
function* waysTo(state: State, shifts: number[]): Generator<void> {
  const path: Way[] = [];
  for (let way = state.way; ; ) {
    for (; way; way = way.from.way) {
      if (way !== STAY) shifts[way.coordinate] = way.shift;
      path.push(way);
    }
    yield;
    while (!way) {
      const last = path.pop();
      if (!last) return;
      if (last !== STAY) shifts[last.coordinate] = 0;
      way = last.other;
    }
  }
}

/** The cheapest shifts within the budget, with their number; nothing if there are none. */
export function sparseTable(walk: Walk, run: Run): Optima | undefined {
  let bytes = 0;
  const stateBytes = STATE_BYTES + (ROW_BYTES + entryBits(walk.system.rows) / 3) * walk.goal.length;
  const grow = (): void => {
    bytes += stateBytes;
    run.need(bytes < MOST_BYTES ? bytes : Infinity);
  };
  const forward = new Half(
    walk,
    walk.goal.map(() => 0n),
    grow,
    run,
  );
  const backward = new Half(walk, walk.goal, grow, run);
  for (let coordinate = 0; coordinate < walk.choices.length; coordinate++) {
    if (coordinate % 2 === 0) forward.advance(coordinate, 1n);
    else backward.advance(coordinate, -1n);
  }
  let best = walk.budget;
  let pairs: [State, State][] = [];
  const meet = (left: State | undefined, right: State | undefined): void => {
    run.spend(100);
    if (!left || !right || left.cost + right.cost > best) return;
    if (left.cost + right.cost < best) [best, pairs] = [left.cost + right.cost, []];
    pairs.push([left, right]);
  };
  for (const [key, state] of forward.states) meet(state, backward.states.get(key));
  if (walk.symmetric) {
    meet(forward.start, backward.states.get(keyOf(walk.goal)));
    meet(forward.states.get(keyOf(walk.goal)), backward.start);
  }
  if (pairs.length === 0) return undefined;
  return {
    count: pairs.reduce((count, [left, right]) => count + left.count * right.count, 0n),
    *each() {
      const shifts = walk.choices.map(() => 0);
      for (const [left, right] of pairs)
        for (const _ of waysTo(left, shifts)) for (const _ of waysTo(right, shifts)) yield [...shifts];
    },
  };
}
