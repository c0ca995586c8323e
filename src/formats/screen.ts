// A quick pass over a large text that builds nothing. A file that breaks a limit near its end is thus refused before
// the time and memory for reading it are spent.
import { LIMITS } from "../model/limits.ts";
import { isDigit, isSign, LETTER_E, POINT, type Source } from "./source.ts";

/** A shorter text holds too few entries to pass their limit, and its reader meets any other limit soon enough. */
export const SCREENED_FROM = 2 ** 19;
/** No shorter number has an exponent past the limit. */
const SHORTEST_SUSPECT = `1e${LIMITS.exponent}`.length;
const NUMERAL = /^[+-]?[\d./]+(?:e([+-]?\d+))?$/i;
const LONG_EXPONENT = new RegExp(`e[+-]?\\d{${SHORTEST_SUSPECT - 2}}`, "i");
/** Half of a number past the limit is one run of digits, which covers a whole stride. */
const STRIDE = LIMITS.digits / 5;
const WHOLE_STRIDE = new RegExp(`[\\d./]{${STRIDE}}`, "y");

const IN_WORD = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w./#]/.test(String.fromCharCode(code))));

/** Refuses the word in [start, end) if it is a number with too many digits or too large an exponent. */
export function screenNumber(source: Source, start: number, end: number): void {
  if (end - start < SHORTEST_SUSPECT) return;
  const { text } = source;
  let exponentStart = end;
  while (exponentStart > start && isDigit(text.charCodeAt(exponentStart - 1))) exponentStart--;
  const isLong = end - start > LIMITS.digits;
  if (!isLong && (exponentStart <= start + 1 || end - exponentStart < SHORTEST_SUSPECT - 2)) return;
  if (!isLong && text.charCodeAt(exponentStart - 1) === POINT) return;
  const numeral = NUMERAL.exec(text.slice(start, end));
  if (numeral && (isLong || Math.abs(Number(numeral[1])) > LIMITS.exponent)) source.number(start, end);
}

/** The end of the word at `start`. It takes in the sign of an exponent. */
export function wordEnd(text: string, start: number): number {
  let end = start + 1;
  for (; end < text.length; end++) {
    const code = text.charCodeAt(end);
    if (code >= 128 || IN_WORD[code] === 1) continue;
    if (!isSign(code) || (text.charCodeAt(end - 1) | 32) !== LETTER_E) break;
  }
  return end;
}

/** False only if no number is too large. This is far quicker than a look at each word. */
function hasSuspect(text: string): boolean {
  for (let at = 0; at < text.length; at += STRIDE) {
    WHOLE_STRIDE.lastIndex = at;
    if (WHOLE_STRIDE.test(text)) return true;
  }
  return LONG_EXPONENT.test(text);
}

/** Checks the count and the size of the numbers. Each character of `commentMarks` hides the rest of its line. */
export function screen(source: Source, commentMarks: string): void {
  const { text } = source;
  const mayBeTooMany = text.length > 2 * LIMITS.entries;
  if (text.length < SCREENED_FROM || !(mayBeTooMany || hasSuspect(text))) return;
  const isMark = new Uint8Array(128);
  for (const mark of commentMarks) isMark[mark.charCodeAt(0)] = 1;
  let entries = 0;
  for (let at = 0; at < text.length; ) {
    const code = text.charCodeAt(at);
    if (code < 128 && isMark[code] === 1) at = source.lineEnd(at);
    else if (code < 128 && IN_WORD[code] === 0) at++;
    else {
      const end = wordEnd(text, at);
      if (isDigit(code) || code === POINT) {
        source.checkEntries(++entries, at);
        screenNumber(source, at, end);
      }
      at = end;
    }
  }
}
