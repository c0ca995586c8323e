// How a rule meets the draft: it sees the rows or the columns that have changed since its last pass.
import type { Column, Draft, Row } from "./draft.ts";

export interface Pass {
  /** The draft's clock when this rule's last pass began. */
  readonly since: number;
  /** Presolve has used its budget. */
  readonly isSpent: () => boolean;
}

export type Rule = (draft: Draft, pass: Pass) => void;

export const onRows =
  (visit: (draft: Draft, row: Row) => void): Rule =>
  (draft, { since, isSpent }) => {
    draft.run.spend(5 * draft.rows.length);
    for (const row of draft.rows) if (row.isLive && row.changed > since && !isSpent()) visit(draft, row);
  };

/** A column counts as changed when one of its rows has. */
export const onColumns =
  (visit: (draft: Draft, column: Column) => void): Rule =>
  (draft, { since, isSpent }) => {
    for (const column of draft.columns) {
      if (!column.isLive) continue;
      draft.run.spend(10 + 3 * column.entries.length);
      const hasChanged = column.changed > since || column.entries.some(({ row }) => row.changed > since);
      if (hasChanged && !isSpent()) visit(draft, column);
    }
  };
