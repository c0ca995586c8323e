// The signatures of kernels/basis/, which documents them.

export interface BasisKernels {
  reductionOpen(
    self: number,
    n: number,
    width: number,
    columns: number,
    capacity: number,
    blockSize: number,
    digitRows: number,
    layout: number,
    rows: number,
  ): number;
  reductionRank(self: number): number;
  reductionTop(self: number): number;
  reductionSay(self: number): number;
  reductionForget(self: number): void;
  reductionEnclose(self: number, lower: number): number;
  roundStart(self: number, isWeighted: boolean, weight: number, mostSpread: number, isForced: boolean): number;
  roundReduce(self: number, delta: number): number;
  roundTour(self: number, blockSize: number, pruning: number, isDual: boolean): number;
  roundPotential(self: number): number;
  roundFinish(self: number): number;
  roundDrift(self: number): number;

  walkOpen(
    address: number,
    n: number,
    squares: number,
    targets: number,
    shares: number,
    path: number,
    mu: number,
    halved: boolean,
  ): number;
  walkCount(walk: number, counts: number, scale: number): void;
  walkStart(walk: number, roof: number, floor: number): void;
  walkNext(walk: number, radius: number, bound: number, slice: number): number;
  gaugeOpen(
    address: number,
    walk: number,
    kind: number,
    power: number,
    dimension: number,
    directions: number,
    lengths: number,
    fixed: number,
    slack: number,
    firstSought: number,
  ): number;
  sweepOpen(address: number, walk: number, widest: number): number;
  sweepStart(sweep: number, limits: number): void;
  sweepAdd(sweep: number, roof: number): number;
  sweepFinish(sweep: number): number;
}
