// Pieces of the problems' and results' types that are not exported by name.

export interface Named<Kind> {
  readonly problem?: Kind;
  /** A label of the caller's. The command line echoes it. */
  readonly id?: unknown;
  /** As the option of this name. */
  readonly rationalize?: boolean;
}

export type Solved<Fields> = { readonly status: "solved" } & Fields;
export type Infeasible = { readonly status: "infeasible" };

export interface Counted {
  /** With `all`, the number of optima. */
  readonly count?: bigint;
  /** The list stopped at `limit`. */
  readonly truncated?: true;
}
