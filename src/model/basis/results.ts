// The results that hold a reduced basis.
import type { Rational } from "../../exact/rational.ts";
import type { Limit, Outcome } from "../outcome.ts";
import type { Infeasible, Solved } from "../parts.ts";

/** A basis that is proved reduced, or its Gram matrix. */
export type LllResult = Outcome<"lll"> &
  (
    | Solved<{
        readonly basis?: Rational[][];
        readonly gram?: Rational[][];
        readonly rank: number;
        readonly left?: bigint[][];
      }>
    | Limit
  );

/** The solutions are `point` plus the lattice with the reduced basis `kernel`. */
export type LinearResult = Outcome<"linear"> &
  (Solved<{ readonly point: bigint[]; readonly kernel: bigint[][] }> | Infeasible | Limit);
