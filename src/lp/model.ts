// A sparse mixed program, as presolve hands it to a search: minimise cost · x within the bounds and the rows' limits.
import type { Exact } from "../exact/rational.ts";

/** min ≤ Σ values[k] · x[columns[k]] ≤ max, where `null` is no limit. The columns rise, and no value is zero. */
export interface ModelRow {
  readonly columns: readonly number[];
  readonly values: readonly bigint[];
  readonly min: Exact | null;
  readonly max: Exact | null;
}

/** Each row and the cost are scaled to coprime integers, which may be far too long for a double. */
export interface Model {
  readonly cost: readonly bigint[];
  readonly rows: readonly ModelRow[];
  /** The bounds of an integer variable are whole. */
  readonly lower: readonly (Exact | null)[];
  readonly upper: readonly (Exact | null)[];
  readonly isInteger: readonly boolean[];
}
