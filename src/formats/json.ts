// JSON with numbers read from their digits and no key dropped. The engine's parser is used wherever it is sure to
// give the same value as the exact one.
import { parse } from "lossless-json";
import { LIMITS } from "../model/limits.ts";
import type { InputError } from "../run/errors.ts";
import { printable, quote } from "../run/words.ts";
import { JsonNumber } from "./json-number.ts";
import { SCREENED_FROM, screenNumber, wordEnd } from "./screen.ts";
import { isDigit, LETTER_E, POINT, SAFE_DIGITS, type Source } from "./source.ts";

/** A number with over 15 digits or with an exponent, which a double may not hold. */
const RISKY_NUMBER = /[,:[\s]-?(?:[\d.]{16}|[\d.]{1,15}[eE])/;
const SAFE_NUMBER = /^-?[\d.]{1,15}$/;
const KEY_END = /"\s*:/g;
const TEXT_KEYS = ['"id"', '"name"', '"variables"'];
const [QUOTE, COMMA, COLON, BACKSLASH] = [34, 44, 58, 92];

/** The number of keys at all depths, or NaN past the nesting limit. */
function countKeys(value: object, depth: number): number {
  if (depth > LIMITS.nesting) return Number.NaN;
  const items: unknown[] = Array.isArray(value) ? value : Object.values(value);
  let count = items === value ? 0 : items.length;
  for (let i = 0; i < items.length; i++) {
    const item = items[i];
    if (typeof item === "object" && item !== null) count += countKeys(item, depth + 1);
  }
  return count;
}

/** The engine's reading, unless it fails, drops a repeated key or nests too deep. */
function parseNatively(text: string): object | undefined {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return undefined;
  }
  if (typeof value !== "object" || value === null) return undefined;
  let keys = 0;
  while (KEY_END.test(text)) keys++;
  return countKeys(value, 1) === keys ? value : undefined;
}

/** The offset of the quote that closes the string at `start`. */
function stringEnd(text: string, start: number): number {
  let end = start + 1;
  while (end < text.length && text.charCodeAt(end) !== QUOTE) end += text.charCodeAt(end) === BACKSLASH ? 2 : 1;
  return end;
}

/**
 * Checks the nesting and the count of entries, and with `withNumbers` the size of each, building nothing. Says whether
 * a double holds every number.
 */
function screenJson(source: Source, withNumbers: boolean): boolean {
  const { text } = source;
  let [depth, entries, lastString] = [0, 1, 0];
  /** The depth of the key whose value is free text, while inside that value. */
  let textDepth = Infinity;
  let isSafe = true;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    const checksNumbers = withNumbers && depth < textDepth;
    if (code === COMMA) source.checkEntries(++entries, at);
    else if (isDigit(code)) {
      let end = at + 1;
      while (isDigit(text.charCodeAt(end)) || text.charCodeAt(end) === POINT) end++;
      if (end - at > SAFE_DIGITS || (text.charCodeAt(end) | 32) === LETTER_E) {
        isSafe = false;
        end = wordEnd(text, at);
        if (checksNumbers) screenNumber(source, at, end);
      }
      at = end - 1;
    } else if (code === QUOTE) {
      lastString = at;
      at = stringEnd(text, at);
      if (checksNumbers) screenNumber(source, lastString + 1, at);
    } else if (code === COLON && depth <= textDepth) {
      textDepth = TEXT_KEYS.some((key) => text.startsWith(key, lastString)) ? depth : Infinity;
    } else if (code === 91 || code === 123) {
      if (++depth > LIMITS.nesting) throw source.error(at, `brackets nest past the limit of ${LIMITS.nesting}`);
    } else if ((code === 93 || code === 125) && --depth < textDepth) textDepth = Infinity;
  }
  return isSafe;
}

/** Mends the Unicode minus and no-break spaces outside strings. */
function tidyOutsideStrings(text: string): string {
  if (!/[\u2212\u00a0]/.test(text)) return text;
  const mend = (part: string): string => part.replaceAll("\u2212", "-").replaceAll("\u00a0", " ");
  let tidied = "";
  let at = 0;
  for (let open = text.indexOf('"'); open >= 0; open = text.indexOf('"', at)) {
    const next = stringEnd(text, open) + 1;
    tidied += mend(text.slice(at, open)) + text.slice(open, next);
    at = next;
  }
  return tidied + mend(text.slice(at));
}

function syntaxError(source: Source, { message }: SyntaxError): InputError {
  const [, cause = message, position = "0"] = /^(.*) at position (\d+)$/s.exec(message) ?? [];
  const at = Math.min(Number(position), source.text.length);
  const rest = source.text.slice(at, at + 2);
  let hint = "";
  if (/^(\/[/*]|#)/.test(rest)) hint = "; JSON has no comments";
  else if (/^[\]}]/.test(rest) && source.text.slice(0, at).trimEnd().endsWith(",")) {
    hint = "; JSON allows no comma after the last item";
  }
  return source.error(at, `not valid JSON: ${printable(cause.slice(0, 120))}${hint}`);
}

/** Replaces each `JsonNumber` by its digits, which the problem's checks read exactly. */
function spellNumbers(value: unknown): unknown {
  if (value instanceof JsonNumber) return String(value);
  if (Array.isArray(value)) for (let i = 0; i < value.length; i++) value[i] = spellNumbers(value[i]);
  else if (typeof value === "object" && value !== null) {
    for (const [key, item] of Object.entries(value)) if (key !== "id") Reflect.set(value, key, spellNumbers(item));
  }
  return value;
}

function parseExactly(source: Source): unknown {
  try {
    const value = parse(tidyOutsideStrings(source.text), null, {
      parseNumber: (digits) => (SAFE_NUMBER.test(digits) ? Number(digits) : new JsonNumber(digits)),
      onDuplicateKey: ({ key, position }) => {
        throw source.error(position - 1, `the key ${quote(key)} is given twice, with different values`);
      },
    });
    return spellNumbers(value);
  } catch (error) {
    throw error instanceof SyntaxError ? syntaxError(source, error) : error;
  }
}

/** The value of a JSON text. A number that a double may not hold comes as the string of its digits. */
export function readJson(source: Source): unknown {
  const isLarge = source.text.length >= SCREENED_FROM;
  const isSafe = isLarge ? screenJson(source, true) : !RISKY_NUMBER.test(source.text);
  const value = isSafe && parseNatively(source.text);
  if (value) return value;
  if (!isLarge) screenJson(source, false);
  return parseExactly(source);
}
