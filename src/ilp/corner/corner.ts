// Problem (6): the program as seen from an optimal basis of its relaxation. With y the distances of the nonbasic
// quantities from their bounds, it is  min w · y,  w ≥ 0,  G y ≡ g,  counters · y ≤ room,  0 ≤ y ≤ u.
// The paper prints w with the opposite sign, and lets y be negative.
import { abs, floorDiv, min, mod, productSteps } from "../../exact/integer.ts";
import { quotientOfSplit } from "../../group/find.ts";
import { isFixed, proximity } from "../../lp/program.ts";
import type { Tableau } from "../../lp/tableau.ts";
import {
  content,
  dot,
  entryBits,
  entryBytes,
  isZero,
  matrixOf,
  negated,
  type Row,
  range,
  transpose,
  zeros,
} from "../../matrix/basics.ts";
import type { Quotient } from "../../matrix/quotient.ts";
import type { Run } from "../../run/run.ts";
import type { Standard } from "./standard.ts";

export interface Corner {
  readonly weights: Row;
  readonly most: Row;
  readonly quotient: Quotient;
  readonly goal: Row;
  /** Each bound on a basic quantity, as uses · y ≤ room. */
  readonly counters: readonly { readonly uses: Row; readonly room: bigint }[];
  /** The quantities z of the standard form at y. */
  readonly quantities: (y: Row) => bigint[];
}

/** The tableau is at an optimum of the standard form. */
export function cornerOf({ program, congruences }: Standard, tableau: Tableau, run: Run): Corner {
  const { lower, upper } = program;
  const { basic, nonbasic, resting, entries, values, scale } = tableau;
  const n = program.cost.length;
  const columns = range(nonbasic.length).filter((j) => !isFixed(program, nonbasic[j]));
  const signs = columns.map((j) => (resting[j] === lower[nonbasic[j]] ? 1n : -1n));
  const along = (row: Row): bigint[] => columns.map((j, c) => (signs[c] > 0n ? row[j] : -row[j]));
  const bits = entryBits(entries);
  const rowSteps = 3 * columns.length * productSteps(bits);
  run.need(entryBytes(4 * columns.length * (1 + basic.length), bits));
  const sideRows = matrixOf(basic.length, columns.length, run, (i) => along(entries[i]));

  // The group is on (1, y), so that the image of its first coordinate gives the goal.
  const width = 1 + columns.length;
  const restated = congruences.rows.map((row) => {
    run.spend(rowSteps);
    const onNonbasic = nonbasic.map((k) => row[1 + k] ?? 0n);
    return [row[0] + dot(onNonbasic, resting), ...along(onNonbasic), ...basic.map((k) => row[1 + k] ?? 0n)];
  });
  const side = [values, ...transpose(sideRows, run, columns.length)];
  const split = { columns: range(width), otherColumns: basic.map((_, i) => width + i), side, delta: scale };
  const { rows, moduli, order } = quotientOfSplit(split, { rows: restated, moduli: congruences.moduli }, run);

  const counters = basic.flatMap((k, i) => {
    const [low, high] = [lower[k], upper[k]];
    run.spend(rowSteps);
    const common = content(sideRows[i], run) || 1n;
    const uses = common === 1n ? sideRows[i] : sideRows[i].map((x) => x / common);
    return [
      ...(low === null ? [] : [{ uses: negated(uses), room: floorDiv(values[i] - low * scale, common) }]),
      ...(high === null ? [] : [{ uses, room: floorDiv(high * scale - values[i], common) }]),
    ].filter(() => !isZero(uses));
  });
  const box = proximity(program, run) * (congruences.moduli[0] ?? 1n);
  const most = columns.map((j, c) => {
    const [low, high] = [lower[nonbasic[j]], upper[nonbasic[j]]];
    run.spend(100 + 5 * counters.length);
    // Going once round the group changes nothing, so it is pointless unless it makes room on some counter.
    const useful = counters.some(({ uses }) => uses[c] < 0n) ? box : min(box, (moduli[0] ?? 1n) - 1n);
    return low === null || high === null ? useful : min(useful, high - low);
  });
  return {
    weights: columns.map((j) => abs(tableau.reduced[j])),
    most,
    quotient: { rows: rows.map((row) => row.slice(1)), moduli, order },
    goal: rows.map((row, i) => mod(-row[0], moduli[i])),
    counters,
    quantities(y) {
      const z = zeros(lower.length);
      for (const [j, k] of nonbasic.entries()) z[k] = resting[j];
      for (const [c, j] of columns.entries()) z[nonbasic[j]] += signs[c] * y[c];
      for (const [i, k] of basic.entries()) z[k] = (values[i] + dot(sideRows[i], y)) / scale;
      return z.slice(0, n);
    },
  };
}
