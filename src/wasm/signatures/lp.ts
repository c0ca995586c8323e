// The signatures of kernels/lp/, which documents them.

export interface LpKernels {
  simplexPivot(entries: number, rows: number, n: number, r: number, c: number, squares: number): number;
  squaredLength(row: number, n: number): number;
}
