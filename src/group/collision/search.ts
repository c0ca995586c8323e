// The collision search, which goes beyond the paper. If z = u + v has the goal as its image, then goal − u and v have
// the same image. So it stores one ball of small vectors by image, and probes with another. At the cost where the
// optimum is expected there are about δ vectors, so the work is near √δ.
//
// Equal images have equal hashes, so the search can go in passes, each of which stores only one range of the hash.
import { mod } from "../../exact/integer.ts";
import { exactly } from "../../exact/machine.ts";
import { entryBits, type Rows, transpose } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import { COLLISION_BYTES } from "../../wasm/signatures/group.ts";
import { fill, Workspace } from "../../wasm/workspace.ts";
import { nodesPerEntry } from "../estimates.ts";
import type { Walk } from "../walk.ts";
import { Hash } from "./hash.ts";
import { type Layout, layOut } from "./layout.ts";
import type { Item } from "./split.ts";

/** Takes shifts within the budget that reach the goal. Gives the budget from now on, which is negative to stop. */
export type Found = (shifts: number[], cost: bigint) => bigint;

/** The room for entries beyond the estimate, and the entries in a bucket if all that room is taken. */
const [MARGIN, LOAD] = [1.3, 1.5];

/** The table of one pass at a time, and the probes into it. Call `close` when done. */
export class Collision {
  private readonly layout: Layout;
  private readonly hash: Hash;
  private readonly columns: Rows;
  /** The work of one choice's image. */
  private readonly imageSteps: number;
  private readonly run: Run;
  private space: Workspace | undefined;
  private hit: Int32Array = new Int32Array(0);
  /** The pass whose table stands. */
  pass = -1;

  constructor(layout: Layout, run: Run) {
    const { system, dimension } = layout;
    this.layout = layout;
    this.hash = new Hash(system);
    this.columns = transpose(system.rows, run, dimension);
    this.imageSteps = 200 + system.rows.length * (100 + entryBits(system.rows));
    this.run = run;
  }

  close(): void {
    this.space?.close();
    [this.space, this.pass] = [undefined, -1];
  }

  /** Builds the table of a pass, and a larger one for as long as its entries do not fit. */
  store(pass: number): void {
    let doublings = 0;
    while (!this.storeWith(pass, doublings)) doublings++;
    this.pass = pass;
  }

  private storeWith(pass: number, doublings: number): boolean {
    const { layout, run } = this;
    const { cut, dimension } = layout;
    const { passes } = cut;
    const entries = (MARGIN * cut.entries) / passes + 64;
    const capacity = (Math.ceil(entries * nodesPerEntry(passes)) + dimension) * 2 ** doublings;
    // Doubling splits each word in two, so the ranges of the hash stay as they are.
    const firstBits = Math.round(Math.log2((passes * entries) / LOAD)) - 1;
    const [from, to] = [pass, pass + 1].map((k) => Math.floor((k * 2 ** firstBits) / passes) * 2 ** doublings);
    const words = to - from;
    const listBytes = (COLLISION_BYTES.choice + 1) * (cut.stored.length + cut.probing.length);
    const pathBytes = (COLLISION_BYTES.step + 5) * (dimension + 1);
    this.close();
    const space = Workspace.open(COLLISION_BYTES.node * capacity + 12 * words + listBytes + pathBytes, run);
    this.space = space;
    const { kernels } = space;
    const [filter, heads, used] = [words, 2 * words, Math.ceil(dimension / 4)].map((length) => {
      const array = space.array(Uint32Array, length);
      fill(array, 0, run);
      return array.byteOffset;
    });
    this.hit = space.array(Int32Array, dimension);
    this.hash.install(kernels, dimension + 1);
    this.write("stored", space);
    this.write("probing", space);
    kernels.collisionPath(used, space.array(Uint8Array, COLLISION_BYTES.step * (dimension + 1)).byteOffset);
    const nodes = space.array(Uint32Array, (COLLISION_BYTES.node / 4) * capacity).byteOffset;
    kernels.collisionTable(filter, heads, nodes, capacity, firstBits + doublings, from, words);
    return (
      kernels.collisionStore(cut.storedCost ?? this.inUnits(layout.budget), this.hash.keyOf(layout.goal, 1n)) !== 0
    );
  }

  /** Hands a side's list to the kernel. The stored side counts down from the goal. */
  private write(side: "stored" | "probing", space: Workspace): void {
    const { cut } = this.layout;
    const items = cut[side];
    const choices = space.array(Uint8Array, COLLISION_BYTES.choice * items.length).byteOffset;
    const leads = space.array(Uint8Array, items.length);
    items.forEach(({ coordinate, shift, cost }, place) => {
      const key = this.hash.keyOf(this.columns[coordinate], BigInt(side === "stored" ? -shift : shift));
      space.kernels.collisionChoice(choices, place, key, cost, coordinate);
      // Of z and −z, one starts this side with a positive shift, or leaves it empty.
      leads[place] = cut.halved === side && shift < 0 ? 0 : 1;
      this.run.spend(this.imageSteps);
    });
    const priced = items.filter(({ cost }) => cost > 0).length;
    space.kernels.collisionList(side === "stored", choices, leads.byteOffset, priced, items.length);
  }

  /** The kernel's limit for a budget. Rounded costs add up to no more than the rounded sum. */
  private inUnits(budget: bigint): number {
    return budget < this.layout.least ? -1 : exactly(budget / this.layout.unit);
  }

  /** Probes the table with one slice, or with all. Gives the budget that is left. */
  probe(slice: number | "all", firstBudget: bigint, found: Found): bigint {
    const { cut, once, slices, sliceDepth } = this.layout;
    const space = this.space as Workspace;
    let budget = firstBudget;
    space.onCollision = (stored, probing) => {
      const items: Item[] = [];
      for (let k = 0; k < stored + probing; k++) items.push((k < stored ? cut.stored : cut.probing)[this.hit[k]]);
      const cost = items.reduce((sum, { exactCost }) => sum + exactCost, 0n);
      this.run.spend(300 + 10 * this.layout.dimension + (items.length * this.imageSteps) / 4);
      const wanted = cost <= budget && this.reachesGoal(items) ? found(this.shiftsOf(items), cost) : budget;
      if (wanted < budget) budget = wanted;
      return this.inUnits(budget);
    };
    if (slice === "all") space.kernels.collisionSlice(0, 1, 0);
    else space.kernels.collisionSlice(slice, slices, sliceDepth);
    // The cut is that of the whole budget, so a smaller one only leaves sets out.
    const open = this.inUnits(this.layout.budget) - (cut.storedCost ?? 0);
    space.kernels.collisionProbe(this.inUnits(budget), open, once ? (cut.storedCost ?? -1) : -1, this.hit.byteOffset);
    return budget;
  }

  /** Equal hashes prove nothing, so each hit is checked exactly. */
  private reachesGoal(items: readonly Item[]): boolean {
    const { system, goal, symmetric } = this.layout;
    if (symmetric && items.length === 0) return false;
    return system.moduli.every((modulus, i) => {
      const image = items.reduce((sum, { coordinate, shift }) => sum + system.rows[i][coordinate] * BigInt(shift), 0n);
      return (modulus === 0n ? image : mod(image, modulus)) === goal[i];
    });
  }

  private shiftsOf(items: readonly Item[]): number[] {
    const shifts = new Array<number>(this.layout.dimension).fill(0);
    for (const { coordinate, shift } of items) shifts[coordinate] = shift;
    return shifts;
  }
}

/** Reports each of the shifts within the budget that reach the goal exactly once, on this thread. */
export function collide(walk: Walk, found: Found, run: Run): void {
  const layout = layOut(walk, undefined, run);
  if (!layout) return;
  const collision = new Collision(layout, run);
  try {
    for (let [pass, budget] = [0, layout.budget]; pass < layout.cut.passes && budget >= layout.least; pass++) {
      collision.store(pass);
      budget = collision.probe("all", budget, found);
    }
  } finally {
    collision.close();
  }
}
