// What a change to one variable's bounds implies for the others, a row at a time: no term can use more than the room
// that the other terms leave at their best. A row takes part only if all its sums are exact in doubles.

import type { RoughProgram } from "../../lp/dense/rough-simplex.ts";
import { rowsOfEach } from "../../lp/dense/sparse-rows.ts";
import type { Run } from "../../run/run.ts";

/** Two rows can push a pair of wide variables towards each other a unit at a time, so the visits are capped. */
const VISITS_FOR_EACH_ROW = 4;

/** Must set the program's bounds on variable j. */
export type Narrow = (j: number, low: number, high: number) => void;

export class Implications {
  private readonly program: RoughProgram;
  private readonly rowsOf: number[][];
  private readonly isWaiting: Uint8Array;
  private readonly run: Run;

  /** The program's bounds are at their widest. Row i is one of integers times scales[i]. */
  constructor(program: RoughProgram, scales: readonly number[], run: Run) {
    const { n, m, rows, lower, upper } = program;
    const reach = (k: number): number => Math.max(-lower[k], upper[k]);
    const isExact = scales.map((scale, i) => {
      let size = reach(n + i);
      for (let at = rows.starts[i]; at < rows.starts[i + 1]; at++) {
        size += Math.abs(rows.entries[at]) * reach(rows.columns[at]);
      }
      return size / scale < 2 ** 51;
    });
    this.program = program;
    this.rowsOf = rowsOfEach(rows, n).map((list) => list.filter((i) => isExact[i]));
    this.isWaiting = new Uint8Array(m);
    this.run = run;
  }

  /** Follows the changes to these variables through. Returns false if they leave a row with no point. */
  follow(variables: readonly number[], narrow: Narrow): boolean {
    const { isWaiting, rowsOf } = this;
    const waiting: number[] = [];
    const wake = (j: number): void => {
      for (const i of rowsOf[j]) {
        if (!isWaiting[i]) waiting.push(i);
        isWaiting[i] = 1;
      }
    };
    for (const j of variables) wake(j);
    const narrowAndWake: Narrow = (j, low, high) => {
      narrow(j, low, high);
      wake(j);
    };
    let holds = true;
    for (let k = 0; k < waiting.length; k++) {
      if (holds && k < VISITS_FOR_EACH_ROW * isWaiting.length) holds = this.visit(waiting[k], narrowAndWake);
      isWaiting[waiting[k]] = 0;
    }
    return holds;
  }

  private visit(i: number, narrow: Narrow): boolean {
    const { n, rows, lower, upper } = this.program;
    const { columns, entries } = rows;
    const [start, end] = [rows.starts[i], rows.starts[i + 1]];
    // How far the row can rise above its least value, and fall below its greatest.
    let rise = upper[n + i];
    let fall = -lower[n + i];
    let widest = 0;
    for (let at = start; at < end; at++) {
      const low = entries[at] * lower[columns[at]];
      const high = entries[at] * upper[columns[at]];
      rise -= Math.min(low, high);
      fall += Math.max(low, high);
      widest = Math.max(widest, Math.abs(high - low));
    }
    this.run.steps += 20 + 4 * (end - start);
    if (rise < 0 || fall < 0) return false;
    if (widest <= Math.min(rise, fall)) return true;
    for (let at = start; at < end; at++) {
      const [j, entry] = [columns[at], entries[at]];
      const high = Math.min(upper[j], lower[j] + Math.floor((entry > 0 ? rise : fall) / Math.abs(entry)));
      const low = Math.max(lower[j], upper[j] - Math.floor((entry > 0 ? fall : rise) / Math.abs(entry)));
      if (low > high) return false;
      if (low > lower[j] || high < upper[j]) narrow(j, low, high);
    }
    return true;
  }
}
