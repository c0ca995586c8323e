// The signatures of kernels/basis/, which documents them.

export interface BasisKernels {
  lllRows(rows: number, stars: number, mu: number, squares: number, lengths: number, n: number, columns: number): void;
  lllReduce(start: number, end: number, delta: number): number;

  enumerationLevels(levels: number, mu: number, sums: number, n: number, leafLevel: number, halved: boolean): void;
  enumerationGauge(kind: number, p: number, stars: number, projections: number, d: number, error: number): void;
  enumerationNext(radius: number, bound: number, slice: number, afterLeaf: boolean): number;
  enumerationNodes(): number;
}
