// The stored sets whose hash lies in one range. The top bits of a hash number a word of a Bloom filter, which turns
// most probes away from within the cache, and one more bit numbers a bucket. The range is a block of these words.

/** A set of choices: its parent's set, and the choice at `place` in the stored list. */
@unmanaged
export class Node {
  /** The low half of the hash, and the next node in its bucket. A node that is only a parent is in no bucket. */
  tag: u32;
  next: u32;
  parent: u32;
  place: i32;
}

/** The number of no node, and the place of no choice. */
export const NO_NODE: u32 = 0;
export const NO_PLACE: i32 = -1;

@unmanaged
export class Table {
  /** hash >> wordShift numbers a word among those of all ranges. */
  wordShift: u64;
  firstWord: u64;
  words: u64;
  /** The part of all hashes that lies in the range. */
  share: f64;
  filter: usize;
  /** The first node of each bucket. */
  heads: usize;
  nodes: usize;
  capacity: u32;
  count: u32;
}

export const table = changetype<Table>(memory.data(offsetof<Table>(), 8));

/** `filter` has `words` words and `heads` twice as many, all zero. The ranges have 2^wordBits words together. */
export function collisionTable(
  filter: usize,
  heads: usize,
  nodes: usize,
  capacity: u32,
  wordBits: u32,
  firstWord: f64,
  words: u32,
): void {
  table.wordShift = 64 - wordBits;
  table.firstWord = firstWord as u64;
  table.words = words;
  table.share = (words as f64) / (((1 as u64) << wordBits) as f64);
  table.filter = filter;
  table.heads = heads;
  table.nodes = nodes;
  table.capacity = capacity;
  table.count = NO_NODE + 1;
}

export function nodeAt(index: u32): Node {
  return changetype<Node>(table.nodes + (index as usize) * offsetof<Node>());
}

/** The hash is in the range exactly when this is below the number of words, since the difference has no sign. */
export function wordOf(hash: u64, wordShift: u64, firstWord: u64): u64 {
  return (hash >> wordShift) - firstWord;
}

export function inRange(hash: u64): bool {
  return wordOf(hash, table.wordShift, table.firstWord) < table.words;
}

/** The two bits that a hash sets in its word. */
export function maskOf(hash: u64): u32 {
  return ((1 as u32) << ((hash >> 22) as u32)) | ((1 as u32) << ((hash >> 27) as u32));
}

function headAddress(hash: u64): usize {
  return table.heads + (((hash >> (table.wordShift - 1)) - 2 * table.firstWord) as usize) * sizeof<u32>();
}

/** The first node in the bucket of a hash in the range. */
export function headOf(hash: u64): u32 {
  return load<u32>(headAddress(hash));
}

/** The caller has made sure of the room. */
export function append(parent: u32, place: i32): u32 {
  const node = nodeAt(table.count);
  node.parent = parent;
  node.place = place;
  return table.count++;
}

/** Files a node under a hash in the range. */
export function file(index: u32, hash: u64): void {
  const word = table.filter + (wordOf(hash, table.wordShift, table.firstWord) as usize) * sizeof<u32>();
  const head = headAddress(hash);
  const node = nodeAt(index);
  store<u32>(word, load<u32>(word) | maskOf(hash));
  node.tag = hash as u32;
  node.next = load<u32>(head);
  store<u32>(head, index);
}
