// The fields that every result has.

/** Plain numbers about a run. They are the same on every machine, unless a time limit stopped it. */
export interface Stats {
  /** The work done, in steps of about a nanosecond. */
  readonly steps: number;
  /** The rank, or the dimension of the search. */
  readonly n?: number;
  /** The side rows: those beyond a square matrix. */
  readonly m?: number;
}

/** What a method was expected to cost. Either figure may be `Infinity`. */
export interface Estimate {
  readonly method: string;
  readonly seconds: number;
  readonly mebibytes: number;
}

/** Why a method ran. A field is missing if it has no meaning for the problem, or the run ended before it was known. */
export interface Explanation {
  readonly n?: number;
  readonly m?: number;
  /** δ, the order of the group. */
  readonly delta?: bigint;
  /** The orders of the group's cyclic factors, each dividing the next. */
  readonly group?: readonly bigint[];
  readonly estimates: readonly Estimate[];
  /** Which search ran, for a method that has several. */
  readonly search?: string;
  /** The choice, in a sentence. */
  readonly reason: string;
  /** The time that the call took, and the part of it spent before the search began. */
  readonly seconds: number;
  readonly setupSeconds: number;
}

/** The fields of every result. */
export interface Outcome<Kind> {
  readonly problem: Kind;
  /** The method that ran. */
  readonly method: string;
  readonly stats: Stats;
  /** Present with `explain: true`. */
  readonly explanation?: Explanation;
}

/** A run that stopped at a limit. It may hold its best witness so far. */
export interface Limit {
  readonly status: "limit";
  readonly reason: "time" | "memory";
}
