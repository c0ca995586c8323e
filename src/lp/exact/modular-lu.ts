// Sparse Gaussian elimination modulo a prime below 2²³, where a product and a sum of residues are exact in doubles.
import type { Run } from "../../run/run.ts";
import { Buckets } from "../simplex/buckets.ts";
import { Lists } from "../sparse.ts";

/** A map's entry and its twin in the pattern by columns. */
const ENTRY_BYTES = 120;

/** x mod p, for |x| below 2⁵². The rounded quotient is off by less than 1/p, so its floor is right. */
const residue = (x: number, p: number): number => x - Math.floor(x / p) * p;

function inverse(a: number, p: number): number {
  let [u, v, x, y] = [a, p, 1, 0];
  while (v !== 0) {
    const quotient = Math.floor(u / v);
    [u, v, x, y] = [v, u - quotient * v, y, x - quotient * y];
  }
  return residue(x, p);
}

export class ModularLu {
  /** The row and the column of each pivot. There are fewer than rows if the matrix is singular modulo the prime. */
  readonly pivotRows: number[] = [];
  readonly pivotColumns: number[] = [];
  readonly prime: number;
  private readonly inverses: number[] = [];
  /** For each pivot, the multiples of its row that were taken from others, and the rest of its row. */
  private readonly lower = new Lists();
  private readonly upper = new Lists();

  /** Each row of the square matrix maps columns to residues that are not 0. The rows are used up. */
  constructor(rows: Map<number, number>[], prime: number, run: Run) {
    this.prime = prime;
    const size = rows.length;
    const columns = rows.map(() => new Set<number>());
    const [byRow, byColumn] = [new Buckets(size), new Buckets(size)];
    byRow.first.fill(-1);
    byColumn.first.fill(-1);
    rows.forEach((row, i) => {
      for (const c of row.keys()) columns[c].add(i);
      byRow.add(i, row.size);
      run.spend(200 + 100 * row.size);
    });
    for (let c = 0; c < size; c++) byColumn.add(c, columns[c].size);
    for (let count = 1, filled = 0; count <= size; count++) {
      // The shortest line, and the shortest of the lines that cross it.
      let [r, c] = [byRow.first[count], byColumn.first[count]];
      if (c >= 0) r = shortest(columns[c], rows);
      else if (r >= 0) c = shortest(rows[r].keys(), columns);
      else continue;
      byRow.remove(r);
      byColumn.remove(c);
      filled += this.eliminate(rows, columns, r, c, run);
      run.need(ENTRY_BYTES * filled);
      for (const i of columns[c]) {
        byRow.remove(i);
        byRow.add(i, rows[i].size);
      }
      for (const j of rows[r].keys()) {
        byColumn.remove(j);
        byColumn.add(j, columns[j].size);
      }
      count = 0;
    }
  }

  /** The work of one solve. */
  get steps(): number {
    return 8 * (this.lower.size + this.upper.size) + 20 * this.inverses.length;
  }

  /** Gives the number of entries that fill in. */
  private eliminate(rows: Map<number, number>[], columns: Set<number>[], r: number, c: number, run: Run): number {
    const { prime, lower, upper } = this;
    const scale = inverse(rows[r].get(c) as number, prime);
    this.pivotRows.push(r);
    this.pivotColumns.push(c);
    this.inverses.push(scale);
    rows[r].delete(c);
    columns[c].delete(r);
    const from = upper.size;
    for (const [j, value] of rows[r]) {
      upper.push(j, value);
      columns[j].delete(r);
    }
    let filled = 0;
    for (const i of columns[c]) {
      const row = rows[i];
      const multiple = residue((row.get(c) as number) * scale, prime);
      row.delete(c);
      lower.push(i, multiple);
      for (let at = from; at < upper.size; at++) {
        const j = upper.indices[at];
        const old = row.get(j);
        const value = residue((old ?? 0) - multiple * upper.values[at], prime);
        if (value === 0) {
          row.delete(j);
          columns[j].delete(i);
          continue;
        }
        row.set(j, value);
        if (old !== undefined) continue;
        columns[j].add(i);
        filled++;
      }
      run.spend(100 + 60 * (upper.size - from));
    }
    lower.close();
    upper.close();
    return filled;
  }

  /** The x with matrix · x = side. It uses up `side`. */
  solve(side: Float64Array, x: Float64Array): void {
    const { pivotRows, pivotColumns, inverses, lower, upper, prime } = this;
    for (let k = 0; k < inverses.length; k++) this.spread(lower, k, side[pivotRows[k]], side);
    for (let k = inverses.length - 1; k >= 0; k--) {
      x[pivotColumns[k]] = residue(this.less(side[pivotRows[k]], upper, k, x) * inverses[k], prime);
    }
  }

  /** The y with y · matrix = side. It uses up `side`. */
  solveLeft(side: Float64Array, y: Float64Array): void {
    const { pivotRows, pivotColumns, inverses, lower, upper, prime } = this;
    for (let k = 0; k < inverses.length; k++) {
      y[pivotRows[k]] = residue(side[pivotColumns[k]] * inverses[k], prime);
      this.spread(upper, k, y[pivotRows[k]], side);
    }
    for (let k = inverses.length - 1; k >= 0; k--) y[pivotRows[k]] = this.less(y[pivotRows[k]], lower, k, y);
  }

  /** dense −= factor · list k. */
  private spread({ starts, indices, values }: Lists, k: number, factor: number, dense: Float64Array): void {
    if (factor === 0) return;
    for (let at = starts[k]; at < starts[k + 1]; at++) {
      dense[indices[at]] = residue(dense[indices[at]] - factor * values[at], this.prime);
    }
  }

  /** value − list k · dense. */
  private less(value: number, { starts, indices, values }: Lists, k: number, dense: Float64Array): number {
    let rest = value;
    for (let at = starts[k]; at < starts[k + 1]; at++)
      rest = residue(rest - values[at] * dense[indices[at]], this.prime);
    return rest;
  }
}

function shortest(among: Iterable<number>, lines: readonly { readonly size: number }[]): number {
  let best = -1;
  for (const k of among) if (best < 0 || lines[k].size < lines[best].size) best = k;
  return best;
}
