// The lines above a table. A title or a header is skipped, but not a line that changes what the numbers mean.
import type { Exact } from "../../exact/rational.ts";
import { quote } from "../../run/words.ts";
import type { Source } from "../source.ts";

export const LIKE_A_NUMBER = /^(?:[-+–(]?[.,]?\p{Nd}|#|[+-]?(?:nan|inf|infinity|n\/?a|null)$)/iu;
const LABEL_COLUMN = /^(?:unnamed: ?0|index|id|row|rowname|\.\.\.1|no\.?|nr\.?)$/i;
const UNHOMOGENISED = "may be a section of polymake, whose first coordinate is no part of the point";

/** Lines that belong to another format, even where they look like comments, with what to say of each. */
const FOREIGN: readonly (readonly [line: RegExp, remark: string])[] = [
  [/^[ \t]*%%MatrixMarket\b/im, "opens a Matrix Market file; put it first, and give --format matrix-market"],
  [/^[ \t]*%GRAM[ \t]*$/m, "opens a Gram matrix; give --format gram"],
  [/^[ \t]*amb_space\b/im, "opens a file of Normaliz; put it first, and give --format normaliz"],
  [/^[ \t]*[HV]-representation\b/im, 'belongs to cdd, whose rows stand between "begin" and "end"'],
  [
    /^[ \t]*(?:inequalities|facets|equations):?[ \t]*$/im,
    "does not announce points; give --format polymake, or put # before it",
  ],
  [/^# type: (?:sparse|diagonal|permutation|complex).*/m, "says that Octave did not save every entry; save full(A)"],
  [/^[ \t]*[-+.\d]+(?:e[-+]?\d+)?[ \t]*[*×][ \t]*$/im, "is a factor of the entries; multiply them by it"],
];

export interface Heading {
  readonly start: number;
  readonly end: number;
  /** Its cells, cut as the rows are. */
  readonly words: readonly string[];
}

/** Refuses a table if the text above its first row, which is at `end`, has a line of another format. */
export function checkPreamble(source: Source, end: number): void {
  const preamble = source.text.slice(0, end);
  for (const [line, remark] of FOREIGN) {
    const found = line.exec(preamble);
    if (found) throw source.error(found.index, `${quote(found[0].trim())} ${remark}`);
  }
}

function checkLabels(source: Source, { start, end, words }: Heading, rows: Exact[][], isSetApart: boolean): void {
  const width = rows[0].length;
  if (width < 2) return;
  const countsFrom = (first: number): boolean => rows.every((row, i) => row[0] === BigInt(i + first));
  const counts = rows.length > 1 && (countsFrom(0) || countsFrom(1));
  const fix = "it may hold row labels; name it or remove it";
  if (words.length === width && counts && LABEL_COLUMN.test(words[0])) {
    throw source.error(
      start,
      `the column ${quote(words[0])} counts the rows, so it seems to hold row labels; remove or rename it`,
    );
  }
  const lacksName = words.length === width - 1 && !isSetApart;
  // R quotes the labels that it writes, and a printed header is indented past them.
  const isQuoted = /^"[^"\n]*"[^"\n]*$/m.exec(source.text.slice(end + 1, end + 1000))?.index === 0;
  const isShown = isQuoted || (counts && /\s/.test(source.text[start])) || (rows.length > 2 && countsFrom(1));
  if (words.length === width ? words[0] === "" : lacksName && isShown) {
    throw source.error(start, `the first column is ambiguous: the header gives it no name, so ${fix}`);
  }
  if (lacksName && counts)
    source.warn(start, `the first column was read as numbers, but with no name in this header ${fix}`);
}

/** Refuses a skipped line that could be a row with a slip in it, or that gives the rows another meaning. */
export function checkHeadings(source: Source, headings: readonly Heading[], rows: Exact[][], bySpaces: boolean): void {
  const width = rows[0].length;
  for (const heading of headings) {
    const { start, end, words } = heading;
    const numbers = words.filter((word) => LIKE_A_NUMBER.test(word)).length;
    const line = source.text.slice(start, end).trim();
    const text = quote(line);
    const isSetApart = /^\n[ \t,;"]*\n/.test(source.text.slice(end, end + 1000));
    if (numbers > 0 && numbers * 2 >= width && words.length >= width && numbers * 2 >= words.length && !isSetApart) {
      throw source.error(
        start,
        `${text} is ambiguous: it may be a title or a row with a cell that is no number; put # before a title`,
      );
    }
    if (rows.length < width && new RegExp(`^${rows.length}\\s+${width}\\s`).test(line)) {
      throw source.error(
        start,
        `${text} may be a header of PALP, whose points are the columns; give --format palp, or put # before it`,
      );
    }
    if (/^(?:points|vertices):?$/i.test(line) && rows.length > 1 && width > 1 && rows.every((row) => row[0] === 1n)) {
      throw source.error(start, `${text} ${UNHOMOGENISED}; give --format polymake, or put # before it`);
    }
    if (numbers > 0) source.warn(start, `${text} was skipped as a title`);
    if (heading !== headings.at(-1)) continue;
    if (!bySpaces && words.length > width && numbers === 0 && !isSetApart) {
      throw source.error(
        start,
        `the header names ${words.length} columns, but rows have ${width} entries; an empty cell is not read as 0`,
      );
    }
    checkLabels(source, heading, rows, isSetApart);
  }
}
