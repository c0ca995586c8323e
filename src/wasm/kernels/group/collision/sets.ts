// The sets of choices on one side of a collision, as a tree. A set's children add one choice from later in the list,
// on a coordinate that the set has not used, so each set costs one addition to its parent's key.
import { spend } from "../../host";

@unmanaged
export class Choice {
  key: u64;
  cost: i32;
  coordinate: u32;
}

/** The `priced` choices that cost something come first, from the dearest down, and then the free ones. */
@unmanaged
export class List {
  choices: usize;
  /** A byte for each choice: whether a set may start with it. */
  leads: usize;
  priced: i32;
  length: i32;
}

/** The start of the current set with some number of choices: the last of them, and its node if it has one yet. */
@unmanaged
export class Step {
  place: i32;
  node: u32;
}

@unmanaged
export class Sets {
  /** Steps that the run has not heard of yet. */
  owed: f64;
  /** A byte for each coordinate: whether the current set uses it. */
  used: usize;
  /** A `Step` for each depth from 0. */
  path: usize;
  /** No set may cost more than this. −1 stops the walk. */
  limit: i32;
  /** Only a set that costs less than this takes a further choice that is not free. */
  open: i32;
  /** The least cost of a choice that is not free. */
  cheapest: i32;
}

export const stored = changetype<List>(memory.data(offsetof<List>(), 8));
export const probing = changetype<List>(memory.data(offsetof<List>(), 8));
export const sets = changetype<Sets>(memory.data(offsetof<Sets>(), 8));

export function choiceAt(choices: usize, place: i32): Choice {
  return changetype<Choice>(choices + (place as usize) * offsetof<Choice>());
}

export function stepAt(depth: i32): Step {
  return changetype<Step>(sets.path + (depth as usize) * offsetof<Step>());
}

/** `used` is all zero. */
export function collisionPath(used: usize, path: usize): void {
  sets.used = used;
  sets.path = path;
}

export function collisionList(isStored: bool, choices: usize, leads: usize, priced: i32, length: i32): void {
  const list = isStored ? stored : probing;
  list.choices = choices;
  list.leads = leads;
  list.priced = priced;
  list.length = length;
}

export function collisionChoice(choices: usize, place: i32, key: u64, cost: i32, coordinate: u32): void {
  const choice = choiceAt(choices, place);
  choice.key = key;
  choice.cost = cost;
  choice.coordinate = coordinate;
}

export function begin(list: List, limit: i32, open: i32): void {
  sets.owed = 0;
  sets.limit = limit;
  sets.open = open;
  sets.cheapest = list.priced > 0 ? choiceAt(list.choices, list.priced - 1).cost : 0;
}

export function owe(steps: f64): void {
  const owed = sets.owed + steps;
  sets.owed = owed < 100000 ? owed : 0;
  if (owed >= 100000) spend(owed);
}

/** A set that costs this much or more has no children. */
export function leafCost(list: List): i32 {
  return list.priced < list.length ? i32.MAX_VALUE : min<i32>(sets.open, sets.limit - sets.cheapest + 1);
}

/** The first place from `start` on whose choice a set of this cost may take. It may take all after that one too. */
export function firstAffordable(list: List, start: i32, cost: i32): i32 {
  let end = list.priced;
  if (start >= end) return start;
  if (cost >= sets.open) return end;
  const spare = sets.limit - cost;
  if (choiceAt(list.choices, start).cost <= spare) return start;
  while (start < end) {
    const middle = start + ((end - start) >> 1);
    if (choiceAt(list.choices, middle).cost <= spare) end = middle;
    else start = middle + 1;
  }
  return start;
}
