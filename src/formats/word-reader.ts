// Reads the formats that state their counts first (4ti2, cdd, LattE, PALP and others) as a stream of words, so that rows may wrap.

import { divide, isNegative } from "../exact/arithmetic.ts";
import type { Exact } from "../exact/rational.ts";
import { isDigit, isSign, isSpace, NEWLINE, POINT, type Source } from "./source.ts";

/** lrs writes this for a row count that it does not know yet. */
const UNKNOWN_COUNT = "*****";
const [HASH, STAR] = [35, 42];

/** Rows of numbers, with the offset of each. */
export interface Block {
  readonly rows: Exact[][];
  readonly starts: number[];
}

export class WordReader {
  readonly source: Source;
  /** The current word is [start, end). It is empty at the end of the text. */
  start = 0;
  end = 0;
  /** The current word is the first of its line. */
  opensLine = true;

  constructor(source: Source, from = 0) {
    this.source = source;
    this.end = from;
    this.advance();
  }

  get done(): boolean {
    return this.start === this.end;
  }

  /** The current word, in lower case. */
  get word(): string {
    return this.source.text.slice(this.start, this.end).toLowerCase();
  }

  get atNumber(): boolean {
    const code = this.source.text.charCodeAt(this.start);
    return isDigit(code) || isSign(code) || code === POINT;
  }

  /** Moves to the next word. A word that opens with * or # hides the rest of its line. */
  advance(mayBeUnknownCount = false): void {
    const { text } = this.source;
    let at = this.end;
    this.opensLine = at === 0;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === NEWLINE) this.opensLine = true;
      if (isSpace(code)) at++;
      else if (code !== HASH && code !== STAR) break;
      else if (mayBeUnknownCount && /^\*{5}[ \t]+\d/.test(text.slice(at, at + 80))) break;
      else at = this.source.lineEnd(at);
    }
    this.start = at;
    while (at < text.length && !isSpace(text.charCodeAt(at))) at++;
    this.end = at;
  }

  /** Reads an integer in [least, most]. */
  count(meaning: string, least: number, most = Infinity): number {
    const count = /^\+?\d+(?:\.0*)?$/.test(this.word) ? Number(this.word) : Number.NaN;
    if (!(count >= least && count <= most)) {
      const range = most === Infinity ? `${least} or more` : `from ${least} to ${most}`;
      throw this.source.unexpected(this.start, `${meaning}, ${range}`);
    }
    this.advance();
    return count;
  }

  /** Reads the row and column counts. The height is `Infinity` if it is left open. */
  size(leastHeight: number, leastWidth: number): [height: number, width: number] {
    const { start } = this;
    const isOpen = this.word === UNKNOWN_COUNT;
    if (isOpen) this.advance();
    const height = isOpen ? Infinity : this.count("the number of rows", leastHeight);
    const width = this.count("the number of columns", leastWidth);
    this.source.checkEntries(isOpen || height === 0 ? width : height * width, start);
    this.source.checkEntries(isOpen ? 0 : height, start);
    return [height, width];
  }

  number(meaning: string): Exact {
    if (!this.atNumber) throw this.source.unexpected(this.start, meaning);
    const value = this.source.number(this.start, this.end);
    this.advance();
    return value;
  }

  /** Reads `width` numbers. `name` says what they are, for a message. */
  row(width: number, name: () => string): Exact[] {
    const row = new Array<Exact>(width);
    for (let j = 0; j < width; j++) {
      if (!this.atNumber) throw this.source.unexpected(this.start, `entry ${j + 1} of ${width} in ${name()}`);
      row[j] = this.source.number(this.start, this.end);
      this.advance();
    }
    return row;
  }

  /** Reads `height` rows, or with `Infinity` as many as there are. No number may follow, but on a new line if `mayGoOn`. */
  block(height: number, width: number, mayGoOn = false): Block {
    const block: Block = { rows: [], starts: [] };
    const { rows, starts } = block;
    const name = (): string => `row ${rows.length + 1}${height === Infinity ? "" : ` of ${height}`}`;
    while (height === Infinity ? this.atNumber : rows.length < height) {
      this.source.checkEntries((rows.length + 1) * width, this.start);
      starts.push(this.start);
      rows.push(this.row(width, name));
    }
    if (this.atNumber && !(mayGoOn && this.opensLine))
      throw this.source.unexpected(this.start, `no more than the ${height} × ${width} entries that the counts give`);
    return block;
  }

  /** Reads a count and then that many indices from 1 to `most`, and adds them to a set that counts from 0. */
  indices(meaning: string, most: number, into: Set<number>): void {
    const count = this.count(`the number of ${meaning}s listed`, 0, most);
    for (let i = 0; i < count; i++) into.add(this.count(`a ${meaning} number`, 1, most) - 1);
    if (this.atNumber)
      throw this.source.unexpected(this.start, `the list to end after ${count}, as its first number says`);
  }
}

/** The points of rows that are each led by a denominator. A row led by 0 is a ray. */
export function verticesOf(source: Source, { rows, starts }: Block): Exact[][] {
  return rows.map((row, i) => {
    const [lead] = row;
    if (lead === 0n)
      throw source.error(starts[i], "expected a vertex, got a ray, a row led by 0; the polyhedron must be bounded");
    if (isNegative(lead)) throw source.unexpected(starts[i], "a vertex led by a positive denominator");
    return row.slice(1).map((entry) => divide(entry, lead));
  });
}
