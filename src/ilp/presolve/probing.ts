// Probing (Savelsbergh, 1994): try both values of each variable that has two, and propagate. A value that fails is ruled
// out, a bound that both imply holds, and a variable that follows it both ways is tied to it by an equation, which
// substitution then takes out. The propagation is that of branching, whose bounds on integers are proved.
import { roughModelOf } from "../../lp/rough-model.ts";
import { Domain } from "../branch/domain/domain.ts";
import { Probing } from "../branch/domain/probing.ts";
import { type Draft, isBinary, Verdict } from "./draft.ts";
import type { Rule } from "./rule.ts";

/** Probing gives up after this many steps for each nonzero without a success. */
const PATIENCE = 300;

/** The [x, y, sign] for which y − sign · x is constant, where both have two values. */
function tiesOf(probing: Probing, draft: Draft): [number, number, bigint][] {
  const ties: [number, number, bigint][] = [];
  const tied = new Set<number>();
  const probed = new Set(probing.probed);
  for (const high of probed) {
    const x = high >> 1;
    if (high % 2 === 1 || !probed.has(high + 1) || tied.has(x) || !probing.isBinary(x)) continue;
    const [ifHigh, ifLow] = [probing.of(high).ends, new Set(probing.of(high + 1).ends)];
    draft.spend(ifHigh.length + ifLow.size);
    for (const end of ifHigh) {
      const y = end >> 1;
      // The draft's bounds are those before probing. A variable that had more values may have moved only part of the way.
      if (y === x || tied.has(y) || !ifLow.has(end ^ 1) || !isBinary(draft.columns[y])) continue;
      tied.add(y);
      ties.push([x, y, end % 2 === 0 ? 1n : -1n]);
    }
  }
  return ties;
}

export const probing: Rule = (draft) => {
  const { run } = draft;
  const { model } = draft.asModel();
  const { columns } = draft;
  const binaries = columns.flatMap((column, j) => (isBinary(column) ? [j] : []));
  const rough = binaries.length > 0 ? roughModelOf(model, run) : undefined;
  if (!rough) return;
  const domain = new Domain(rough, run);
  const prober = new Probing(domain, run);
  if (!domain.propagate()) throw new Verdict("infeasible");
  domain.commit();
  binaries.sort((a, b) => columns[b].entries.length - columns[a].entries.length);
  if (!prober.tighten(binaries, PATIENCE * rough.rows.size)) throw new Verdict("infeasible");
  for (const [x, y, sign] of tiesOf(prober, draft)) {
    const side = (columns[y].lower as bigint) - sign * ((sign > 0n ? columns[x].lower : columns[x].upper) as bigint);
    const row = draft.addRow(side, side);
    draft.link(row, columns[y], 1n);
    draft.link(row, columns[x], -sign);
  }
  const endAt = (x: number): bigint | null => (Number.isFinite(x) ? BigInt(x) : null);
  columns.forEach((column, j) => {
    const isFree = column.lower === null && column.upper === null;
    if (column.isInteger && !isFree) draft.narrow(column, endAt(domain.lower[j]), endAt(domain.upper[j]));
  });
};
