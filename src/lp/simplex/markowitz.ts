// Sparse Gaussian elimination of a basis, with Markowitz's choice of pivots among those that are not small for their
// column. The basis is made of columns of [A, −I]. The columns of −I go first, and cost nothing.
import { Lists } from "../sparse.ts";
import { Buckets } from "./buckets.ts";

const THRESHOLD = 0.1;
const SMALLEST_PIVOT = 1e-10;
/** The search for a pivot ends after this many rows and columns that offer one. */
const SEARCHED = 4;
/** Spare room in each row and column, for entries that fill in. */
const SPARE = 4;

/** Lines of the active submatrix. Each has room of its own in one store, and moves to the end when that is full. */
class Lines {
  readonly store = new Lists();
  readonly starts: Int32Array;
  readonly counts: Int32Array;
  readonly buckets: Buckets;
  private readonly rooms: Int32Array;

  constructor(lines: number) {
    this.starts = new Int32Array(lines);
    this.counts = new Int32Array(lines);
    this.rooms = new Int32Array(lines);
    this.buckets = new Buckets(lines);
  }

  /** Gives a line this much room, and keeps its entries. */
  place(line: number, room: number): void {
    const { store } = this;
    store.reserve(room);
    const { indices, values } = store;
    for (let k = 0, from = this.starts[line]; k < this.counts[line]; k++) {
      indices[store.size + k] = indices[from + k];
      values[store.size + k] = values[from + k];
    }
    this.starts[line] = store.size;
    this.rooms[line] = room;
    store.size += room;
  }

  push(line: number, index: number, value: number): void {
    if (this.counts[line] === this.rooms[line]) this.place(line, 2 * this.counts[line] + SPARE);
    const at = this.starts[line] + this.counts[line]++;
    this.store.indices[at] = index;
    this.store.values[at] = value;
  }

  /** Removes an entry that the line has, and gives its value. */
  take(line: number, index: number): number {
    const { indices, values } = this.store;
    let at = this.starts[line];
    while (indices[at] !== index) at++;
    const value = values[at];
    const last = this.starts[line] + --this.counts[line];
    indices[at] = indices[last];
    values[at] = values[last];
    return value;
  }
}

export class Markowitz {
  /** The pivot rows in order, and the pivot of each row. Each basic column takes the place of its pivot row. */
  readonly order: Int32Array;
  readonly pivots: Float64Array;
  /** The first pivots in order, which are those of −I. */
  slacks = 0;
  /** L as eliminations: list k holds the multiples of row lowerRows[k] that were taken from other rows. */
  readonly lower = new Lists();
  readonly lowerRows: Int32Array;
  /** U off its diagonal, by column and by row. */
  readonly upperColumns: Lists;
  readonly upperRows: Lists;
  work = 0;
  private readonly columns: Lines;
  /** Only the pattern. */
  private readonly rows: Lines;
  /** The entries of U in each pivot's row, in pivot order, by the column's old place. */
  private readonly found = new Lists();
  private readonly placed: Int32Array;
  private readonly newPlaces: Int32Array;
  private readonly multiples: Float64Array;
  private readonly marks: Uint8Array;
  private pivotRow = 0;
  private pivotColumn = 0;

  constructor(m: number) {
    this.order = new Int32Array(m);
    this.pivots = new Float64Array(m);
    this.lowerRows = new Int32Array(m);
    this.upperColumns = new Lists(m);
    this.upperRows = new Lists(m);
    this.columns = new Lines(m);
    this.rows = new Lines(m);
    this.placed = new Int32Array(m);
    this.newPlaces = new Int32Array(m);
    this.multiples = new Float64Array(m);
    this.marks = new Uint8Array(m);
  }

  /** Factorises and reorders `basic`. Columns that depend on the others give way to columns of −I. */
  factorise(matrix: Lists, basic: Int32Array, spend: (steps: number) => void): void {
    const { order, placed, newPlaces } = this;
    const m = basic.length;
    this.load(matrix, basic);
    let done = this.slacks;
    for (let spent = 0; done < m && this.choose(m - done); done++) {
      order[done] = this.pivotRow;
      placed[this.pivotRow] = basic[this.pivotColumn];
      newPlaces[this.pivotColumn] = this.pivotRow;
      this.eliminate(this.pivotRow, this.pivotColumn);
      if (this.work < spent + 1e5) continue;
      spend(this.work - spent);
      spent = this.work;
    }
    for (let i = 0; i < m; i++) basic[i] = placed[i] < 0 ? matrix.count + i : placed[i];
    if (done < m) this.factorise(matrix, basic, spend);
    else this.arrange(matrix, basic);
  }

  private load(matrix: Lists, basic: Int32Array): void {
    const { columns, rows, placed, order } = this;
    const { starts, indices, values, count: n } = matrix;
    const m = basic.length;
    for (const lines of [columns, rows]) {
      lines.store.size = 0;
      lines.counts.fill(0);
      lines.buckets.first.fill(-1);
    }
    this.lower.truncate(0);
    this.found.truncate(0);
    placed.fill(-1);
    this.slacks = 0;
    for (let c = 0; c < m; c++) {
      if (basic[c] < n) continue;
      placed[basic[c] - n] = basic[c];
      this.pivots[basic[c] - n] = -1;
      order[this.slacks++] = basic[c] - n;
    }
    const lengths = this.newPlaces.fill(0);
    for (let c = 0; c < m; c++) {
      const j = basic[c];
      if (j >= n) continue;
      columns.place(c, starts[j + 1] - starts[j] + SPARE);
      for (let at = starts[j]; at < starts[j + 1]; at++) {
        if (placed[indices[at]] >= 0) continue;
        columns.push(c, indices[at], values[at]);
        lengths[indices[at]]++;
      }
      columns.buckets.add(c, columns.counts[c]);
    }
    for (let i = 0; i < m; i++) {
      if (placed[i] >= 0) continue;
      rows.place(i, lengths[i] + SPARE);
      rows.buckets.add(i, lengths[i]);
    }
    for (let c = 0; c < m; c++) {
      for (let k = 0; k < columns.counts[c]; k++) rows.push(columns.store.indices[columns.starts[c] + k], c, 0);
    }
    this.work = 40 * m + 12 * columns.store.size;
  }

  /** The least size of a pivot in this column. */
  private acceptable(c: number): number {
    const { store, starts, counts } = this.columns;
    let most = 0;
    for (let at = starts[c], end = at + counts[c]; at < end; at++) most = Math.max(most, Math.abs(store.values[at]));
    this.work += 2 * counts[c];
    return Math.max(SMALLEST_PIVOT, THRESHOLD * most);
  }

  /** Finds a pivot with few other entries in its row and column. False if what is left is singular. */
  private choose(left: number): boolean {
    const { columns, rows } = this;
    const { indices, values } = columns.store;
    let best = Infinity;
    let searched = 0;
    for (let count = 1; count <= left; count++) {
      const enough = (count - 1) * (count - 1);
      for (let c = columns.buckets.first[count]; c >= 0; c = columns.buckets.next[c]) {
        const least = this.acceptable(c);
        for (let at = columns.starts[c], end = at + count; at < end; at++) {
          const merit = (count - 1) * (rows.counts[indices[at]] - 1);
          if (merit >= best || !(Math.abs(values[at]) >= least)) continue;
          best = merit;
          this.pivotRow = indices[at];
          this.pivotColumn = c;
        }
        if (best <= enough || (best < Infinity && ++searched >= SEARCHED)) return true;
      }
      for (let i = rows.buckets.first[count]; i >= 0; i = rows.buckets.next[i]) {
        for (let k = 0; k < count; k++) {
          const c = rows.store.indices[rows.starts[i] + k];
          const merit = (count - 1) * (columns.counts[c] - 1);
          if (merit >= best) continue;
          let at = columns.starts[c];
          while (indices[at] !== i) at++;
          // A pivot that is alone in its row changes no other entry, so it may be smaller.
          if (!(Math.abs(values[at]) >= Math.max(SMALLEST_PIVOT, this.acceptable(c) * (count === 1 ? 1e-3 : 1))))
            continue;
          best = merit;
          this.pivotRow = i;
          this.pivotColumn = c;
        }
        if (best <= enough || (best < Infinity && ++searched >= SEARCHED)) return true;
      }
    }
    return best < Infinity;
  }

  private eliminate(r: number, c: number): void {
    const { columns, rows, lower, found, multiples, marks } = this;
    const pivot = columns.take(c, r);
    this.pivots[r] = pivot;
    rows.take(r, c);
    columns.buckets.remove(c);
    rows.buckets.remove(r);
    const from = lower.size;
    for (let at = columns.starts[c], end = at + columns.counts[c]; at < end; at++) {
      const i = columns.store.indices[at];
      multiples[i] = columns.store.values[at] / pivot;
      marks[i] = 1;
      lower.push(i, multiples[i]);
      rows.take(i, c);
    }
    for (let k = 0; k < rows.counts[r]; k++) {
      const other = rows.store.indices[rows.starts[r] + k];
      const value = columns.take(other, r);
      found.push(other, value);
      if (lower.size > from) this.subtract(other, value, from);
      columns.buckets.remove(other);
      columns.buckets.add(other, columns.counts[other]);
    }
    found.close();
    for (let at = from; at < lower.size; at++) {
      const i = lower.indices[at];
      marks[i] = 0;
      rows.buckets.remove(i);
      rows.buckets.add(i, rows.counts[i]);
    }
    this.work += 60 + 25 * (rows.counts[r] + lower.size - from);
    if (lower.size === from) return;
    this.lowerRows[lower.count] = r;
    lower.close();
  }

  /** Takes `value` times the multiples from column c. They are the entries of L from `from` on, and are marked. */
  private subtract(c: number, value: number, from: number): void {
    const { columns, rows, lower, multiples, marks } = this;
    const { indices, values } = columns.store;
    for (let at = columns.starts[c], end = at + columns.counts[c]; at < end; at++) {
      const i = indices[at];
      if (marks[i] === 0) continue;
      values[at] -= value * multiples[i];
      marks[i] = 2;
    }
    for (let at = from; at < lower.size; at++) {
      const i = lower.indices[at];
      if (marks[i] === 1) {
        columns.push(c, i, -value * multiples[i]);
        rows.push(i, c, 0);
      }
      marks[i] = 1;
    }
    this.work += 5 * columns.counts[c];
  }

  /** Puts U together from the rows that elimination found and the entries in the rows of −I. */
  private arrange(matrix: Lists, basic: Int32Array): void {
    const { found, order, newPlaces, upperColumns, upperRows, slacks } = this;
    const { starts, indices, values, count: n } = matrix;
    const m = basic.length;
    for (let at = 0; at < found.size; at++) found.indices[at] = newPlaces[found.indices[at]];
    const inner = found.transposed(m, upperRows);
    upperColumns.truncate(0);
    for (let p = 0; p < m; p++) {
      const j = basic[p];
      if (j < n) {
        for (let at = inner.starts[p]; at < inner.starts[p + 1]; at++) {
          if (Math.abs(inner.values[at]) > 1e-15)
            upperColumns.push(order[slacks + inner.indices[at]], inner.values[at]);
        }
        for (let at = starts[j]; at < starts[j + 1]; at++) {
          if (basic[indices[at]] >= n) upperColumns.push(indices[at], values[at]);
        }
      }
      upperColumns.close();
    }
    upperColumns.transposed(m, upperRows);
    this.work += 15 * upperColumns.size;
  }
}
