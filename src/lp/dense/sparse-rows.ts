// The nonzero entries of a program's rows, as doubles.
import { exactly } from "../../exact/machine.ts";
import type { Rows } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";

export interface SparseRows {
  /** Row i has the entries from starts[i] up to starts[i + 1]. */
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  readonly entries: Float64Array;
}

/** Each row times its own power of two. The entries fit doubles. */
export function sparseRows(rows: Rows, scales: readonly number[], run: Run): SparseRows {
  const starts = [0];
  const columns: number[] = [];
  const entries: number[] = [];
  rows.forEach((row, i) => {
    for (let j = 0; j < row.length; j++) {
      if (row[j] === 0n) continue;
      columns.push(j);
      entries.push(exactly(row[j]) * scales[i]);
    }
    starts.push(columns.length);
    run.spend(50 * row.length);
  });
  return { starts: Int32Array.from(starts), columns: Int32Array.from(columns), entries: Float64Array.from(entries) };
}
