// The first half of a collision: every set of the stored side whose hash is in the table's range goes into it.
import { spend } from "../../host";
import { add, hashNear, hashOf, keys } from "./keys";
import { begin, choiceAt, firstAffordable, leafCost, owe, sets, stepAt, stored } from "./sets";
import { append, file, inRange, NO_NODE, NO_PLACE, table } from "./table";

/** Fitted to `svp-other-norms`: a set that is met, and one that is stored. */
const SET_STEPS: f64 = 3;
const NODE_STEPS: f64 = 11;

/** The node of the current set's start at this depth. One outside the range gets a node once a child needs it. */
function nodeOnPath(depth: i32): u32 {
  const step = stepAt(depth);
  if (step.node === NO_NODE) step.node = append(depth === 0 ? NO_NODE : nodeOnPath(depth - 1), step.place);
  return step.node;
}

/** Gives the node of the current set with one more choice, or with none at depth −1. A full table stops the walk. */
function insert(hash: u64, depth: i32, place: i32): u32 {
  if (!inRange(hash)) return NO_NODE;
  if (table.count + depth + 2 > table.capacity) {
    sets.limit = -1;
    return NO_NODE;
  }
  let parent = depth < 0 ? NO_NODE : stepAt(depth).node;
  if (parent === NO_NODE && depth >= 0) parent = nodeOnPath(depth);
  const node = append(parent, place);
  file(node, hash);
  return node;
}

/** A probe with the same image has a key within the tolerance, and so the hash of one of that interval's ends. */
function insertRounded(key: u64, depth: i32, place: i32): u32 {
  const above = hashNear(key, keys.tolerance);
  const below = hashNear(key, keys.moduli - keys.tolerance);
  if (below !== above) insert(below, depth, place);
  return insert(above, depth, place);
}

/** Stores every extension of the current set, which has `depth` choices, by choices from `start` on. */
function extend(start: i32, key: u64, cost: i32, depth: i32): void {
  const moduli = keys.moduli;
  const guards = keys.guards;
  const fieldBits = keys.fieldBits;
  const isExact = keys.tolerance === 0;
  const choices = stored.choices;
  const end = stored.length;
  const used = sets.used;
  const leavesFrom = leafCost(stored);
  const first = firstAffordable(stored, start, cost);
  owe(((end - first) as f64) * (SET_STEPS + NODE_STEPS * table.share) + 5);
  for (let place = first; place < end; place++) {
    const choice = choiceAt(choices, place);
    const isUsed = used + choice.coordinate;
    if (load<u8>(isUsed) !== 0 || (depth === 0 && load<u8>(stored.leads + place) === 0)) continue;
    const next = add(key, choice.key, moduli, guards, fieldBits);
    const node = isExact ? insert(hashOf(next, 0), depth, place) : insertRounded(next, depth, place);
    const total = cost + choice.cost;
    if (total >= leavesFrom || place + 1 === end) continue;
    if (sets.limit < 0) return;
    const step = stepAt(depth + 1);
    step.place = place;
    step.node = node;
    store<u8>(isUsed, 1);
    extend(place + 1, next, total, depth + 1);
    store<u8>(isUsed, 0);
  }
}

/** Takes the sets that cost at most `limit`, with keys counted from `key`. Returns whether those in range all fitted. */
export function collisionStore(limit: i32, key: u64): bool {
  begin(stored, limit, limit);
  const root = stepAt(0);
  root.place = NO_PLACE;
  root.node = keys.tolerance === 0 ? insert(hashOf(key, 0), -1, NO_PLACE) : insertRounded(key, -1, NO_PLACE);
  extend(0, key, 0, 0);
  spend(sets.owed);
  return sets.limit >= 0;
}
