// A matrix with one row a line: spaces, tabs, commas or semicolons, with comments, and with a title or header above.
import type { Exact } from "../../exact/rational.ts";
import { quote } from "../../run/words.ts";
import type { PlainMatrix } from "../content.ts";
import { isDigit, isSpace, type Source } from "../source.ts";
import { CellReader, type Separator, splitCells } from "./cells.ts";
import { checkHeadings, checkPreamble, LIKE_A_NUMBER } from "./headings.ts";

/** What a spreadsheet shows for a failed formula. It opens like a comment, but stands for an entry. */
const FAILED_CELL = /^#(?:N\/A|[A-Z]+(?:\/0)?[!?])/;
const NOT_IN_NUMBERS = /[^-+\d.,;/eE\s"'’]/;
const MOST_HEADINGS = 100;

interface Line {
  readonly start: number;
  readonly end: number;
}

/** The first line from `from` on that holds more than separators, cut short at its comment. */
function nextLine(source: Source, from: number): Line | undefined {
  const { text } = source;
  for (let start = from; start < text.length; ) {
    const lineEnd = source.lineEnd(start);
    let end = start;
    let isBlank = true;
    for (; end < lineEnd; end++) {
      const code = text.charCodeAt(end);
      if (isDigit(code)) isBlank = false;
      else if (!isSpace(code) && code !== 44 && code !== 59 && code !== 34) {
        const isMark = code === 35 || code === 37 || (code === 47 && text.charCodeAt(end + 1) === 47);
        const opensWord = end === start || isSpace(text.charCodeAt(end - 1)) || (isBlank && text[end - 1] === '"');
        if (isMark && opensWord && (isBlank || code !== 37) && !FAILED_CELL.test(text.slice(end, end + 12))) break;
        isBlank = false;
      }
    }
    if (!isBlank) return { start, end };
    start = lineEnd + 1;
  }
  return undefined;
}

const lineAfter = (source: Source, line: Line): Line | undefined => nextLine(source, source.lineEnd(line.end) + 1);

function separatorOf(line: string): Separator {
  const bare = line.replace(/"[^"]*"/g, "0").trim();
  if (/;\s*[^;\s]/.test(bare)) return ";";
  if (bare.includes("\t") && !/,\s|\s,|[^\s] +[^\s]/.test(bare)) return "\t";
  return /,\s*[^,\s]/.test(bare) ? "," : " ";
}

/** A row may end in separators of any kind, as in "1 0;". */
function cellsOf({ text }: Source, { start, end }: Line, separator: Separator): number[] {
  let last = end;
  while (last > start && (isSpace(text.charCodeAt(last - 1)) || text[last - 1] === ";" || text[last - 1] === ","))
    last--;
  const cells = splitCells(text, start, last, separator);
  while (cells.length > 0 && cells[cells.length - 1] === cells[cells.length - 2]) cells.length -= 2;
  return cells;
}

function wordsOf(source: Source, line: Line, separator: Separator): string[] {
  const cells = cellsOf(source, line, separator);
  return Array.from({ length: cells.length / 2 }, (_, j) => source.text.slice(cells[2 * j], cells[2 * j + 1]));
}

/** Whether a line is a row, if perhaps a faulty one, and not a title or a header. */
function isRow(source: Source, line: Line): boolean {
  const opening = source.text.slice(line.start, Math.min(line.end, line.start + 1000));
  if (!NOT_IN_NUMBERS.test(opening) && /\d/.test(opening) && !/(?:^|[^\d.])e/i.test(opening)) return true;
  const words = opening.split(/[\s,;"]+/).filter((word) => word !== "");
  return words.filter((word) => LIKE_A_NUMBER.test(word)).length * 2 > words.length && LIKE_A_NUMBER.test(words[0]);
}

function raggedRow(source: Source, first: Line, line: Line, width: number, got: number, separator: Separator): Error {
  const shorter = got < width ? line : first;
  const ending = source.text.slice(Math.max(shorter.start, shorter.end - 3), shorter.end).replace(/[ "]/g, "");
  let hint = separator === "," ? "; every comma separates cells here, even one meant for thousands or decimals" : "";
  if (ending.endsWith(separator)) hint = "; the shorter row ends in an empty cell";
  const expected = `${width} entries as in line ${source.lineOf(first.start)}`;
  return source.error(line.start, `expected ${expected}, got ${got}; ragged rows are not padded${hint}`);
}

function readRows(source: Source, first: Line, separator: Separator, indent: number, mayBeRagged: boolean): Exact[][] {
  const { text } = source;
  const reader = new CellReader(source, separator);
  const rows: Exact[][] = [];
  let entries = 0;
  for (let line: Line | undefined = first; line; line = lineAfter(source, line)) {
    const cells = cellsOf(source, line, separator);
    for (let j = 0; j < indent; j++) {
      if (cells[2 * j] !== cells[2 * j + 1]) {
        throw source.error(
          first.start,
          "expected a number, got an empty cell; write 0 if that is meant, or remove the header and the row labels",
        );
      }
    }
    entries += cells.length / 2 - indent;
    source.checkEntries(entries, line.start);
    const row = new Array<Exact>(Math.max(0, cells.length / 2 - indent));
    for (let j = 0; j < row.length; j++) {
      const start = cells[2 * (j + indent)];
      const end = cells[2 * (j + indent) + 1];
      if (separator === "," && text[start] === "0" && /^\d,0\d\d(?!\d)/.test(text.slice(start - 2, start + 4))) {
        throw source.error(
          start,
          `the cell ${quote(text.slice(start, end))} is ambiguous: the comma before it may mark thousands`,
        );
      }
      row[j] = reader.read(start, end, rows.length, j);
    }
    if (!mayBeRagged && rows.length > 0 && row.length !== rows[0].length) {
      throw raggedRow(source, first, line, rows[0].length, row.length, separator);
    }
    rows.push(row);
  }
  reader.settle(rows);
  return rows;
}

/** Warns of comma-separated tables that have a second reading. */
function warnOfCommas(source: Source, first: Line, rows: Exact[][], hasHeader: boolean): void {
  if (hasHeader) return;
  const [top] = rows;
  if (top.length > 2 && rows.length > 1 && top.every((entry, j) => entry === BigInt(j))) {
    source.warn(first.start, "this line was read as a row; if it numbers the columns, remove it");
  }
  const isGroup = (entry: Exact, j: number): boolean =>
    typeof entry === "bigint" && entry < 1000n && (j === 0 ? entry !== 0n && entry > -1000n : entry >= 100n);
  if (top.length > 1 && rows.every((row) => row.every(isGroup)) && !/,\s/.test(source.text)) {
    source.warn(first.start, "commas were read as separating cells, though each could mark thousands");
  }
}

/** With `mayBeRagged`, rows of any lengths are given as they are. */
export function readTable(source: Source, mayBeRagged = false): PlainMatrix {
  const headings: Line[] = [];
  let first = nextLine(source, 0);
  for (; first && !isRow(source, first) && headings.length < MOST_HEADINGS; first = lineAfter(source, first)) {
    headings.push(first);
  }
  if (!first) {
    const last = headings.at(-1);
    throw last
      ? source.unexpected(last.start, "a row of numbers")
      : source.unexpected(source.text.length, "a row of numbers");
  }
  checkPreamble(source, first.start);
  // The first row of a triangle has one entry, and shows no separator.
  const isSingle =
    mayBeRagged && cellsOf(source, first, separatorOf(source.text.slice(first.start, first.end))).length === 2;
  const longer = (isSingle && lineAfter(source, first)) || first;
  const declared = /^"?sep=([,;\t])/i.exec(source.text)?.[1] as Separator | undefined;
  const separator = declared ?? separatorOf(source.text.slice(longer.start, longer.end));
  const cells = cellsOf(source, first, separator);
  let indent = 0;
  while (2 * indent + 2 < cells.length && cells[2 * indent] === cells[2 * indent + 1]) indent++;
  const rows = readRows(source, first, separator, indent, mayBeRagged);
  if (rows[0].length === 0) throw source.unexpected(first.start, "a row of numbers");
  if (indent > 0 && separator !== "\t")
    source.warn(first.start, "every row opens with an empty cell, which was skipped");
  const cut = headings.map((line) => ({ ...line, words: wordsOf(source, line, separator).slice(indent) }));
  if (rows.every((row) => row.length === rows[0].length)) checkHeadings(source, cut, rows, separator === " ");
  if (separator === ",") warnOfCommas(source, first, rows, headings.length > 0);
  const gramAt = source.text.slice(0, first.start).search(/\bgram\b/i);
  return { holds: "a matrix", rows, ...(gramAt >= 0 && { gramAt }) };
}
