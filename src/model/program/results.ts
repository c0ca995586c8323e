// The results of programs.
import type { Rational } from "../../exact/rational.ts";
import type { Limit, Outcome } from "../outcome.ts";
import type { Counted, Infeasible, Solved } from "../parts.ts";

/** An integer point and the objective's value there. */
export interface IlpWitness {
  readonly value: Rational;
  readonly point: bigint[];
}

interface Located<Entry> {
  readonly point: Entry[];
  /** The point keyed by name, if the variables have distinct names. */
  readonly assignment?: Record<string, Entry>;
}

type Valued<Entry> = Located<Entry> & { readonly value: Rational };

type Answer<Entry, Reason> = Outcome<"ilp"> & { readonly variables?: readonly string[] } & (
    | Solved<
        Valued<Entry> &
          Counted & {
            /** With `all`, the optima in lexicographic order. */
            readonly points?: bigint[][];
          }
      >
    | (Infeasible & {
        /** With `conflict`, the rising indices of constraints that have no solution, though they do if any is dropped. */
        readonly conflict?: number[];
      })
    | ({ readonly status: "unbounded"; readonly ray: Entry[] } & Located<Entry>)
    | (Partial<Valued<Entry>> & {
        readonly status: "limit";
        readonly reason: Reason;
        /** No point is better. Absent while no finite bound is known. */
        readonly bound?: Rational;
      })
  );

/**
 * An optimal point, a proof that there is none, or a feasible `point` with a `ray` that improves it for ever. Their
 * entries are of type `Rational` if the problem has the field `continuous`, and else `bigint`.
 */
export type ProgramResult<Entry extends bigint | Rational = bigint | Rational> = Answer<Entry, Limit["reason"] | "gap">;

/** The {@link ProgramResult} of a program with neither `continuous` nor `gap`. */
export type IlpResult = Answer<bigint, Limit["reason"]>;
