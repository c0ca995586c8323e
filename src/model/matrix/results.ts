// The results of problems on an integer matrix.
import type { Limit, Outcome } from "../outcome.ts";
import type { Solved } from "../parts.ts";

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
