// The text being read. It turns offsets into lines and columns, reads numbers in place, and gathers warnings.
import { order } from "../exact/arithmetic.ts";
import type { Exact } from "../exact/rational.ts";
import { LIMITS } from "../model/limits.ts";
import { parseNumber } from "../model/number.ts";
import { guessFraction } from "../model/rationalize.ts";
import { InputError } from "../run/errors.ts";
import { quote } from "../run/words.ts";
import { blank, NO_BREAK_SPACE } from "./tidy.ts";

export const [NEWLINE, PLUS, MINUS, POINT, LETTER_E] = [10, 43, 45, 46, 101];
const ZERO = 48;
/** Julia's bar in 1//2, and Fortran's exponent in 1.0D3. */
const FOREIGN_MARK = /(?<=[\d.])(?:\/\/|[dD])(?=[-+]?\d+$)/;
const MOST_WARNINGS = 20;
/** Files repeat their decimals, so this many are read once and shared. */
const MOST_REMEMBERED = 2 ** 16;
/** An integer of this many digits is exact as a double. */
export const SAFE_DIGITS = 15;
/** Integers below this in size are shared, so that a large matrix of small entries holds only references. */
const SHARED_BELOW = 10_000;
const shared: (bigint | undefined)[] = new Array(2 * SHARED_BELOW).fill(undefined);

export const isDigit = (code: number): boolean => code >= ZERO && code <= ZERO + 9;
export const isSign = (code: number): boolean => code === PLUS || code === MINUS;
export const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);

/** The integer written in [start, end), or its negative, if it is short and plain. */
export function shortInteger(text: string, start: number, end: number, negated = false): bigint | undefined {
  const sign = text.charCodeAt(start);
  const first = isSign(sign) ? start + 1 : start;
  if (first >= end || end - first > SAFE_DIGITS) return undefined;
  let size = 0;
  for (let i = first; i < end; i++) {
    const code = text.charCodeAt(i);
    if (!isDigit(code)) return undefined;
    size = size * 10 + (code - ZERO);
  }
  const value = (sign === MINUS) !== negated ? 0 - size : size;
  if (size >= SHARED_BELOW) return BigInt(value);
  shared[value + SHARED_BELOW] ??= BigInt(value);
  return shared[value + SHARED_BELOW];
}

/** Why a word that is nearly a number cannot be read as one. */
function ambiguity(word: string): string | undefined {
  if (word.length > LIMITS.digits || !/^[+-]?\d[\d.,\u00a0]*\d$/.test(word)) return undefined;
  if (word.includes(NO_BREAK_SPACE)) {
    return `${quote(word)} is ambiguous: its no-break space may mark thousands or separate two numbers; remove it, or use a plain space`;
  }
  if (!word.includes(",")) return undefined;
  return `${quote(word)} is ambiguous: a comma may mark thousands, mark decimals or separate numbers; write 1234 or 1.234`;
}

export interface SourceOptions {
  readonly firstLine?: number;
  readonly rationalize?: boolean | undefined;
  /** The list to which warnings are added. */
  readonly warnings?: string[];
}

export class Source {
  readonly text: string;
  readonly warnings: string[];
  /** Long decimals are read as fractions. */
  readonly rationalizes: boolean;
  private readonly firstLine: number;
  private remembered: Map<string, Exact> | undefined;
  private hasHinted = false;

  constructor(text: string, { firstLine = 1, rationalize = false, warnings = [] }: SourceOptions = {}) {
    this.text = text;
    this.warnings = warnings;
    this.firstLine = firstLine;
    this.rationalizes = rationalize;
  }

  /** The same file as another text, in which each character has kept its offset. */
  withText(text: string): Source {
    return new Source(text, { firstLine: this.firstLine, rationalize: this.rationalizes, warnings: this.warnings });
  }

  /** The same file with what the pattern matches blanked. */
  without(pattern: RegExp): Source {
    return this.withText(this.text.replace(pattern, blank));
  }

  lineOf(at: number): number {
    const { text } = this;
    let line = this.firstLine;
    for (let i = text.indexOf("\n"); i >= 0 && i < at; i = text.indexOf("\n", i + 1)) line++;
    return line;
  }

  /** The offset of the first line break from `at` on, or of the text's end. */
  lineEnd(at: number): number {
    const end = this.text.indexOf("\n", at);
    return end < 0 ? this.text.length : end;
  }

  /** An error at an offset, for the caller to throw. */
  error(at: number, cause: string): InputError {
    return new InputError(`${this.place(at)}: ${cause}`);
  }

  /** The error "expected …, got …", quoting the word at the offset. */
  unexpected(at: number, expected: string, hint = ""): InputError {
    const word = /^\S*/.exec(this.text.slice(at, at + 80))?.[0];
    const got = word ? quote(word) : `the end of the ${at < this.text.length ? "line" : "input"}`;
    return this.error(at, `expected ${expected}, got ${got}${hint}`);
  }

  warn(at: number, remark: string): void {
    if (this.warnings.length < MOST_WARNINGS) this.warnings.push(`${this.place(at)}: ${remark}`);
    else if (this.warnings.length === MOST_WARNINGS) this.warnings.push("further warnings are left out");
  }

  /** Warns at the first place to which a remark applies. */
  warnOnce(at: number, remark: string): void {
    if (!this.warnings.some((warning) => warning.endsWith(remark))) this.warn(at, remark);
  }

  /** The number written in [start, end), or its negative. */
  number(start: number, end: number, negated = false): Exact {
    const { text } = this;
    return (
      shortInteger(text, start, end, negated) ?? this.numberFrom((negated ? "-" : "") + text.slice(start, end), start)
    );
  }

  /** The number in a word that stands at an offset. */
  numberFrom(word: string, at: number): Exact {
    this.remembered ??= new Map();
    let value = this.remembered.get(word);
    if (value !== undefined) return value;
    const plain = word.replace(FOREIGN_MARK, (mark) => (mark === "//" ? "/" : "e"));
    try {
      value = parseNumber(plain);
    } catch (error) {
      throw error instanceof InputError ? this.error(at, ambiguity(word) ?? error.message) : error;
    }
    if (typeof value !== "bigint") {
      if (this.rationalizes) value = guessFraction(plain)?.fraction ?? value;
      else this.hintAtFraction(plain, at);
    }
    if (this.remembered.size < MOST_REMEMBERED) this.remembered.set(word, value);
    return value;
  }

  /** Warns of the first long decimal that is close to a simple fraction, without being it. */
  hintAtFraction(word: string, at?: number): void {
    const guess = this.hasHinted ? undefined : guessFraction(word);
    if (!guess?.isSimple || order(guess.fraction, parseNumber(word)) === 0) return;
    this.hasHinted = true;
    this.warn(
      at ?? Math.max(0, this.text.indexOf(word)),
      `${quote(word)} was read exactly as it is written; --rationalize reads it as ${guess.fraction}`,
    );
  }

  /** Refuses a count of entries that is past the limit. */
  checkEntries(count: number, at: number): void {
    if (count > LIMITS.entries) throw this.error(at, `the input goes past the limit of ${LIMITS.entries} entries`);
  }

  private place(at: number): string {
    const lineStart = at === 0 ? 0 : this.text.lastIndexOf("\n", at - 1) + 1;
    return `line ${this.lineOf(at)}, column ${at - lineStart + 1}`;
  }
}
