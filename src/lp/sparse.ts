// Sparse vectors of doubles: many packed one after another, or one spread out for adding to.

/** List k has the entries from starts[k] up to starts[k + 1]. The arrays are replaced as they grow. */
export class Lists {
  count = 0;
  /** The number of entries, with those of the list that is being written. */
  size = 0;
  starts: Int32Array;
  indices: Int32Array;
  values: Float64Array;

  constructor(lists = 8, entries = 8) {
    this.starts = new Int32Array(lists + 2);
    this.indices = new Int32Array(entries);
    this.values = new Float64Array(entries);
  }

  /** Makes room for this many more entries. */
  reserve(entries: number): void {
    if (this.size + entries <= this.indices.length) return;
    const { indices, values } = this;
    this.indices = new Int32Array(2 * this.size + entries + 8);
    this.values = new Float64Array(this.indices.length);
    this.indices.set(indices);
    this.values.set(values);
  }

  push(index: number, value: number): void {
    if (this.size === this.indices.length) this.reserve(1);
    this.indices[this.size] = index;
    this.values[this.size++] = value;
  }

  /** Ends the list that is being written. */
  close(): void {
    if (this.count + 2 > this.starts.length) {
      const { starts } = this;
      this.starts = new Int32Array(2 * starts.length);
      this.starts.set(starts);
    }
    this.starts[++this.count] = this.size;
  }

  /** Adds list k of another set. */
  append({ starts, indices, values }: Lists, k: number): void {
    for (let at = starts[k]; at < starts[k + 1]; at++) this.push(indices[at], values[at]);
    this.close();
  }

  /** Keeps the first `count` lists. */
  truncate(count: number): void {
    this.count = count;
    this.size = this.starts[count];
  }

  lengthOf(k: number): number {
    return this.starts[k + 1] - this.starts[k];
  }

  dot(k: number, dense: Float64Array): number {
    const { indices, values } = this;
    let sum = 0;
    for (let at = this.starts[k], end = this.starts[k + 1]; at < end; at++) sum += values[at] * dense[indices[at]];
    return sum;
  }

  /** dense += factor · list k. */
  addTo(dense: Float64Array, k: number, factor: number): void {
    const { indices, values } = this;
    for (let at = this.starts[k], end = this.starts[k + 1]; at < end; at++) dense[indices[at]] += factor * values[at];
  }

  /** The lists by index, for indices below `width`. */
  transposed(width: number, into = new Lists(width, this.size)): Lists {
    into.size = 0;
    into.reserve(this.size);
    const { starts, indices, values } = this;
    const ends = into.starts.fill(0);
    for (let at = 0; at < this.size; at++) ends[indices[at]]++;
    for (let j = 1; j <= width; j++) ends[j] += ends[j - 1];
    for (let k = this.count - 1; k >= 0; k--) {
      for (let at = starts[k + 1] - 1; at >= starts[k]; at--) {
        const to = --ends[indices[at]];
        into.indices[to] = k;
        into.values[to] = values[at];
      }
    }
    into.truncate(width);
    return into;
  }
}

/** A vector in full, with the places where it is not zero. */
export class Spread {
  count = 0;
  readonly places: Int32Array;
  readonly values: Float64Array;

  constructor(length: number) {
    this.places = new Int32Array(length);
    this.values = new Float64Array(length);
  }

  clear(): void {
    const { places, values, count } = this;
    if (count > 16 + values.length / 8) values.fill(0);
    else for (let k = 0; k < count; k++) values[places[k]] = 0;
    this.count = 0;
  }

  /** Lists the places afresh, and drops the entries up to this size. */
  gather(negligible: number): void {
    const { places, values } = this;
    let count = 0;
    for (let i = 0; i < values.length; i++) {
      const value = values[i];
      if (value === 0) continue;
      if (Math.abs(value) > negligible) places[count++] = i;
      else values[i] = 0;
    }
    this.count = count;
  }
}
