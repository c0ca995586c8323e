// Cuts from single rows, and from short paths of rows that cancel the continuous variables which lie furthest from
// their bounds (Marchand and Wolsey). These take in flow covers and the inequalities of lot sizing.
import { randomStream } from "../../exact/random.ts";
import type { Separator, Target } from "./cut.ts";
import type { RowSum } from "./row-sum.ts";

const LONGEST_PATH = 6;
const TIGHT_WITHIN = 1e-6;
/** A path's multipliers stay within this factor of 1. */
const WIDEST_FACTOR = 1e4;

function slackOf({ lp, values }: Target, i: number): number {
  const value = values[lp.columns.count + i];
  return Math.min(lp.max[i] - value, value - lp.min[i]);
}

/** `isBound` marks the rows that are variable bounds, which the form takes in by itself. */
export function pathCuts(sumFor: (target: Target) => RowSum, isBound: Uint8Array): Separator {
  const random = randomStream();

  /** Adds a row that cancels a continuous variable, if there is one. */
  function extend(sum: RowSum, target: Target, path: number[]): boolean {
    const { places, values, count } = sum.equation;
    const { columns, rows } = target.lp;
    let best = { room: TIGHT_WITHIN, row: -1, multiplier: 0 };
    for (let k = 0; k < count; k++) {
      const j = places[k];
      if (j >= columns.count || target.isInteger[j] || Math.abs(values[j]) < 1e-9) continue;
      const room = Math.min(sum.form.roomAt(2 * j), sum.form.roomAt(2 * j + 1)) * Math.abs(values[j]);
      if (room <= best.room) continue;
      let least = Infinity;
      for (let at = columns.starts[j]; at < columns.starts[j + 1] && columns.indices[at] < target.modelRows; at++) {
        const i = columns.indices[at];
        const multiplier = -values[j] / columns.values[at];
        const size = Math.abs(multiplier);
        if (isBound[i] || path.includes(i) || size > WIDEST_FACTOR || size * WIDEST_FACTOR < 1) continue;
        const slack = size * slackOf(target, i);
        const price = (slack > TIGHT_WITHIN ? 1e6 : 0) + rows.lengthOf(i) * (1 + random() / 2 ** 23);
        if (slack > room / 2 || price >= least) continue;
        least = price;
        best = { room, row: i, multiplier };
      }
    }
    if (best.row < 0) return false;
    sum.add(best.row, best.multiplier);
    path.push(best.row);
    return true;
  }

  return {
    separate(target) {
      const { lp, modelRows } = target;
      const sum = sumFor(target);
      for (let i = 0; i < modelRows; i++) {
        if (isBound[i]) continue;
        sum.equation.clear();
        sum.add(i, 1);
        const isTight = slackOf(target, i) <= TIGHT_WITHIN;
        const path = [i];
        do {
          const isSingle = path.length === 1 && lp.units[i] > 0;
          if (!isSingle || lp.max[i] < Infinity) sum.cut(1, false);
          if (!isSingle || lp.min[i] > -Infinity) sum.cut(-1, false);
        } while (isTight && path.length < LONGEST_PATH && extend(sum, target, path));
      }
    },
  };
}
