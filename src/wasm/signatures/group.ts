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

  collisionKeys(moduli: bigint, guards: bigint, fieldBits: number, dropped: number, tolerance: number): void;
  collisionPath(used: number, path: number): void;
  collisionList(isStored: boolean, choices: number, leads: number, priced: number, length: number): void;
  collisionChoice(choices: number, place: number, key: bigint, cost: number, coordinate: number): void;
  collisionTable(
    filter: number,
    heads: number,
    nodes: number,
    capacity: number,
    wordBits: number,
    firstWord: number,
    words: number,
  ): void;
  collisionStore(limit: number, key: bigint): number;
  collisionSlice(slice: number, slices: number, sliceDepth: number): void;
  collisionProbe(limit: number, open: number, cutCost: number, hit: number): void;
}

/** The bytes of the collision kernel's records. */
export const COLLISION_BYTES = { choice: 16, node: 16, step: 8 } as const;
