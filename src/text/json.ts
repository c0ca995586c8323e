// Results as one line of JSON. Every exact value is a string in lowest terms; ranks and statistics are plain numbers.
import { Rational } from "../exact/rational.ts";
import { JsonNumber } from "../formats/json-number.ts";

const PLAIN_TEXT = /^[\w .-]*$/;
/** What JSON may leave as it is, but a terminal would act on. */
const UNSAFE = /[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu;

function stringJson(text: string): string {
  if (PLAIN_TEXT.test(text)) return `"${text}"`;
  return JSON.stringify(text).replace(
    UNSAFE,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Results have few keys, so each is spelled once. The bound is for the keys of callers' own ids. */
const spelledKeys = new Map<string, string>();
const MOST_SPELLED_KEYS = 200;

function keyJson(key: string): string {
  let text = spelledKeys.get(key);
  if (text === undefined) {
    text = `${stringJson(key)}:`;
    if (spelledKeys.size < MOST_SPELLED_KEYS) spelledKeys.set(key, text);
  }
  return text;
}

/** Adds the fields of an object to those in `text`, and closes them. */
function objectJson(text: string, record: object, skipped?: string): string {
  for (const key of Object.keys(record)) {
    const value: unknown = (record as Record<string, unknown>)[key];
    if (value !== undefined && key !== skipped) text += (text ? "," : "{") + keyJson(key) + valueJson(value);
  }
  return text ? `${text}}` : "{}";
}

function valueJson(value: unknown): string {
  if (typeof value === "bigint") return `"${value}"`;
  if (typeof value === "string") return stringJson(value);
  if (typeof value === "number") return Number.isFinite(value) ? `${value}` : "null";
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "null";
  if (value instanceof Rational) return `"${value.toString()}"`;
  if (Array.isArray(value)) return `[${value.map(valueJson).join(",")}]`;
  return value instanceof JsonNumber ? String(value) : objectJson("", value);
}

/**
 * A result as the one line of JSON that the command line prints: every exact value is a string in lowest terms, and an
 * infinite estimate is `null`. An `id` comes first, if one is given.
 *
 * @example
 * JSON.parse(resultJson(smithForm({ matrix: [[4, 6]] }))).diagonal; // => ["2"]
 */
export function resultJson<Fields extends { readonly status: string }>(result: Fields, id?: unknown): string {
  const label = id === undefined ? "" : `"id":${valueJson(id)},`;
  return objectJson(`{${label}"status":"${result.status}"`, result, "status");
}
