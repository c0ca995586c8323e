// Rows that are multiples of one another become one, with the tighter limits.
import { multiply } from "../../exact/arithmetic.ts";
import { type Exact, exact, numeratorOf } from "../../exact/rational.ts";
import { higherEnd, lowerEnd } from "../terms.ts";
import type { Draft, Row } from "./draft.ts";
import { hashOf } from "./hash.ts";
import type { Rule } from "./rule.ts";

/** The f with kept = f · other, if there is one. */
function factorOf(kept: Row, other: Row): Exact | undefined {
  if (kept.entries.length !== other.entries.length) return undefined;
  for (const entry of kept.entries) entry.column.mark = entry;
  const [first] = other.entries;
  const top = first.column.mark?.value ?? 0n;
  const isMultiple = other.entries.every(
    ({ column, value }) => column.mark && column.mark.value * first.value === top * value,
  );
  for (const { column } of kept.entries) column.mark = undefined;
  return isMultiple ? exact(top, first.value) : undefined;
}

function merge(draft: Draft, kept: Row, other: Row): void {
  draft.spend(2 * other.entries.length);
  const factor = factorOf(kept, other);
  if (factor === undefined) return;
  const ends = [other.min, other.max].map((limit) => limit && multiply(limit, factor));
  const [min, max] = numeratorOf(factor) > 0n ? ends : ends.reverse();
  draft.dropRow(other);
  draft.setLimits(kept, higherEnd(kept.min, min), lowerEnd(kept.max, max));
}

export const parallelRows: Rule = (draft, { since }) => {
  if (draft.rows.length < 2 || !draft.rows.some((row) => row.isLive && row.changed > since)) return;
  const byHash = new Map<number, Row>();
  for (const row of draft.rows) {
    if (!row.isLive || row.entries.length === 0) continue;
    draft.spend(row.entries.length);
    const hash = hashOf(row.entries, (entry) => entry.column.index);
    const kept = byHash.get(hash);
    if (kept?.isLive) merge(draft, kept, row);
    else byHash.set(hash, row);
  }
};
