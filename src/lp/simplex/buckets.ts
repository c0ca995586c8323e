// Items sorted into buckets by a small count, as linked lists, so that an item moves in constant time.

export class Buckets {
  /** The first item with each count, and the one after each item; −1 ends a list. */
  readonly first: Int32Array;
  readonly next: Int32Array;
  /** The item before, or for the first of a bucket −1 − its count. */
  private readonly previous: Int32Array;

  constructor(items: number) {
    this.first = new Int32Array(items + 2);
    this.next = new Int32Array(items);
    this.previous = new Int32Array(items);
  }

  add(item: number, count: number): void {
    const head = this.first[count];
    this.next[item] = head;
    this.previous[item] = -1 - count;
    if (head >= 0) this.previous[head] = item;
    this.first[count] = item;
  }

  remove(item: number): void {
    const before = this.previous[item];
    const after = this.next[item];
    if (before >= 0) this.next[before] = after;
    else this.first[-1 - before] = after;
    if (after >= 0) this.previous[after] = before;
  }
}
