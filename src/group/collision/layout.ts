// A collision search as plain data, from which any thread can do any of its pieces.
import { ceilDiv } from "../../exact/integer.ts";
import { exactly } from "../../exact/machine.ts";
import type { Row } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import { slicing } from "../estimates.ts";
import type { System } from "../find.ts";
import { affordable, CHOICE_BYTES, choiceCount, costUnit, type Walk } from "../walk.ts";
import { type Cut, chooseCut } from "./split.ts";

/** Costs are rounded down to at most this, which keeps sums in 32 bits and loses no vector within the budget. */
const LARGEST_COST = 2n ** 28n;
/** The kernel recurses once for each choice of a set. No search that could finish comes near this many. */
const LONGEST_SET = 2000;

export interface Layout {
  readonly system: System;
  readonly goal: Row;
  readonly dimension: number;
  readonly least: bigint;
  readonly budget: bigint;
  /** The kernel's costs are the true ones over this, rounded down. */
  readonly unit: bigint;
  /** z = 0 is no hit. */
  readonly symmetric: boolean;
  /** Every vector is met exactly once. Otherwise it may be met again, or only as its negative. */
  readonly once: boolean;
  readonly cut: Cut;
  readonly slices: number;
  readonly sliceDepth: number;
}

/** A piece is one slice of the probes in one pass. */
export const pieceCount = ({ cut, slices }: Layout): number => cut.passes * slices;

/**
 * Lays a search out, unless no cost is of interest. `rarity` is the rough number of vectors for each one that reaches
 * the goal, in a search for the cheapest alone. The turn ends here if the search would not fit in it.
 */
export function layOut(given: Walk, rarity: number | undefined, run: Run): Layout | undefined {
  const walk = affordable(given, run);
  const exactUnit = costUnit(walk, run);
  // Every cost is a multiple of the exact unit.
  const [least, budget] = [ceilDiv(walk.least, exactUnit) * exactUnit, walk.budget - (walk.budget % exactUnit)];
  if (walk.budget < 0n || least > budget) return undefined;
  const unit = budget / exactUnit <= LARGEST_COST ? exactUnit : ceilDiv(budget, LARGEST_COST);
  run.need((CHOICE_BYTES / 2) * choiceCount(walk.choices));
  const items = walk.choices.map((list, coordinate) => {
    run.spend(2000 + 500 * list.length);
    return list.map(({ shift, cost }) => ({ coordinate, shift, cost: exactly(cost / unit), exactCost: cost }));
  });
  const once = rarity === undefined;
  const cut = chooseCut(items, {
    budget: exactly(budget / unit),
    symmetric: walk.symmetric && !once,
    rarity: once || least < budget ? Infinity : rarity,
    room: run.room,
  });
  const freeCoordinates = items.filter((list) => list.some(({ cost }) => cost === 0)).length;
  if (freeCoordinates > LONGEST_SET || cut.passes === Infinity) run.need(Infinity);
  run.expect(cut.steps);
  const { system, goal, symmetric } = walk;
  const slices = slicing(cut.probes, cut.probing.length);
  return { system, goal, dimension: items.length, least, budget, unit, symmetric, once, cut, ...slices };
}
