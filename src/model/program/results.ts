// The results of programs.
import type { Rational } from "../../exact/rational.ts";
import type { Limit, Outcome } from "../outcome.ts";
import type { Infeasible, Solved } from "../parts.ts";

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
