// Sets of small numbers, 32 to a word. Sets that meet in one call have the same length.

export type Bits = number[];

export const noBits = (capacity: number): Bits => new Array<number>((capacity + 31) >> 5).fill(0);
export const has = (set: Bits, k: number): boolean => (set[k >> 5] & (1 << (k & 31))) !== 0;
export const intersection = (a: Bits, b: Bits): Bits => a.map((word, i) => word & b[i]);

export function add(set: Bits, k: number): void {
  set[k >> 5] |= 1 << (k & 31);
}

export function sizeOfWord(word: number): number {
  const pairs = word - ((word >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

export function sizeOf(set: Bits): number {
  let size = 0;
  for (let i = 0; i < set.length; i++) size += sizeOfWord(set[i]);
  return size;
}

/** The size of the intersection with the set that starts at this place in `words`. */
export function countShared(set: Bits, words: Int32Array, start: number): number {
  let size = 0;
  for (let i = 0; i < set.length; i++) size += sizeOfWord(set[i] & words[start + i]);
  return size;
}

export function isSubset(part: Bits, whole: Bits): boolean {
  for (let i = 0; i < part.length; i++) if ((part[i] & ~whole[i]) !== 0) return false;
  return true;
}

/** The members, rising. */
export function membersOf(set: Bits): number[] {
  const members: number[] = [];
  for (let i = 0; i < set.length; i++) {
    for (let word = set[i]; word !== 0; word &= word - 1) members.push(32 * i + 31 - Math.clz32(word & -word));
  }
  return members;
}

/** The least member of a set that has one. */
export function firstOf(set: Bits): number {
  const i = set.findIndex((word) => word !== 0);
  return 32 * i + 31 - Math.clz32(set[i] & -set[i]);
}
