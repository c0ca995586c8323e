// Gomory's mixed-integer cuts: the rounding of the tableau's rows whose basic variable should be whole and is not.
import type { Run } from "../../run/run.ts";
import type { Separator, Target } from "./cut.ts";
import type { RowSum } from "./row-sum.ts";

const MOST_ROWS = 200;
/** A round ends after this many rows in a row that give no cut, or this much work for each entry of the relaxation. */
const [MOST_MISSES, STEPS_FOR_EACH_ENTRY] = [12, 1000];
const LEAST_FRACTION = 0.005;

export function gomoryCuts(sumFor: (target: Target) => RowSum, run: Run): Separator {
  return {
    separate(target) {
      const { basis, values, isInteger } = target;
      const sum = sumFor(target);
      const rows: { place: number; score: number }[] = [];
      basis.basic.forEach((j, place) => {
        const part = values[j] - Math.floor(values[j]);
        if (j >= basis.n || !isInteger[j] || Math.min(part, 1 - part) < LEAST_FRACTION) return;
        rows.push({ place, score: (part * (1 - part)) / basis.weights[place] });
      });
      const end = run.steps + STEPS_FOR_EACH_ENTRY * (target.lp.rows.size + 2000);
      let misses = 0;
      for (const { place } of rows.sort((a, b) => b.score - a.score).slice(0, MOST_ROWS)) {
        basis.computeInverseRow(place);
        const { places, values: multipliers, count } = basis.inverseRow;
        sum.equation.clear();
        for (let k = 0; k < count; k++) sum.add(places[k], multipliers[places[k]]);
        misses = sum.cut(1, true) ? 0 : misses + 1;
        if (misses >= MOST_MISSES || run.steps > end) return;
      }
    },
  };
}
