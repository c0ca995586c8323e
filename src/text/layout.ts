// Vectors, matrices and tables as aligned text. The brackets are those of fplll, so output can be read back in.
import type { Exact } from "../exact/rational.ts";

/** Padding to a longer entry than this would bury the short ones. */
const WIDEST_COLUMN = 24;

export const vectorText = (vector: readonly Exact[]): string => `[${vector.join(" ")}]`;

/** Pads the cells of each column to one width: on the left, except in the first `textColumns`. */
export function aligned(rows: readonly (readonly string[])[], textColumns = 0): string[][] {
  const widths: number[] = [];
  for (const row of rows) {
    row.forEach((cell, j) => {
      if (cell.length <= WIDEST_COLUMN) widths[j] = Math.max(widths[j] ?? 0, cell.length);
    });
  }
  return rows.map((row) => row.map((cell, j) => (j < textColumns ? cell.padEnd(widths[j]) : cell.padStart(widths[j]))));
}

export function matrixText(rows: readonly (readonly Exact[])[]): string {
  const lines = aligned(rows.map((row) => row.map(String))).map((row) => `[${row.join(" ")}]`);
  return `[${lines.join("\n ")}]`;
}
