// The results of searches in a lattice.
import type { Rational } from "../../exact/rational.ts";
import type { Limit, Outcome } from "../outcome.ts";
import type { Counted, Infeasible, Solved } from "../parts.ts";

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

/** The vectors within a value. `value` is their full count, and `shells` their count at each value, rising. */
export type BallResult = Outcome<"ball"> &
  (
    | Solved<{
        readonly value: bigint;
        readonly shells: [value: Rational, count: bigint][];
        readonly vectors: Rational[][];
        readonly truncated?: true;
      }>
    | (Limit & { /** There are at least this many vectors. */ readonly bound: bigint })
  );

/** As many independent vectors as the rank, whose `values` are the successive minima, rising. */
export type MinimaResult = Outcome<"minima"> &
  (
    | Solved<{
        readonly values: Rational[];
        readonly vectors: Rational[][];
        /** coefficients · basis = vectors. Present for a lattice given by a basis. */
        readonly coefficients?: bigint[][];
        /** For fractional p, the `values` are decimals of 30 digits. */
        readonly approximate?: true;
      }>
    | (Limit & { /** The last minimum is at least this. */ readonly bound: Rational })
  );
