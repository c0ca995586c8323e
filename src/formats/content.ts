// What a file holds, before the kind of problem gives it a meaning.
import type { Exact } from "../exact/rational.ts";
import type { LinearModel } from "./program/linear-model.ts";

/** The fields of a problem, not yet checked. */
export type Fields = Record<string, unknown>;

export const IGNORED_OBJECTIVE = "the objective was ignored, since only the constraints make the polytope";

export interface PlainMatrix {
  readonly holds: "a matrix";
  readonly rows: Exact[][];
  /** A vector written after the matrix, and its offset. */
  readonly target?: { readonly entries: Exact[]; readonly at: number };
  /** The offset at which a title or a comment calls it a Gram matrix. */
  readonly gramAt?: number;
}

export interface GramMatrix {
  readonly holds: "a Gram matrix";
  readonly rows: Exact[][];
}

export interface Vertices {
  readonly holds: "vertices";
  readonly rows: Exact[][];
}

/** Each row is (b, a), for b + a·x ≥ 0. Rows and variables count from 0. */
export interface Inequalities {
  readonly holds: "inequalities";
  readonly rows: Exact[][];
  readonly dimension: number;
  /** The rows that hold with equality. */
  readonly equations: ReadonlySet<number>;
  readonly nonnegative: ReadonlySet<number>;
  /** The constant comes first here too. */
  readonly objective?: { readonly sense: "maximize" | "minimize"; readonly row: Exact[] } | undefined;
}

export interface Program {
  readonly holds: "a program";
  readonly model: LinearModel;
}

export interface JsonProblem {
  readonly holds: "JSON";
  readonly fields: Fields;
}

export type Content = PlainMatrix | GramMatrix | Vertices | Inequalities | Program | JsonProblem;
