// JSON, with numbers read from their digits, and with no key lost. The engine's parser rounds long numbers and drops a
// repeated key, so it is used only for the escapes in a string.
import { LIMITS } from "../model/limits.ts";
import type { InputError } from "../run/errors.ts";
import { quote } from "../run/words.ts";
import { JsonNumber } from "./json-number.ts";
import { isDigit, isSpace, LETTER_E, MINUS, POINT, SAFE_DIGITS, type Source } from "./source.ts";

const [QUOTE, COMMA, ZERO, COLON, BACKSLASH, NO_BREAK_SPACE, UNICODE_MINUS] = [34, 44, 48, 58, 92, 0xa0, 0x2212];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [91, 93, 123, 125];
const NUMBER = /(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\d.eE])/y;
const LITERALS = [true, false, null];
/** A program's terms, and a few values for each of its rows and variables. */
const MOST_VALUES = LIMITS.nonzeros + LIMITS.entries;

/** The last key seen with each hash. A key that comes again is not copied, nor looked up among the engine's names. */
const recentKeys = new Array<string>(256).fill("");

/** Whether two values would be written alike. */
const isSame = (first: unknown, second: unknown): boolean => JSON.stringify(first) === JSON.stringify(second);

class JsonReader {
  private readonly source: Source;
  private readonly text: string;
  private at = 0;
  private values = 0;

  constructor(source: Source) {
    this.source = source;
    this.text = source.text;
  }

  read(): unknown {
    const value = this.value(0, false);
    this.peek();
    if (this.at < this.text.length) throw this.unexpected("the end of the input");
    return value;
  }

  /** Skips spaces, and gives the next character's code, or 0 at the end. */
  private peek(): number {
    const { text } = this;
    for (let { at } = this; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (isSpace(code) || code === NO_BREAK_SPACE) continue;
      this.at = at;
      return code;
    }
    this.at = text.length;
    return 0;
  }

  private unexpected(expected: string): InputError {
    const { text, at } = this;
    const word = /^(?:[-+.\w]+|.)/su.exec(text.slice(at, at + 80))?.[0];
    let hint = "";
    if (/^(?:\/[/*]|#)/.test(text.slice(at, at + 2))) hint = "; JSON has no comments";
    else if ((word === "]" || word === "}") && text.slice(0, at).trimEnd().endsWith(",")) {
      hint = "; JSON allows no comma after the last item";
    }
    const got = word === undefined ? "the end of the input" : quote(word);
    return this.source.error(at, `not valid JSON: expected ${expected}, got ${got}${hint}`);
  }

  /** `inId` says that the value is part of an `id`, which is echoed. */
  private value(depth: number, inId: boolean): unknown {
    const code = this.peek();
    if (++this.values > MOST_VALUES) {
      throw this.source.error(this.at, `the input goes past the limit of ${MOST_VALUES} values`);
    }
    if (isDigit(code) || code === MINUS || code === UNICODE_MINUS) return this.number(!isDigit(code), inId);
    if (code === QUOTE) return this.string();
    if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (depth >= LIMITS.nesting)
        throw this.source.error(this.at, `brackets nest past the limit of ${LIMITS.nesting}`);
      this.at++;
      return code === OPEN_LIST ? this.list(depth + 1, inId) : this.object(depth + 1, inId);
    }
    const literal = LITERALS.find((known) => this.text.startsWith(String(known), this.at));
    if (literal === undefined) throw this.unexpected("a value");
    this.at += String(literal).length;
    return literal;
  }

  private number(isNegative: boolean, inId: boolean): number | string | JsonNumber {
    const { text } = this;
    const start = isNegative ? this.at + 1 : this.at;
    let end = start;
    let size = 0;
    let code = 0;
    for (; end < text.length; end++) {
      code = text.charCodeAt(end);
      if (!isDigit(code)) break;
      size = size * 10 + (code - ZERO);
    }
    const isPlain = code !== POINT && (code | 32) !== LETTER_E && end > start && end - start <= SAFE_DIGITS;
    if (isPlain && (end === start + 1 || text.charCodeAt(start) !== ZERO)) {
      this.at = end;
      return isNegative ? -size : size;
    }
    NUMBER.lastIndex = start;
    if (!NUMBER.test(text)) throw this.unexpected("a number such as 12, -0.5 or 1e3");
    this.at = NUMBER.lastIndex;
    const digits = (isNegative ? "-" : "") + text.slice(start, this.at);
    if (this.at - start <= SAFE_DIGITS && !/e/i.test(digits)) return Number(digits);
    return inId ? new JsonNumber(digits) : digits;
  }

  private string(): string {
    const { text } = this;
    const start = this.at + 1;
    let hash = 0;
    let isPlain = true;
    let end = start;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === QUOTE) break;
      if (code === BACKSLASH) end++;
      if (code === BACKSLASH || code < 32) isPlain = false;
      hash = (hash * 31 + code) & 255;
    }
    if (end >= text.length) throw this.source.error(this.at, "not valid JSON: this string has no closing quote");
    this.at = end + 1;
    if (!isPlain) return this.unescaped(start - 1);
    const recent = recentKeys[hash];
    if (recent.length === end - start && text.startsWith(recent, start)) return recent;
    const string = text.slice(start, end);
    // A longer slice would keep the whole text alive.
    if (string.length <= 12) recentKeys[hash] = string;
    return string;
  }

  private unescaped(start: number): string {
    try {
      return JSON.parse(this.text.slice(start, this.at));
    } catch {
      throw this.source.error(start, "not valid JSON: this string holds a bad escape, a tab or a line break");
    }
  }

  /** Passes the comma before one more item, or else the closing bracket. */
  private hasMore(closer: number): boolean {
    const code = this.peek();
    if (code !== COMMA && code !== closer) throw this.unexpected(`"," or "${String.fromCharCode(closer)}"`);
    this.at++;
    return code === COMMA;
  }

  private list(depth: number, inId: boolean): unknown[] {
    if (this.peek() === CLOSE_LIST) {
      this.at++;
      return [];
    }
    const items = [this.value(depth, inId)];
    while (this.hasMore(CLOSE_LIST)) this.source.checkEntries(items.push(this.value(depth, inId)), this.at);
    return items;
  }

  private object(depth: number, inId: boolean): object {
    const object: Record<string, unknown> = {};
    if (this.peek() === CLOSE_OBJECT) {
      this.at++;
      return object;
    }
    do {
      if (this.peek() !== QUOTE) throw this.unexpected("a key in double quotes");
      const { at } = this;
      const key = this.string();
      if (this.peek() !== COLON) throw this.unexpected('":"');
      this.at++;
      const value = this.value(depth, inId || (depth === 1 && key === "id"));
      if (Object.hasOwn(object, key) && !isSame(object[key], value)) {
        throw this.source.error(at, `the key ${quote(key)} is given twice, with different values`);
      }
      if (key !== "__proto__") object[key] = value;
      else Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
    } while (this.hasMore(CLOSE_OBJECT));
    return object;
  }
}

/** The value of a JSON text. A number that a double may not hold comes as the string of its digits. */
export const readJson = (source: Source): unknown => new JsonReader(source).read();
