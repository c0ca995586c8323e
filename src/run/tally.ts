import type { Run } from "./run.ts";

export const DEFAULT_LIST_LIMIT = 100_000;

/** A full count of vectors, with a list of the first few. */
export class Tally {
  count = 0n;
  items: bigint[][] = [];
  readonly limit: number;
  private readonly run: Run;

  constructor(limit: number | undefined, run: Run) {
    this.limit = limit ?? DEFAULT_LIST_LIMIT;
    this.run = run;
  }

  get isFull(): boolean {
    return this.items.length >= this.limit;
  }

  /** The result field that marks a capped list. */
  get truncation(): { truncated?: true } {
    return this.count > this.items.length ? { truncated: true } : {};
  }

  /** Lists a vector that has been counted already. */
  list(item: bigint[]): void {
    this.run.need((this.items.length + 1) * (64 + 64 * item.length));
    this.run.spend(50 * item.length);
    this.items.push(item);
  }

  /** Counts one vector, and makes it only if the list has room. */
  add(make: () => bigint[]): void {
    if (!this.isFull) this.list(make());
    this.count++;
  }

  /** The list in lexicographic order. */
  sorted(): bigint[][] {
    return this.items.sort((a, b) => {
      let i = 0;
      while (i < a.length - 1 && a[i] === b[i]) i++;
      this.run.spend(60 + 10 * i);
      return a[i] < b[i] ? -1 : 1;
    });
  }

  clear(): void {
    this.count = 0n;
    this.items = [];
  }
}
