// Results. Each is a union on `status`. A value that is always whole is a bigint, and any other a Rational.
import type { Rational } from "../exact/rational.ts";
import type { ProblemKind } from "./problems.ts";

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

type Solved<Fields> = { readonly status: "solved" } & Fields;
type Infeasible = { readonly status: "infeasible" };

interface Counted {
  /** With `all`, the number of optima. */
  readonly count?: bigint;
  /** The list stopped at `limit`. */
  readonly truncated?: true;
}

/** A lattice vector and its measure. */
export interface LatticeWitness {
  /** Σ|xᵢ − tᵢ|ᵖ with no root taken, or the largest |xᵢ − tᵢ|. */
  readonly value: Rational;
  readonly vector: Rational[];
  /** coefficients · basis = vector. Absent for a lattice given by congruences. */
  readonly coefficients?: bigint[];
  /** For fractional p, `value` is a decimal of 30 digits. */
  readonly approximate?: true;
}

type LatticeAnswer =
  | Solved<LatticeWitness & Counted & { /** With `all`, the optima. */ readonly vectors?: Rational[][] }>
  | (Limit & Partial<LatticeWitness> & { /** No vector has a smaller value. */ readonly bound: Rational });

/** A shortest vector. The zero lattice is `infeasible`. */
export type SvpResult = Outcome<"svp"> & (LatticeAnswer | Infeasible);
/** A closest vector. */
export type CvpResult = Outcome<"cvp"> & LatticeAnswer;

/** An integer point and the objective's value there. */
export interface IlpWitness {
  readonly value: Rational;
  readonly point: bigint[];
}

/** An optimal point, a proof that there is none, or a feasible `point` with an integer `ray` that improves it for ever. */
export type IlpResult = Outcome<"ilp"> & { readonly variables?: readonly string[] } & (
    | Solved<IlpWitness>
    | Infeasible
    | { readonly status: "unbounded"; readonly point: bigint[]; readonly ray: bigint[] }
    | (Limit &
        Partial<IlpWitness> & {
          /** No point is better. Absent while no finite bound is known. */
          readonly bound?: Rational;
        })
  );

/** An integer direction c, and max c·x − min c·x. */
export interface WidthWitness {
  readonly value: Rational;
  readonly direction: bigint[];
}

/** The lattice width and a flat direction. A simplex with no real point is `infeasible`. */
export type WidthResult = Outcome<"width"> &
  (
    | Solved<WidthWitness & Counted & { /** With `all`, the flat directions. */ readonly directions?: bigint[][] }>
    | Infeasible
    | (Limit & Partial<WidthWitness> & { /** No direction is narrower. */ readonly bound: Rational })
  );

/** The integer points. `value` is their full count. */
export type PointsResult = Outcome<"points"> &
  (
    | Solved<{
        readonly value: bigint;
        /** For a simplex, the number strictly inside. */
        readonly interior?: bigint;
        readonly points: bigint[][];
        readonly truncated?: true;
      }>
    | Infeasible
    | (Limit & { /** There are at least this many points. */ readonly bound: bigint; readonly points: bigint[][] })
  );

/** left · matrix = form: row echelon, positive pivots, entries above a pivot in [0, pivot), zero rows last. */
export type HnfResult = Outcome<"hnf"> &
  (Solved<{ readonly form: bigint[][]; readonly rank: number; readonly left?: bigint[][] }> | Limit);

/** left · matrix · right has `diagonal`: each entry divides the next, and zeros come last. */
export type SnfResult = Outcome<"snf"> &
  (
    | Solved<{
        readonly diagonal: bigint[];
        readonly rank: number;
        readonly left?: bigint[][];
        readonly right?: bigint[][];
      }>
    | Limit
  );

/** Δ, the largest absolute minor of order `rank`; the gcd of those minors; and whether none of them is zero. */
export type MinorsResult = Outcome<"minors"> &
  (
    | Solved<{ readonly value: bigint; readonly rank: number; readonly gcd: bigint; readonly nondegenerate: boolean }>
    | (Limit & { /** Δ is at least this. */ readonly bound: bigint })
  );

/** The best integer point of a cone. */
export type ConeResult = Outcome<"cone"> &
  (Solved<IlpWitness> | Infeasible | (Limit & Partial<IlpWitness> & { readonly bound: Rational }));

/** Each problem's result, by the value of its `problem` field. */
export interface Results {
  svp: SvpResult;
  cvp: CvpResult;
  ilp: IlpResult;
  width: WidthResult;
  points: PointsResult;
  hnf: HnfResult;
  snf: SnfResult;
  minors: MinorsResult;
}

/** The result of any problem: a union on `problem` and on `status`. */
export type Result = Results[ProblemKind];
