// Theorem 3.2 and Note 1 for any m, in plain bigint: a state is a group element and m counters, and only the states
// reached within the budget are kept. It also takes costs too wide for the lanes, and it counts the optima.
// To count or list a whole ball, it keeps a state for each cost and not only for the least.
//
// Two such tables grow from the two ends and meet in the middle, so each covers half the coordinates.
import { compare, mod } from "../../exact/integer.ts";
import { entryBits, type Row } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import { SPARSE_MOVE_STEPS } from "../estimates.ts";
import { type Shell, shellsOf, type Walk } from "../walk.ts";

export { SPARSE_MOVE_STEPS };

/** A state's object, its image and its entry in a map, for each row of the system and beyond them. */
const STATE_BYTES = 300;
const ROW_BYTES = 40;
/** More states than this would exhaust the heap that Node allows itself, whatever the limit says. */
const MOST_BYTES = 1.5 * 2 ** 30;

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
  private readonly keepsAll: boolean;
  private readonly bits: number;
  private readonly grow: () => void;
  private readonly run: Run;

  constructor(walk: Walk, image: Row, keepsAll: boolean, grow: () => void, run: Run) {
    this.keepsAll = keepsAll;
    this.walk = walk;
    this.bits = entryBits(walk.system.rows);
    this.grow = grow;
    this.run = run;
    this.start = { image, cost: 0n, count: 1n, way: undefined };
    if (!walk.symmetric) this.states.set(this.keyOf(image, 0n), this.start);
  }

  private keyOf(image: Row, cost: bigint): bigint | string {
    if (!this.keepsAll) return keyOf(image);
    return image.length === 1 ? image[0] * (this.walk.budget + 1n) + cost : keyOf([...image, cost]);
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
    const key = this.keyOf(image, cost);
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

function* shiftsOf(pairs: Iterable<[State, State]>, walk: Walk): Generator<number[]> {
  const shifts = walk.choices.map(() => 0);
  for (const [left, right] of pairs)
    for (const _ of waysTo(left, shifts)) for (const _ of waysTo(right, shifts)) yield [...shifts];
}

/** The table from zero on the even coordinates, and the one back from the goal on the odd ones. */
function halves(walk: Walk, keepsAll: boolean, run: Run): [Half, Half] {
  let bytes = 0;
  const stateBytes = STATE_BYTES + (ROW_BYTES + entryBits(walk.system.rows) / 3) * walk.goal.length;
  const grow = (): void => {
    bytes += stateBytes;
    run.need(bytes < MOST_BYTES ? bytes : Infinity);
  };
  const forward = new Half(
    walk,
    walk.goal.map(() => 0n),
    keepsAll,
    grow,
    run,
  );
  const backward = new Half(walk, walk.goal, keepsAll, grow, run);
  for (let coordinate = 0; coordinate < walk.choices.length; coordinate++) {
    if (coordinate % 2 === 0) forward.advance(coordinate, 1n);
    else backward.advance(coordinate, -1n);
  }
  return [forward, backward];
}

/** The cheapest shifts within the budget, with their number; nothing if there are none. */
export function sparseTable(walk: Walk, run: Run): Optima | undefined {
  const [forward, backward] = halves(walk, false, run);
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
    each: () => shiftsOf(pairs, walk),
  };
}

/** Every pair of states that meet within the budget. */
function* meetings(walk: Walk, run: Run): Generator<[State, State]> {
  const [forward, backward] = halves({ ...walk, symmetric: false }, true, run);
  const byImage = new Map<bigint | string, State[]>();
  for (const state of backward.states.values()) {
    const key = keyOf(state.image);
    const list = byImage.get(key) ?? [];
    if (list.push(state) === 1) byImage.set(key, list);
    run.spend(SPARSE_MOVE_STEPS);
  }
  for (const list of byImage.values()) {
    list.sort((a, b) => compare(a.cost, b.cost));
    run.spend(100 * list.length);
  }
  for (const left of forward.states.values()) {
    run.spend(SPARSE_MOVE_STEPS);
    for (const right of byImage.get(keyOf(left.image)) ?? []) {
      if (left.cost + right.cost > walk.budget) break;
      run.spend(100);
      yield [left, right];
    }
  }
}

export function sparseShells(walk: Walk, run: Run): Shell[] {
  const counts = new Map<bigint, bigint>();
  for (const [left, right] of meetings(walk, run)) {
    const cost = left.cost + right.cost;
    counts.set(cost, (counts.get(cost) ?? 0n) + left.count * right.count);
    run.need(counts.size * STATE_BYTES < MOST_BYTES ? counts.size * STATE_BYTES : Infinity);
  }
  return shellsOf(counts);
}

/** Every z within the budget, zero included. */
export const sparseWalks = (walk: Walk, run: Run): Generator<number[]> => shiftsOf(meetings(walk, run), walk);
