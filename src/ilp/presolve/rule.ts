// How a rule meets the draft: it sees the rows or the columns that have changed since its last pass.
import type { Column, Draft, Row } from "./draft.ts";

export interface Pass {
  /** The draft's clock when this rule's last pass began. */
  readonly since: number;
  /** The number of this pass. */
  readonly serial: number;
  /** Presolve has used its budget. */
  readonly isSpent: () => boolean;
}

export type Rule = (draft: Draft, pass: Pass) => void;

export const onRows =
  (visit: (draft: Draft, row: Row) => void): Rule =>
  (draft, { since, isSpent }) => {
    const rows = draft.recentRows.after(since);
    draft.run.spend(100 + 15 * rows.length);
    for (const row of rows) if (row.isLive && !isSpent()) visit(draft, row);
  };

/** A column is visited too when one of its rows has changed. */
export const onColumns =
  (visit: (draft: Draft, column: Column) => void): Rule =>
  (draft, { since, isSpent, serial }) => {
    const columns = draft.recentColumns.after(since);
    for (const column of columns) column.listed = serial;
    for (const { entries } of draft.recentRows.after(since)) {
      draft.run.spend(15 + 5 * entries.length);
      for (const { column } of entries) {
        if (column.listed !== serial) columns.push(column);
        column.listed = serial;
      }
    }
    draft.run.spend(100 + 25 * columns.length);
    for (const column of columns) if (column.isLive && !isSpent()) visit(draft, column);
  };
