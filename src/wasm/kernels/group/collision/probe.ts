// The second half of a collision: the sets of the probing side look their hash up in the table.
//
// The probes are cut into slices. A set belongs to the slice that its first `sliceDepth` choices name, or all of them
// if it has fewer. So each set is in exactly one, and a slice leaves out the whole subtree of another's start.
import { collided, spend } from "../../host";
import { add, hashOf, keys, mixed } from "./keys";
import { begin, choiceAt, firstAffordable, leafCost, owe, probing, sets, stepAt, stored } from "./sets";
import { headOf, inRange, maskOf, NO_NODE, NO_PLACE, nodeAt, table, wordOf } from "./table";

/** Fitted to `svp-other-norms`: a probe, and a node that one looks at. */
const PROBE_STEPS: f64 = 3;
const NODE_STEPS: f64 = 15;

@unmanaged
class Probes {
  slice: u32;
  slices: u32;
  sliceDepth: i32;
  /** If only the one cut of each vector is wanted, the cost A that defines it; else −1. See group/collision/split.ts. */
  cutCost: i32;
  /** Takes the places of a hit's choices: the stored ones, and then the probing ones. */
  hit: usize;
}

const probes = changetype<Probes>(memory.data(offsetof<Probes>(), 8));

export function collisionSlice(slice: u32, slices: u32, sliceDepth: i32): void {
  probes.slice = slice;
  probes.slices = slices;
  probes.sliceDepth = sliceDepth;
}

/** Whether the current set, which has `depth` choices, names this slice. */
function namesSlice(depth: i32): bool {
  let name: u64 = 0;
  for (let k = 1; k <= depth; k++) name = mixed(name, stepAt(k).place);
  return ((name >> 32) as u32) % probes.slices === probes.slice;
}

/** The place of the current set's cheapest choice that is not free. */
function lastPriced(depth: i32): i32 {
  for (let k = depth; k > 0; k--) if (stepAt(k).place < probing.priced) return stepAt(k).place;
  return NO_PLACE;
}

function setHit(k: i32, place: i32): void {
  store<i32>(probes.hit + (k as usize) * sizeof<i32>(), place);
}

/** Reports each stored set with this hash that shares no coordinate with the current one and is cheap enough. */
function match(hash: u64, cost: i32, depth: i32): void {
  // In the one cut, the stored set lies after the crossing choice, and could not have taken it too. A cut by cost gives
  // both lists the same priced choices, so their places can be compared.
  const crossing = probes.cutCost < 0 ? NO_PLACE : lastPriced(depth);
  const least = crossing === NO_PLACE ? 0 : cost + probes.cutCost + 1 - choiceAt(probing.choices, crossing).cost;
  for (let index = headOf(hash); index !== NO_NODE && sets.limit >= 0; index = nodeAt(index).next) {
    owe(NODE_STEPS);
    let node = nodeAt(index);
    if (node.tag !== (hash as u32)) continue;
    let total = cost;
    let count = 0;
    for (; node.place > crossing; node = nodeAt(node.parent)) {
      const choice = choiceAt(stored.choices, node.place);
      if (load<u8>(sets.used + choice.coordinate) !== 0) break;
      total += choice.cost;
      setHit(count++, node.place);
    }
    if (node.place !== NO_PLACE || total < least || total > sets.limit) continue;
    for (let k = 0; k < depth; k++) setHit(count + k, stepAt(k + 1).place);
    sets.limit = collided(count, depth);
  }
}

/** Probes with every extension of the current set, which has `depth` choices, by choices from `start` on. */
function extend(start: i32, key: u64, cost: i32, depth: i32): void {
  const moduli = keys.moduli;
  const guards = keys.guards;
  const fieldBits = keys.fieldBits;
  const dropped = keys.dropped;
  const filter = table.filter;
  const wordShift = table.wordShift;
  const firstWord = table.firstWord;
  const words = table.words;
  const choices = probing.choices;
  const end = probing.length;
  const used = sets.used;
  const leavesFrom = leafCost(probing);
  const first = firstAffordable(probing, start, cost);
  owe(((end - first) as f64) * PROBE_STEPS + 5);
  for (let place = first; place < end; place++) {
    const choice = choiceAt(choices, place);
    const isUsed = used + choice.coordinate;
    if (load<u8>(isUsed) !== 0) continue;
    const next = add(key, choice.key, moduli, guards, fieldBits);
    const total = cost + choice.cost;
    const hash = hashOf(next, dropped);
    const word = wordOf(hash, wordShift, firstWord);
    const mask = maskOf(hash);
    const mayMatch = word < words && (load<u32>(filter + (word as usize) * sizeof<u32>()) & mask) === mask;
    if (!mayMatch && total >= leavesFrom) continue;
    if (sets.limit < 0) return;
    if (depth === 0 && load<u8>(probing.leads + place) === 0) continue;
    stepAt(depth + 1).place = place;
    const isInSlice = depth >= probes.sliceDepth || namesSlice(depth + 1);
    const grows = total < leavesFrom && place + 1 < end && (isInSlice || depth + 1 < probes.sliceDepth);
    store<u8>(isUsed, 1);
    if (mayMatch && isInSlice) match(hash, total, depth + 1);
    if (grows) extend(place + 1, next, total, depth + 1);
    store<u8>(isUsed, 0);
  }
}

/** Probes with the slice's sets that cost at most `limit`, and less than `open` without their last priced choice. */
export function collisionProbe(limit: i32, open: i32, cutCost: i32, hit: usize): void {
  begin(probing, limit, open);
  probes.cutCost = cutCost;
  probes.hit = hit;
  if (namesSlice(0) && inRange(hashOf(0, 0))) match(hashOf(0, 0), 0, 0);
  extend(0, 0, 0, 0);
  spend(sets.owed);
}
