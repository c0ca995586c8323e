// What all families of cuts share. A cut holds exactly, as its doubles stand, at every point of interest.
import type { Box, RoughRows } from "../../lp/rough-model.ts";
import type { Basis } from "../../lp/simplex/basis.ts";

/** Σ values[k] · x[columns[k]] ≤ limit. */
export interface Cut {
  readonly columns: readonly number[];
  readonly values: readonly number[];
  readonly limit: number;
  /** At integer points its left side is a multiple of this power of two; 0 if none is known. */
  readonly unit: number;
  readonly norm: number;
  /** The rounds since it was last violated or tight. */
  age: number;
}

/** A solution of the relaxation that is to be cut off. */
export interface Target {
  readonly basis: Basis;
  /** The model's rows, and then the cuts so far. */
  readonly lp: RoughRows;
  readonly modelRows: number;
  /** Of the variables, and then of the rows. */
  readonly values: Float64Array;
  readonly fractional: readonly number[];
  /** Bounds that hold at every point of interest. */
  readonly root: Box;
  readonly isInteger: Uint8Array;
}

/** A family of cuts. It hands what it finds to the pool that it was made with. */
export interface Separator {
  separate(target: Target): void;
}
