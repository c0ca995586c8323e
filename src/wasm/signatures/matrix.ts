// The signatures of kernels/matrix/, which documents them.

export interface MatrixKernels {
  reduceAll(into: number, source: number, factor: number, length: number, prime: number): void;
  eliminate(
    a: number,
    rows: number,
    width: number,
    columns: number,
    prime: number,
    order: number,
    pivots: number,
  ): number;
  backSubstitute(a: number, n: number, width: number, prime: number): void;
}
