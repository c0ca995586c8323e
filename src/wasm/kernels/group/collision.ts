// Meet in the middle. One walk stores sets of choices by the key of their image, and another probes with its own.
// Each set costs one addition to its parent's key. A Bloom filter, small enough for the cache, turns most probes away.
//
// A choice is 16 bytes: key (u64), cost (i32), and 2 · coordinate + (1 if it may not come first). A list holds the
// choices that cost something, dearest first, and then the free ones. A node is 16 bytes: tag, next in its bucket,
// parent, and the address of its last choice. Node 0 means none.
import { collided, spend } from "../host";

const MIXER: u64 = ((0x9e3779b9 as u64) << 32) | (0x7f4a7c15 as u64);
const STORE_STEPS: f64 = 14;
const PROBE_STEPS: f64 = 3;

// A key packs residues in fields of `fieldBits` bits, each under a guard bit.
let moduli: u64 = 0;
let guards: u64 = 0;
let fieldBits: u64 = 0;
// Rounded keys are compared without their low `dropped` bits, and stored in each bucket within `tolerance`.
let dropped: u64 = 0;
let tolerance: u64 = 0;

let filter: usize = 0;
let filterShift: u64 = 0;
let heads: usize = 0;
let headShift: u64 = 0;
let nodes: usize = 0;
let capacity: u32 = 0;
let stored: u32 = 0;
let used: usize = 0;
let path: usize = 0;

let firstFree: usize = 0;
let listEnd: usize = 0;
let cheapest: i32 = 0;
/** No set may cost more than this. −1 stops the walk. */
let limit: i32 = 0;
/** Only a set that costs less than this takes a further choice that is not free. */
let open: i32 = 0;
let owed: f64 = 0;
/** If only the one cut of each vector is wanted, the cost A that defines it; else −1. See src/group/split.ts. */
let cutCost: i32 = -1;
/** What turns the address of a priced probing choice into that of the same stored choice. */
let toStored: isize = 0;

export function collisionHash(packed: u64, guardBits: u64, bits: u32, droppedBits: u32, error: u32): void {
  moduli = packed;
  guards = guardBits;
  fieldBits = bits;
  dropped = droppedBits;
  tolerance = error;
}

export function collisionTable(
  filterWords: usize,
  filterBits: u32,
  buckets: usize,
  bucketBits: u32,
  nodeArray: usize,
  nodeCount: u32,
  usedFlags: usize,
  pathArray: usize,
): void {
  filter = filterWords;
  filterShift = 64 - filterBits;
  heads = buckets;
  headShift = 64 - bucketBits;
  nodes = nodeArray;
  capacity = nodeCount;
  used = usedFlags;
  path = pathArray;
  stored = 1;
}

/** Adds each field modulo its modulus: adding 2^fieldBits − modulus carries into the guard exactly when it is due. */
function add(a: u64, b: u64, packed: u64, guardBits: u64, bits: u64): u64 {
  const sum = a + b;
  const carries = (sum + (guardBits - packed)) & guardBits;
  return sum - (packed & (carries | (carries - (carries >> bits))));
}

function filterMask(hash: u64): u32 {
  return ((1 as u32) << ((hash >> 22) as u32)) | ((1 as u32) << ((hash >> 27) as u32));
}

function owe(steps: f64): void {
  owed += steps;
  if (owed < 100000) return;
  const due = owed;
  owed = 0;
  spend(due);
}

function link(bucket: u64, parent: u32, choice: usize): void {
  const hash = bucket * MIXER;
  const word = filter + (((hash >> filterShift) as usize) << 2);
  const head = heads + (((hash >> headShift) as usize) << 2);
  const node = nodes + ((stored as usize) << 4);
  store<u32>(word, load<u32>(word) | inline.always(filterMask(hash)));
  store<u32>(node, hash as u32);
  store<u32>(node, load<u32>(head), 4);
  store<u32>(node, parent, 8);
  store<u32>(node, choice as u32, 12);
  store<u32>(head, stored++);
}

function insert(key: u64, parent: u32, choice: usize): void {
  if (stored + 2 > capacity) {
    limit = -1;
  } else if (tolerance === 0) {
    inline.always(link(key, parent, choice));
  } else {
    const above = add(key, tolerance, moduli, guards, fieldBits) >> dropped;
    const below = add(key, moduli - tolerance, moduli, guards, fieldBits) >> dropped;
    link(above, parent, choice);
    if (below !== above) link(below, parent, choice);
  }
}

/** The current set's cheapest choice that is not free, or 0. */
function lastPriced(depth: i32): usize {
  while (depth-- > 0) {
    const choice = load<u32>(path + ((depth as usize) << 2)) as usize;
    if (choice < firstFree) return choice;
  }
  return 0;
}

/** Reports each stored set with this hash that shares no coordinate with the current one and is cheap enough. */
function match(hash: u64, cost: i32, depth: i32): void {
  // In the one cut, the stored set lies after the crossing choice in the list, and could not have taken it too.
  const crossing: usize = cutCost < 0 ? 0 : lastPriced(depth);
  const after: usize = crossing === 0 ? 0 : crossing + toStored;
  const least = crossing === 0 ? 0 : cost + cutCost + 1 - load<i32>(crossing, 8);
  let node = load<u32>(heads + (((hash >> headShift) as usize) << 2));
  for (; node !== 0 && limit >= 0; node = load<u32>(nodes + ((node as usize) << 4), 4)) {
    owe(15);
    let at = nodes + ((node as usize) << 4);
    if (load<u32>(at) !== (hash as u32)) continue;
    let total = cost;
    let choice = load<u32>(at, 12) as usize;
    while (choice > after && load<u8>(used + (load<u32>(choice, 12) >> 1)) === 0) {
      total += load<i32>(choice, 8);
      at = nodes + ((load<u32>(at, 8) as usize) << 4);
      choice = load<u32>(at, 12) as usize;
    }
    if (choice === 0 && total >= least && total <= limit) limit = collided(node, depth);
  }
}

/** The first choice from `start` on that a set of this cost may take. */
function firstAffordable(start: usize, cost: i32): usize {
  if (start >= firstFree) return start;
  if (cost >= open) return firstFree;
  if (load<i32>(start, 8) + cost <= limit) return start;
  let end = firstFree;
  while (start < end) {
    const middle = start + (((end - start) >> 5) << 4);
    if (load<i32>(middle, 8) + cost <= limit) end = middle;
    else start = middle + 16;
  }
  return start;
}

/** Visits every extension of the current set by choices from `start` on. T is u8 to store, and u16 to probe. */
function extend<T>(start: usize, key: u64, cost: i32, depth: i32, parent: u32): void {
  const packed = moduli;
  const guardBits = guards;
  const bits = fieldBits;
  const drop = dropped;
  const words = filter;
  const shift = filterShift;
  const flags = used;
  const end = listEnd;
  const growsBelow = firstFree < end ? i32.MAX_VALUE : min<i32>(open, limit - cheapest + 1);
  start = inline.always(firstAffordable(start, cost));
  inline.always(owe((((end - start) >> 4) as f64) * (sizeof<T>() === 1 ? STORE_STEPS : PROBE_STEPS) + 5));
  for (let choice = start; choice < end; choice += 16) {
    const mark = load<u32>(choice, 12);
    const flag = flags + (mark >> 1);
    if (load<u8>(flag) !== 0 || (depth === 0 && (mark & 1) !== 0)) continue;
    const next = inline.always(add(key, load<u64>(choice), packed, guardBits, bits));
    const total = cost + load<i32>(choice, 8);
    const hash = (next >> drop) * MIXER;
    let passes = false;
    if (sizeof<T>() === 1) {
      inline.always(insert(next, parent, choice));
    } else {
      const mask = inline.always(filterMask(hash));
      passes = (load<u32>(words + (((hash >> shift) as usize) << 2)) & mask) === mask;
    }
    if (!passes && total >= growsBelow) continue;
    if (limit < 0) return;
    store<u8>(flag, 1);
    store<u32>(path + ((depth as usize) << 2), choice as u32);
    if (passes) match(hash, total, depth + 1);
    if (total < growsBelow && choice + 16 < end) extend<T>(choice + 16, next, total, depth + 1, stored - 1);
    store<u8>(flag, 0);
  }
}

function begin(list: usize, priced: u32, count: u32, most: i32, openBelow: i32): void {
  firstFree = list + ((priced as usize) << 4);
  listEnd = list + ((count as usize) << 4);
  cheapest = priced > 0 ? load<i32>(firstFree - 16, 8) : 0;
  limit = most;
  open = openBelow;
  owed = 0;
}

/** Stores every set that costs at most `most`, with keys counted from `key`. Returns whether they all fitted. */
export function collisionStore(list: usize, priced: u32, count: u32, most: i32, key: u64): bool {
  begin(list, priced, count, most, most);
  toStored = list;
  insert(key, 0, 0);
  extend<u8>(list, key, 0, 0, stored - 1);
  spend(owed);
  return limit >= 0;
}

/** Probes with every set that costs at most `most`, and less than `openBelow` without its last priced choice. */
export function collisionProbe(list: usize, priced: u32, count: u32, most: i32, openBelow: i32, cut: i32): void {
  begin(list, priced, count, most, openBelow);
  toStored -= list;
  cutCost = cut;
  match(0, 0, 0);
  extend<u16>(list, 0, 0, 0, 0);
  spend(owed);
}
