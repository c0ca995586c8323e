// Splits a line of a table into cells, and reads numbers as spreadsheets write them: with decimal commas and with
// marks between thousands.
import type { Exact } from "../../exact/rational.ts";
import { LIMITS } from "../../model/limits.ts";
import { quote } from "../../run/words.ts";
import { isSpace, type Source, shortInteger } from "../source.ts";

/** A space stands for any run of spaces and tabs. */
export type Separator = " " | "\t" | "," | ";";
type Mark = "." | ",";

const QUOTE = 34;
/** One mark before exactly three digits: 1,234 or 1.234. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,\u00a0'’])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$/;
const DECIMAL = /^[+-]?\d*([.,])\d+(?:e[+-]?\d+)?$/i;

/** The cells of [start, end), as a flat list of start and end offsets, without their quotes and outer spaces. */
export function splitCells(text: string, start: number, end: number, separator: Separator): number[] {
  const mark = separator.charCodeAt(0);
  const bySpaces = separator === " ";
  const cells: number[] = [];
  // A line with more cells than the limit is refused, so it need not be split further.
  for (let at = start; at <= end && cells.length <= 2 * LIMITS.entries; at++) {
    while (at < end && isSpace(text.charCodeAt(at)) && (bySpaces || text.charCodeAt(at) !== mark)) at++;
    if (bySpaces && at === end) break;
    let first = at;
    if (text.charCodeAt(at) === QUOTE)
      do at++;
      while (at < end && text.charCodeAt(at) !== QUOTE);
    if (bySpaces) while (at < end && !isSpace(text.charCodeAt(at))) at++;
    else while (at < end && text.charCodeAt(at) !== mark) at++;
    let last = Math.min(at, end);
    while (last > first && isSpace(text.charCodeAt(last - 1))) last--;
    if (last - first >= 2 && text.charCodeAt(first) === QUOTE && text.charCodeAt(last - 1) === QUOTE) {
      for (first++, last--; first < last && isSpace(text.charCodeAt(first)); ) first++;
      while (last > first && isSpace(text.charCodeAt(last - 1))) last--;
    }
    cells.push(first, last);
  }
  return cells;
}

/** Reads cells. A cell such as 1,234 waits until the rest of the table has shown which mark is the decimal one. */
export class CellReader {
  private readonly source: Source;
  private readonly separator: Separator;
  private readonly decimalMarks = new Set<string>();
  /** For each waiting cell: its row, its column, and its start and end. */
  private readonly waiting: number[] = [];

  constructor(source: Source, separator: Separator) {
    this.source = source;
    this.separator = separator;
  }

  read(start: number, end: number, row: number, column: number): Exact {
    const { source, separator } = this;
    const integer = shortInteger(source.text, start, end);
    if (integer !== undefined) return integer;
    if (start === end) throw source.error(start, "expected a number, got an empty cell; write 0 if that is meant");
    if (separator === " " || end - start > LIMITS.digits) return source.number(start, end);
    const cell = source.text.slice(start, end);
    if (EITHER_WAY.test(cell)) {
      this.waiting.push(row, column, start, end);
      return 0n;
    }
    const grouped = GROUPED.exec(cell);
    if (grouped) {
      const [, thousands, decimal = { ".": ",", ",": "." }[thousands]] = grouped;
      if (decimal) this.decimalMarks.add(decimal);
      return source.numberFrom(cell.replaceAll(thousands, "").replace(",", "."), start);
    }
    if (/\d\s+[-+\d]/.test(cell)) {
      const cause = "the table mixes spaces with another separator, so a comma or a space may be part of a number";
      throw source.error(start, `the cell ${quote(cell)} is ambiguous: ${cause}`);
    }
    const decimal = DECIMAL.exec(cell);
    if (decimal) this.decimalMarks.add(decimal[1]);
    return source.numberFrom(decimal ? cell.replace(",", ".") : cell, start);
  }

  /** Fills in the cells that waited. */
  settle(rows: Exact[][]): void {
    const { source, waiting } = this;
    for (let i = 0; i < waiting.length; i += 4) {
      const start = waiting[i + 2];
      const cell = source.text.slice(start, waiting[i + 3]);
      const mark = cell.includes(",") ? "," : ".";
      const isDecimal = this.isDecimal(mark);
      if (isDecimal === undefined) {
        const ways = `write ${cell.replace(mark, "")} or ${cell}0`;
        throw source.error(
          start,
          `${quote(cell)} is ambiguous: its ${mark === "," ? "comma" : "point"} may mark thousands or decimals; ${ways}`,
        );
      }
      rows[waiting[i]][waiting[i + 1]] = source.numberFrom(cell.replace(mark, isDecimal ? "." : ""), start);
    }
  }

  private isDecimal(mark: Mark): boolean | undefined {
    const { decimalMarks } = this;
    if (decimalMarks.size === 1) return decimalMarks.has(mark);
    // Semicolons come from places where a point marks thousands; elsewhere a point is decimal unless shown otherwise.
    return decimalMarks.size === 0 && mark === "." && this.separator !== ";" ? true : undefined;
  }
}
