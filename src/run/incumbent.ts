/** The state of a minimisation with whole values, which all methods share: the best witness, and a proved bound. */
export class Incumbent<Witness> {
  best: { readonly value: bigint; readonly witness: Witness } | undefined;
  /** No witness has a smaller value. */
  lower: bigint;

  constructor(lower: bigint) {
    this.lower = lower;
  }

  get proved(): boolean {
    return this.best !== undefined && this.lower >= this.best.value;
  }

  /** Whether a witness of this value would be an improvement. */
  wants(value: bigint): boolean {
    return this.best === undefined || value < this.best.value;
  }

  offer(value: bigint, witness: Witness): void {
    if (this.wants(value)) this.best = { value, witness };
  }

  /** Records that no witness better than the best one has a value below this. */
  raise(value: bigint): void {
    const bound = this.best && this.best.value < value ? this.best.value : value;
    if (bound > this.lower) this.lower = bound;
  }

  /** Records that the best witness is optimal. */
  close(): void {
    if (this.best) this.lower = this.best.value;
  }
}
