// The signatures of the kernels, which kernels/ documents. Every array is passed as its byte address.

export type Relax = (into: number, keep: number, source: number, length: number, cost: number) => void;

export interface Kernels {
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

  relax8: Relax;
  relax16: Relax;
  relax32: Relax;
  relax64: Relax;
  orBits(into: number, intoBit: number, source: number, sourceBit: number, length: number): void;

  collisionHash(moduli: bigint, guards: bigint, fieldBits: number, droppedBits: number, tolerance: number): void;
  collisionTable(
    filter: number,
    filterBits: number,
    buckets: number,
    bucketBits: number,
    nodes: number,
    capacity: number,
    used: number,
    path: number,
  ): void;
  collisionStore(list: number, priced: number, count: number, most: number, key: bigint): number;
  collisionProbe(list: number, priced: number, count: number, most: number, openBelow: number, cut: number): void;

  lllRows(rows: number, stars: number, mu: number, squares: number, lengths: number, n: number, columns: number): void;
  lllReduce(start: number, end: number, delta: number): number;

  enumerationLevels(levels: number, mu: number, sums: number, n: number, leafLevel: number, halved: boolean): void;
  enumerationGauge(kind: number, p: number, stars: number, projections: number, d: number, error: number): void;
  enumerationNext(radius: number, bound: number, slice: number, afterLeaf: boolean): number;
  enumerationNodes(): number;

  simplexPivot(entries: number, rows: number, n: number, r: number, c: number, squares: number): number;
  squaredLength(row: number, n: number): number;
}
