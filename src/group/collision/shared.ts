// Two uses of the collision search that threads and shards can share: the cheapest walk, and the count of all. The
// pieces go pass by pass, and each thread builds a pass's table for itself, so it is the probes that are shared out.
import type { Run } from "../../run/run.ts";
import { type Pieces, SharedWork, type Task } from "../../run/share.ts";
import { type Shell, shellsOf, type Walk } from "../walk.ts";
import { type Layout, layOut, pieceCount } from "./layout.ts";
import { Collision, type Found } from "./search.ts";

/** A listed shift, and a shell with its place in a map, from the sizes of V8's objects. */
const [SHIFT_BYTES, SHELL_BYTES] = [8, 128];

type Probe = (budget: bigint, found: Found) => void;

function openPieces<Part>(
  layout: Layout,
  run: Run,
  piece: (index: number, known: Part, probe: Probe) => Part,
): Pieces<Part> {
  const collision = new Collision(layout, run);
  // A thread builds its first table before it takes a piece, so that no other waits for it.
  try {
    collision.store(0);
  } catch (error) {
    collision.close();
    throw error;
  }
  return {
    piece(index, known) {
      const [pass, slice] = [Math.floor(index / layout.slices), index % layout.slices];
      // A table's steps count for the first slice alone, whichever threads have had to build it.
      if (slice === 0 && pass > 0) collision.store(pass);
      else if (pass !== collision.pass) run.asOneStride(() => ({ done: collision.store(pass), steps: 0 }));
      return piece(index, known, (budget, found) => collision.probe(slice, budget, found));
    },
    close: () => collision.close(),
  };
}

/** The first of the cheapest hits, in the order of the pieces. */
type Cheapest = {
  readonly shifts: number[];
  readonly cost: bigint;
  readonly piece: number;
  /** No cost below it is possible. */
  readonly isLeast: boolean;
} | null;

export const cheapestTask: Task<Layout, Cheapest> = {
  name: "cheapest collision",
  open: (layout, run) =>
    openPieces<Cheapest>(layout, run, (piece, known, probe) => {
      let best: Cheapest = null;
      probe(known ? known.cost - 1n : layout.budget, (shifts, cost) => {
        best = { shifts, cost, piece, isLeast: cost <= layout.least };
        return cost - 1n;
      });
      return best;
    }),
  merge: (a, b) => (!a || (b && (b.cost < a.cost || (b.cost === a.cost && b.piece < a.piece))) ? b : a),
  isEnough: (part) => part?.isLeast === true,
};

export interface CheapestWanted {
  /** The number of vectors for each one that reaches the goal, roughly. */
  readonly rarity: number;
  /** The search around this one is likely to end with it, so that shards may split it. */
  readonly isLast: boolean;
  /** Hears ever cheaper shifts. The last is the cheapest within the budget, and the same however the work is shared. */
  readonly offer: (shifts: number[]) => void;
}

export function cheapestByCollision(walk: Walk, { rarity, isLast, offer }: CheapestWanted, run: Run): void {
  const input = layOut(walk, rarity, run);
  if (!input) return;
  let offered: Cheapest = null;
  new SharedWork({ task: cheapestTask, input, pieces: pieceCount(input), nothing: null, isLast }).finish(
    run,
    (best) => {
      if (best && best !== offered) offer(best.shifts);
      offered = best;
    },
  );
}

interface Counted {
  readonly shells: readonly Shell[];
  /** By rising piece, the first hits of each piece that has kept some. */
  readonly lists: readonly { readonly piece: number; readonly listed: number[][] }[];
  /** How many hits are wanted in all. */
  readonly keep: number;
}

const listedIn = ({ lists }: Counted): number => lists.reduce((sum, { listed }) => sum + listed.length, 0);

export const surveyTask: Task<Layout, Counted> = {
  name: "collision survey",
  open: (layout, run) =>
    openPieces<Counted>(layout, run, (piece, known, probe) => {
      const counts = new Map<bigint, bigint>();
      const listed: number[][] = [];
      const [held, { keep }] = [listedIn(known), known];
      probe(layout.budget, (shifts, cost) => {
        counts.set(cost, (counts.get(cost) ?? 0n) + 1n);
        if (held + listed.length < keep) listed.push(shifts);
        const shifted = (held + listed.length) * (layout.dimension + 4);
        run.need(SHIFT_BYTES * shifted + SHELL_BYTES * (known.shells.length + counts.size));
        return layout.budget;
      });
      return { shells: shellsOf(counts), lists: listed.length > 0 ? [{ piece, listed }] : [], keep };
    }),
  merge(a, b) {
    const counts = new Map(a.shells.map(({ cost, count }) => [cost, count]));
    for (const { cost, count } of b.shells) counts.set(cost, (counts.get(cost) ?? 0n) + count);
    const lists: Counted["lists"][number][] = [];
    let left = a.keep;
    for (const { piece, listed } of [...a.lists, ...b.lists].sort((x, y) => x.piece - y.piece)) {
      if (left > 0) lists.push({ piece, listed: listed.length > left ? listed.slice(0, left) : listed });
      left -= listed.length;
    }
    return { shells: shellsOf(counts), lists, keep: a.keep };
  },
};

export interface SurveyWanted {
  /** How many of the shifts to list. */
  readonly keep: number;
  readonly isLast: boolean;
  /** Hears lower bounds on their number. */
  readonly counted: (count: bigint) => void;
}

/** The numbers of shifts that reach the goal at each cost from 0 to the budget, z = 0 included, and the first of them. */
export function surveyByCollision(
  walk: Walk,
  { keep, isLast, counted }: SurveyWanted,
  run: Run,
): { shells: readonly Shell[]; listed: number[][] } {
  const input = layOut({ ...walk, least: 0n, symmetric: false }, undefined, run);
  if (!input) return { shells: [], listed: [] };
  const nothing: Counted = { shells: [], lists: [], keep: Math.min(keep, Number.MAX_SAFE_INTEGER) };
  const work = new SharedWork({ task: surveyTask, input, pieces: pieceCount(input), nothing, isLast });
  const { shells, lists } = work.finish(run, (known) =>
    counted(known.shells.reduce((sum, { count }) => sum + count, 0n)),
  );
  return { shells, listed: lists.flatMap(({ listed }) => listed) };
}
