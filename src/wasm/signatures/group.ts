// The signatures of kernels/group/, which documents them.

export type Relax = (into: number, keep: number, source: number, length: number, cost: number) => void;

export interface GroupKernels {
  relax8: Relax;
  relax16: Relax;
  relax32: Relax;
  relax64: Relax;
  orBits(into: number, intoBit: number, source: number, sourceBit: number, length: number): void;
  countCells(
    after: number,
    before: number,
    cycles: number,
    order: number,
    from: number,
    to: number,
    moves: number,
    moveCount: number,
    sources: number,
    limbs: number,
    blocks: number,
    planes: number,
    limbBits: number,
  ): number;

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
}
