// The signatures of kernels/ehrhart/, which documents them.

type CountHeights = (
  table: number,
  heights: number,
  cuts: number,
  coordinates: number,
  length: number,
  baseHeight: number,
  sums: number,
  histogram: number,
) => void;

export interface EhrhartKernels {
  countHeights32: CountHeights;
  countHeights64: CountHeights;
}
