// What a method is: one walk over the lattice vectors within a level. Proving, listing, counting and finding the
// successive minima are uses of that walk. A method takes the plain uses below, or a short cut where it knows one.
import { max } from "../exact/integer.ts";
import { isZero, type Row, type Rows, zeros } from "../matrix/basics.ts";
import type { Measure } from "./norm.ts";
import type { Search } from "./search.ts";

/** What a listed entry or a shell takes, with the bigint and the array or map that holds it. */
const ENTRY_BYTES = 64;

export interface Visitor {
  /** The highest value of interest. It may fall as the walk goes on, and −1 ends the walk. */
  readonly level: () => bigint;
  readonly take: (x: Row) => void;
}

/** All the vectors within a level, zero included. */
export interface Survey {
  /** Their number at each value, with no empty shell. */
  readonly shells: ReadonlyMap<bigint, bigint>;
  /** Some of them, if they came at no extra cost. */
  readonly listed: readonly Row[];
}

export interface Cost {
  readonly steps: number;
  readonly bytes: number;
  /** The estimate may be far too high. */
  readonly unsure?: boolean;
}

/** Any call may be cut short by the end of a turn, and is then made again. */
export interface Method {
  readonly name: "table" | "collision" | "enumeration";
  /** Which of the searches with this name it is, for the explanation. */
  readonly search?: string;
  /** The estimated cost of a walk at this level, or with no level of the proof. */
  readonly cost: (level?: bigint) => Cost;
  /** Gives each vector within the level once, and may give others too. With no target, zero may be left out. */
  readonly walk: (visitor: Visitor) => void;
  /** Finds a best vector, and proves it so in the search's incumbent. */
  readonly prove: () => void;
  /** Counts the vectors within the level, and may list up to `keep`. `counted` hears lower bounds on their number. */
  readonly survey: (level: bigint, keep: number, counted: (count: bigint) => void) => Survey;
  /** The uses that shards can split. */
  readonly splits?: readonly Ending[];
}

export type Ending = "proof" | "survey";

/** A search for a body that the ball fits badly, which takes the plain uses unless it has a proof of its own. */
export type Fitted = Pick<Method, "walk"> & Partial<Pick<Method, "prove">> & { readonly search: string };

/** A basis that is reduced on demand. Reducing it offers the search its first vectors. */
export interface Reduction {
  reducedRows(): Rows;
}

type Walker = Method["walk"];

/** The walk made exact: it gives just the vectors within the level, with their values. With no target, zero is first. */
export function eachWithin(
  search: Search<Measure>,
  walk: Walker,
  level: () => bigint,
  take: (x: Row, value: bigint) => void,
): void {
  if (!search.target && level() >= 0n) take(zeros(search.dimension), 0n);
  if (level() < search.incumbent.lower) return;
  walk({
    level,
    take(x) {
      if (!search.target && isZero(x)) return;
      const value = search.valueOf(x);
      if (value <= level()) take(x, value);
    },
  });
}

/** Adds a vector to a list that must fit in memory. */
export function addTo(listed: Row[], x: Row, { run }: Search<Measure>): void {
  run.need((listed.length + 1) * (x.length + 1) * ENTRY_BYTES);
  run.spend(50 * x.length);
  listed.push(x);
}

export function surveyByWalking(search: Search<Measure>, walk: Walker): Method["survey"] {
  return (level, keep, counted) => {
    const shells = new Map<bigint, bigint>();
    const listed: Row[] = [];
    let count = 0n;
    const take = (x: Row, value: bigint): void => {
      search.run.need(2 * shells.size * ENTRY_BYTES);
      shells.set(value, (shells.get(value) ?? 0n) + 1n);
      if (listed.length < keep) addTo(listed, x, search);
      counted(++count);
    };
    eachWithin(search, walk, () => level, take);
    return { shells, listed };
  };
}

/** One walk whose level falls with each better vector. `start` offers a first one. */
export function proveByFalling(search: Search<Measure>, walk: Walker, start: () => unknown): Method["prove"] {
  return () => {
    start();
    walk({ level: () => search.improving, take: (x) => search.offer(x) });
    search.incumbent.close();
  };
}

/**
 * For a walk that is fitted to its first level, and gains little when that falls. It bisects between the bound and the
 * best value, until the gap is so small that the two bodies differ in volume by a constant factor.
 */
export function proveByHalving(search: Search<Measure>, walk: Walker, start: () => unknown): Method["prove"] {
  const { incumbent, rank } = search;
  return proveByFalling(search, walk, () => {
    start();
    while (search.improving - incumbent.lower > max(0n, search.improving / BigInt(2 * rank))) {
      const level = (incumbent.lower + search.improving) / 2n;
      walk({ level: () => (incumbent.wants(level) ? level : -1n), take: (x) => search.offer(x) });
      if (incumbent.wants(level)) incumbent.raise(level + 1n);
    }
  });
}
