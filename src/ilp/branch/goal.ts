// What a branch and cut needs of the search around it. All values are cost · x in the model's own units.
import type { Exact } from "../../exact/rational.ts";
import type { Model } from "../../lp/model.ts";
import type { Run } from "../../run/run.ts";

export interface Goal {
  /** Only points that cost strictly less are of interest. It may fall at any time, and need not be any point's cost. */
  readonly best: () => Exact | undefined;
  /** Asked at every node. Once it is true, the search returns. */
  readonly isOver: () => boolean;
  /** A point of the model, exactly feasible, that costs `value`, which is less than `best()`. */
  readonly offer: (point: readonly Exact[], value: Exact) => void;
  /** No point that is of interest costs less. */
  readonly raise: (bound: Exact) => void;
}

/** A smaller model with the same optimum. Its point x stands for `lift(x)`, which costs unit · (cost · x) + constant. */
export interface Presolved {
  readonly model: Model;
  /** Positive. */
  readonly unit: Exact;
  readonly constant: Exact;
  /** For each variable, the one of the given model that it is most like. It only guides. */
  readonly kept: readonly number[];
  readonly lift: (point: readonly Exact[]) => readonly Exact[];
}

/** For a model whose relaxation is not unbounded. Gives nothing if it has no point. */
export type Presolver = (model: Model, run: Run) => Presolved | undefined;
