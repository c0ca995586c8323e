// The collision search, which goes beyond the paper. If z = u + v has the goal as its image, then goal − u and v have
// the same image. So it stores one ball of small vectors by image, and probes with another. At the cost where the
// optimum is expected there are about δ vectors, so the work is near √δ.
import { ceilDiv } from "../../exact/integer.ts";
import { entryBits, sameRow, transpose } from "../../matrix/basics.ts";
import { imageOf } from "../../matrix/quotient.ts";
import type { Run } from "../../run/run.ts";
import { fill, MOST_WORKSPACE_BYTES, type Workspace, withWorkspace } from "../../wasm/workspace.ts";
import { costUnit, type Walk } from "../walk.ts";
import { Hash } from "./hash.ts";
import { type Cut, chooseCut, type Item } from "./split.ts";

/** Costs are rounded down to at most this, which keeps sums in 32 bits and loses no vector within the budget. */
const LARGEST_COST = 2n ** 28n;
/** An entry's node, bucket and share of the filter, with room to spare. */
export const ENTRY_BYTES = 36;
/** A probe recurses once for each of its choices. No search that could finish comes near this many. */
const LONGEST_PROBE = 2000;

export interface Hits {
  /** Every vector is wanted, each exactly once. */
  readonly once: boolean;
  /** The number of vectors for each one that reaches the goal, roughly. */
  readonly rarity: number;
  /** Takes shifts that reach the goal, and may cost a little over the budget. Returns the budget from now on. */
  readonly found: (shifts: number[]) => bigint;
}

class Collision {
  private readonly walk: Walk;
  private readonly cut: Cut;
  private readonly unit: bigint;
  private readonly hits: Hits;
  private readonly run: Run;

  constructor(walk: Walk, cut: Cut, unit: bigint, hits: Hits, run: Run) {
    this.walk = walk;
    this.cut = cut;
    this.unit = unit;
    this.hits = hits;
    this.run = run;
  }

  /** Says whether the stored side fitted in `capacity` entries. If not, nothing has been reported. */
  attempt(capacity: number, least: number): boolean {
    const { walk, cut, run } = this;
    const dimension = walk.choices.length;
    const bucketBits = Math.max(4, Math.round(Math.log2(capacity / 1.5)));
    const filterBits = bucketBits - 1;
    const bytes = 16 * (capacity + cut.stored.length + cut.probing.length) + 6 * 2 ** bucketBits + 8 * dimension;
    return withWorkspace(bytes, run, (space) => {
      const { kernels } = space;
      const hash = new Hash(walk.system);
      const stored = this.write(cut.stored, -1n, cut.halved === "stored", hash, space);
      const probing = this.write(cut.probing, 1n, cut.halved === "probing", hash, space);
      const [filter, buckets, used] = [2 ** filterBits, 2 ** bucketBits, Math.ceil(dimension / 4)].map((length) => {
        const array = space.array(Uint32Array, length);
        fill(array, 0, run);
        return array.byteOffset;
      });
      const path = space.array(Uint32Array, dimension);
      const nodes = space.array(Uint32Array, 4 * capacity);
      const budget = Number(walk.budget / this.unit);
      hash.install(kernels, dimension + 1);
      kernels.collisionTable(
        filter,
        filterBits,
        buckets,
        bucketBits,
        nodes.byteOffset,
        capacity,
        used,
        path.byteOffset,
      );
      const goal = hash.keyOf(walk.goal, 1n);
      if (!kernels.collisionStore(stored.at, stored.priced, cut.stored.length, cut.storedCost ?? budget, goal))
        return false;
      let wanted = budget;
      space.onCollision = (node, depth) => {
        const u: number[] = [];
        for (let at = node; nodes[4 * at + 3] !== 0; at = nodes[4 * at + 2])
          u.push((nodes[4 * at + 3] - stored.at) / 16);
        const left = this.judge(
          u,
          Array.from(path.subarray(0, depth), (address) => (address - probing.at) / 16),
        );
        if (left !== undefined) wanted = left < walk.least ? -1 : Math.min(wanted, Number(left / this.unit));
        return wanted < least ? -1 : wanted;
      };
      const open = cut.storedCost === undefined ? budget : budget - cut.storedCost;
      const onlyCut = this.hits.once ? (cut.storedCost ?? -1) : -1;
      kernels.collisionProbe(probing.at, probing.priced, cut.probing.length, budget, open, onlyCut);
      return true;
    });
  }

  /** Lays a list out as the kernel reads it. */
  private write(
    items: readonly Item[],
    sign: bigint,
    halved: boolean,
    hash: Hash,
    space: Workspace,
  ): { at: number; priced: number } {
    const keys = space.array(BigUint64Array, 2 * items.length);
    const words = new Int32Array(keys.buffer, keys.byteOffset, 4 * items.length);
    const columns = transpose(this.walk.system.rows, this.run, this.walk.choices.length);
    const steps = 200 + columns[0].length * (100 + entryBits(this.walk.system.rows));
    items.forEach(({ coordinate, shift, cost }, k) => {
      keys[2 * k] = hash.keyOf(columns[coordinate], sign * BigInt(shift));
      words[4 * k + 2] = cost;
      words[4 * k + 3] = 2 * coordinate + (halved && shift < 0 ? 1 : 0);
      this.run.spend(steps);
    });
    return { at: keys.byteOffset, priced: items.filter(({ cost }) => cost > 0).length };
  }

  /** Checks a hit exactly and passes it on. Gives the new budget, or nothing for a false hit. */
  private judge(u: readonly number[], v: readonly number[]): bigint | undefined {
    const { walk, cut, hits } = this;
    this.run.spend(500 + 30 * walk.choices.length * (1 + walk.goal.length));
    if (walk.symmetric && u.length + v.length === 0) return undefined;
    const shifts = walk.choices.map(() => 0);
    for (const place of u) shifts[cut.stored[place].coordinate] = cut.stored[place].shift;
    for (const place of v) shifts[cut.probing[place].coordinate] = cut.probing[place].shift;
    return sameRow(imageOf(walk.system, shifts.map(BigInt)), walk.goal) ? hits.found(shifts) : undefined;
  }
}

/** Reports the shifts within the budget that reach the goal; up to sign and with repeats, unless `hits.once`. */
export function collide(walk: Walk, hits: Hits, run: Run): void {
  const exactUnit = costUnit(walk, run);
  const isExact = walk.budget / exactUnit <= LARGEST_COST;
  const unit = isExact ? exactUnit : ceilDiv(walk.budget, LARGEST_COST);
  const items = walk.choices.map((list, coordinate) => {
    run.spend(2000 + 500 * list.length);
    return list.map(({ shift, cost }) => ({ coordinate, shift, cost: Number(cost / unit) }));
  });
  const budget = Number(walk.budget / unit);
  const least = isExact ? Number(ceilDiv(walk.least, unit)) : 0;
  if (least > budget) return;
  const cut = chooseCut(items, {
    budget,
    symmetric: walk.symmetric && !hits.once,
    rarity: least === budget && !hits.once ? hits.rarity : Infinity,
    room: Math.min(run.room, MOST_WORKSPACE_BYTES) / ENTRY_BYTES,
  });
  const freeCoordinates = items.filter((list) => list.some(({ cost }) => cost === 0)).length;
  run.need(freeCoordinates <= LONGEST_PROBE ? cut.entries * ENTRY_BYTES : Infinity);
  run.expect(cut.steps);
  const collision = new Collision(walk, cut, unit, hits, run);
  for (let capacity = Math.ceil(1.3 * cut.entries) + 64; !collision.attempt(capacity, least); ) capacity *= 2;
}
