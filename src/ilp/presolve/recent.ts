// Rows or columns in the order of their last changes. A rule thus finds its work without a scan, and a long chain of
// reductions, each of which allows the next, takes linear time.

export interface Dated<T> {
  /** The time of its last change. */
  changed: number;
  older: T | undefined;
  newer: T | undefined;
}

export class Recent<T extends Dated<T>> {
  private newest: T | undefined;

  /** Times never fall. */
  note(item: T, time: number): void {
    const { older, newer } = item;
    item.changed = time;
    if (item === this.newest) return;
    if (older) older.newer = newer;
    if (newer) newer.older = older;
    item.older = this.newest;
    item.newer = undefined;
    if (this.newest) this.newest.newer = item;
    this.newest = item;
  }

  /** Those that have changed after this time, the oldest change first. */
  after(time: number): T[] {
    const items: T[] = [];
    for (let item = this.newest; item && item.changed > time; item = item.older) items.push(item);
    return items.reverse();
  }
}
