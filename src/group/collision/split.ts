// How the collision search cuts a vector z of cost at most K into a stored part u and a probing part v.
//
// By cost: list z's choices from the cheapest up, and let u be the longest start that costs at most A. Then v, less
// its own cheapest choice, costs under K − A. For unit costs these are the balls of radius A and K − A.
// By coordinate: u takes some coordinates and v the rest, each with the whole budget. This suits few dimensions.
// Free choices always go by coordinate. Either way each z has exactly one cut, and the counts decide which to use.
import { collisionPasses } from "../estimates.ts";
import { accumulate, convolve } from "../walk.ts";

/** A choice, with its cost rounded down to what the kernel holds, and as it was given. */
export interface Item {
  readonly coordinate: number;
  readonly shift: number;
  readonly cost: number;
  readonly exactCost: bigint;
}

export interface Cut {
  /** Each list runs from the dearest item to the free ones. */
  readonly stored: Item[];
  readonly probing: Item[];
  /** A, when both lists share their priced items. */
  readonly storedCost: number | undefined;
  /** Which side is halved by symmetry, if any. */
  readonly halved: "stored" | "probing" | undefined;
  /** The estimated numbers of sets on the two sides, and of ranges of the hash. */
  readonly entries: number;
  readonly probes: number;
  readonly passes: number;
  /** The work that is expected, or Infinity if the stored side is far too large for memory. */
  readonly steps: number;
}

export interface Prospects {
  readonly budget: number;
  readonly symmetric: boolean;
  /** If the first hit ends the search, the number of vectors for each expected hit; else Infinity. */
  readonly rarity: number;
  /** The bytes that are free. */
  readonly room: number;
}

const BUCKETS = 64;
/** More free coordinates than this give more sets than any memory holds. */
const MOST_STORED_FREE = 64;

/** Counts of sets by cost, on a grid of at most 64 buckets. */
class Grid {
  readonly size: number;
  readonly width: number;

  constructor(budget: number) {
    this.size = Math.min(budget, BUCKETS);
    this.width = budget === 0 ? 1 : budget / this.size;
  }

  bucket(cost: number): number {
    return Math.min(this.size, Math.round(cost / this.width));
  }

  /** The number of sets up to each bucket, with at most one item from each list. */
  count(lists: readonly (readonly Item[])[]): Float64Array {
    let counts: Float64Array = new Float64Array(this.size + 1).fill(1, 0, 1);
    const factor = new Float64Array(this.size + 1);
    for (const list of lists) {
      if (list.length === 0) continue;
      factor.fill(0)[0] = 1;
      for (const { cost } of list) factor[this.bucket(cost)]++;
      counts = convolve(counts, factor);
    }
    return accumulate(counts);
  }
}

const dearestFirst = (lists: readonly (readonly Item[])[]): Item[] =>
  lists.flat().sort((a, b) => b.cost - a.cost || a.coordinate - b.coordinate);

type Weight = Pick<Cut, "halved" | "entries" | "probes" | "passes" | "steps">;

/** The cost of a cut with these numbers of sets, and of vectors in all. */
function weigh(storedSets: number, probingSets: number, all: number, { symmetric, rarity, room }: Prospects): Weight {
  // A search that ends at its first hit makes about `rarity / all` of its probes.
  const made = all < Infinity ? probingSets / (1 + all / rarity) : probingSets;
  const halving = (halved: Cut["halved"]): Weight => {
    const [entries, probeShare] = [storedSets / (halved === "stored" ? 2 : 1), halved === "probing" ? 0.5 : 1];
    const { passes, steps } = collisionPasses(entries, made * probeShare, room);
    return { halved, entries, probes: probingSets * probeShare, passes, steps };
  };
  return symmetric ? cheaper(halving("probing"), halving("stored")) : halving(undefined);
}

const cheaper = <T extends Weight>(first: T, second: T): T => (second.steps < first.steps ? second : first);

function cutByCost(items: readonly Item[][], grid: Grid, prospects: Prospects): Cut {
  const priced = items.map((list) => list.filter(({ cost }) => cost > 0));
  const free = items.map((list) => list.filter(({ cost }) => cost === 0)).filter((list) => list.length > 0);
  const counts = grid.count(priced);
  const shared = dearestFirst(priced);
  const cheapest = shared.at(-1)?.cost ?? 0;
  const freeSets = [1];
  for (const list of free) freeSets.push(freeSets[freeSets.length - 1] * (1 + list.length));
  const allFree = freeSets[free.length];
  let best: (Weight & { storedCost: number; storedFree: number }) | undefined;
  for (let bucket = 0; bucket <= grid.size; bucket++) {
    const storedCost = Math.round(bucket * grid.width);
    const probing = bucket === grid.size ? 1 : counts[grid.bucket(prospects.budget - storedCost - 1 + cheapest)];
    for (let storedFree = 0; storedFree <= Math.min(free.length, MOST_STORED_FREE); storedFree++) {
      const share = freeSets[storedFree];
      const weight = weigh(counts[bucket] * share, (probing * allFree) / share, counts[grid.size] * allFree, prospects);
      if (!best || weight.steps < best.steps) best = { ...weight, storedCost, storedFree };
    }
  }
  const { storedFree, ...weight } = best as NonNullable<typeof best>;
  return {
    ...weight,
    stored: shared.concat(free.slice(0, storedFree).flat()),
    probing: shared.concat(free.slice(storedFree).flat()),
  };
}

function cutByCoordinate(items: readonly Item[][], grid: Grid, prospects: Prospects): Cut {
  const sides = [items.filter((_, i) => i % 2 === 1), items.filter((_, i) => i % 2 === 0)];
  const [stored, probing] = sides.map((side) => grid.count(side)[grid.size]);
  return {
    ...weigh(stored, probing, 0, prospects),
    storedCost: undefined,
    stored: dearestFirst(sides[0]),
    probing: dearestFirst(sides[1]),
  };
}

/** The cheapest cut for items listed by coordinate. */
export function chooseCut(items: readonly Item[][], prospects: Prospects): Cut {
  const grid = new Grid(prospects.budget);
  const byCost = cutByCost(items, grid, prospects);
  return prospects.budget === 0 ? byCost : cheaper(byCost, cutByCoordinate(items, grid, prospects));
}
