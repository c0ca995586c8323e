// Matrices in brackets, as fplll, Python and the computer algebra systems write them, with an optional
// target vector after the matrix.
import type { Exact } from "../../exact/rational.ts";
import type { PlainMatrix } from "../content.ts";
import { isSpace, NEWLINE, type Source } from "../source.ts";
import { CALL, CALL_END, countedRows, PREFIX } from "./calls.ts";

const CLOSER: Readonly<Record<string, string | undefined>> = { "[": "]", "{": "}", "(": ")" };
const ENDS_NUMBER = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\s,;[\]{}()#]/.test(String.fromCharCode(code))),
);
/** Maple draws the brackets of a matrix with an empty pair between rows. */
const SPACER = /\[ +\]/y;
/** Magma may name the ring of a list, as in [Integers() | 1, 2]. */
const UNIVERSE = /(?:Integers|IntegerRing|Rationals|RationalField)\(\)\s*\|/y;
const ASSIGNMENT = /[A-Za-z_]\w*[ \t]*:?=/y;

/** One outermost pair of brackets. It is `flat` if it holds only numbers, which then make the one row. */
interface Group {
  readonly at: number;
  readonly rows: Exact[][];
  readonly flat: boolean;
  /** A flat group runs over several lines. */
  readonly wraps: boolean;
}

class BracketReader {
  private readonly source: Source;
  private readonly text: string;
  private readonly mayBeRagged: boolean;
  private at: number;
  private lineBreaks = 0;
  private entries = 0;
  /** The last row read had a line break between two of its numbers. */
  private wraps = false;

  constructor(source: Source, at: number, mayBeRagged: boolean) {
    this.at = at;
    this.mayBeRagged = mayBeRagged;
    this.source = source;
    this.text = source.text;
  }

  groups(): Group[] {
    const groups: Group[] = [];
    while (this.peek() !== "") {
      this.take(ASSIGNMENT);
      if (groups.length > 0) this.take(SPACER);
      const group = this.call() ?? this.group(this.take(PREFIX) !== null);
      // PARI marks a column vector with a tilde.
      if (group.flat && this.text[this.at] === "~") this.at++;
      // GAP ends a silent statement with two semicolons, and Maple with a colon.
      this.take(/;;?|[,:]/y);
      groups.push(group);
    }
    return groups;
  }

  /** Skips spaces and comments, and gives the next character. */
  private peek(): string {
    const { text } = this;
    while (this.at < text.length) {
      const code = text.charCodeAt(this.at);
      if (code === NEWLINE) this.lineBreaks++;
      if (isSpace(code)) this.at++;
      else if (code === 35 || ((code === 47 || code === 92) && text.charCodeAt(this.at + 1) === code)) {
        if (/^#[A-Z/0]+[!?A]/.test(text.slice(this.at, this.at + 8))) return "#";
        // In Mathematica this applies a function.
        if (/^\/\/ ?(?:Transpose|Inverse)\s*$/.test(text.slice(this.at, this.source.lineEnd(this.at)))) return "/";
        this.at = this.source.lineEnd(this.at);
      } else return text[this.at];
    }
    return "";
  }

  private take(pattern: RegExp): RegExpExecArray | null {
    this.peek();
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private call(): Group | undefined {
    const call = this.take(CALL);
    if (!call) return undefined;
    const isJulia = this.take(PREFIX) !== null || call[2] !== undefined;
    const group = this.group(isJulia && call[3] === undefined);
    if (!this.take(CALL_END)) throw this.source.unexpected(this.at, '")"');
    if (call[3] === undefined) return { ...group, wraps: false };
    const rows = countedRows(this.source, call, this.at, group.rows, group.flat);
    return { at: group.at, rows, flat: false, wraps: false };
  }

  private open(expected: string): string {
    const closer = CLOSER[this.peek()];
    if (!closer) throw this.source.unexpected(this.at, expected, this.shortenedHint());
    this.at++;
    return closer;
  }

  private close(closer: string): void {
    if (this.peek() !== closer) throw this.source.unexpected(this.at, `a number or "${closer}"`);
    this.at++;
  }

  private shortenedHint(): string {
    return this.text.startsWith("...", this.at) ? "; this printout leaves entries out, so write the array in full" : "";
  }

  /** With `breaksRows`, as in Julia, a line break ends a row whose numbers have no commas. */
  group(breaksRows = false): Group {
    this.peek();
    const { at } = this;
    const closer = this.open("a matrix or a vector in brackets");
    this.take(UNIVERSE);
    const nested = CLOSER[this.peek()] !== undefined;
    const rows: Exact[][] = [];
    do {
      const rowAt = this.at;
      const rowCloser = nested ? this.open(`a row in brackets or "${closer}"`) : undefined;
      const row = this.row(breaksRows && !nested);
      if (rowCloser) this.close(rowCloser);
      if (rowCloser === "]" && /^ +\[[^\][,]*,/.test(this.text.slice(this.at, this.at + 40))) {
        this.source.warnOnce(
          this.at,
          "these lists were read as rows; in Julia they are columns, for which give --columns",
        );
      }
      if (rows.length > 0 && !this.mayBeRagged) checkWidth(this.source, rowAt, row, rows[0]);
      rows.push(row);
      if (this.peek() === (nested ? "," : ";")) this.at++;
      else if (!nested && !breaksRows) break;
    } while (this.peek() !== closer);
    this.close(closer);
    const flat = !nested && rows.length === 1;
    return { at, rows, flat, wraps: flat && this.wraps };
  }

  /** Numbers up to a bracket or a semicolon, all separated by commas or all by spaces. */
  private row(endsWithLine: boolean): Exact[] {
    const row = [this.number()];
    const firstLine = this.lineBreaks;
    this.wraps = false;
    for (let byCommas: boolean | undefined; ; ) {
      const hasComma = this.peek() === ",";
      if (hasComma) this.at++;
      const next = this.peek();
      // A copy has no spare capacity, which matters for many short rows.
      if (next === "" || next === "]" || next === "}" || next === ")" || next === ";") return row.slice();
      if (endsWithLine && !hasComma && this.lineBreaks > firstLine) return row.slice();
      const { at } = this;
      row.push(this.number());
      byCommas ??= hasComma;
      if (byCommas !== hasComma) {
        throw this.source.error(
          at,
          "this row is ambiguous: it mixes commas and spaces, so a comma may be part of a number",
        );
      }
      if (hasComma && /^,0\d\d(?![\d.])/.test(this.text[at] === "0" ? this.text.slice(at - 1, at + 4) : "")) {
        throw this.source.error(at, "this entry is ambiguous: the comma before its leading zero may mark thousands");
      }
      this.wraps = this.lineBreaks > firstLine;
    }
  }

  private number(): Exact {
    const { text, source } = this;
    const first = this.peek();
    const start = this.at;
    source.checkEntries(++this.entries, start);
    let end = start;
    while (end < text.length && (text.charCodeAt(end) >= 128 || ENDS_NUMBER[text.charCodeAt(end)] === 0)) end++;
    if (CLOSER[first]) throw source.unexpected(start, "a number", "; a matrix nests two brackets deep at the limit");
    if (first === ",") throw source.error(start, "expected a number, got an empty entry; write 0 if that is meant");
    if (end === start || (first === "." && this.shortenedHint())) {
      throw source.unexpected(start, "a number", this.shortenedHint());
    }
    this.at = end;
    const isQuoted = (first === '"' || first === "'") && end - start > 2 && text[end - 1] === first;
    return isQuoted ? source.number(start + 1, end - 1) : source.number(start, end);
  }
}

function checkWidth(source: Source, at: number, row: readonly Exact[], first: readonly Exact[]): void {
  if (row.length === first.length) return;
  throw source.error(
    at,
    `expected ${first.length} entries as in the first row, got ${row.length}; ragged rows are not padded`,
  );
}

/** Whether text that opens a line looks like this format. */
export function opensBrackets(line: string): boolean {
  const rest = line.replace(/^[A-Za-z_]\w*\s*:?=\s*/, "");
  PREFIX.lastIndex = 0;
  return (
    PREFIX.test(rest) ||
    /^(?:[[{(]\s*(?:[-+.\d[\]{("'#]|$)|[\w.]+\((?:[^[]*\[|[^{]*\{|\s*$)|transpose matrix)/.test(rest)
  );
}

/** The rows of the one matrix or vector in brackets that opens at an offset. */
export const matrixAt = (source: Source, at: number): Exact[][] =>
  new BracketReader(source, at, false).group(true).rows;

/** A lone list that is a `vector` may run over several lines. The rows of a `triangle` may have any lengths. */
export function readBrackets(source: Source, shape?: "vector" | "triangle"): PlainMatrix {
  const groups = new BracketReader(source, 0, shape === "triangle").groups();
  const [first, second, third] = groups;
  if (!first) throw source.unexpected(source.text.length, "a matrix in brackets");
  if (first.flat) {
    // Sage and PARI print each row in its own brackets, with none around them all.
    for (const { at, rows, flat, wraps } of groups) {
      if (!flat) throw source.error(at, "expected one more row, got a matrix");
      if (wraps && shape === undefined) {
        throw source.error(
          at,
          'this list is ambiguous: its lines may be rows or one long row; end rows with ";" or bracket each',
        );
      }
      if (shape !== "triangle") checkWidth(source, at, rows[0], first.rows[0]);
    }
    return { holds: "a matrix", rows: groups.map(({ rows }) => rows[0]) };
  }
  if (!second) return { holds: "a matrix", rows: first.rows };
  if (third) throw source.error(third.at, "expected the end of the input after a matrix and a target, got more");
  if (second.rows.length > 1 && second.rows[0].length > 1) {
    throw source.error(second.at, "expected a target vector or the end of the input, got a second matrix");
  }
  return { holds: "a matrix", rows: first.rows, target: { entries: second.rows.flat(), at: second.at } };
}
