// Results as one line of JSON. Every exact value is a string in lowest terms; ranks and statistics are plain numbers.
import { Rational } from "../exact/rational.ts";
import { JsonNumber } from "../formats/json-number.ts";
import type { Result } from "../model/results.ts";

/** Bad input, in the shape of a result. */
export interface Failure {
  readonly status: "error";
  readonly message: string;
}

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

/** The fields of an object, each led by a comma. */
function fieldsJson(record: object, skipped?: string): string {
  let text = "";
  for (const key of Object.keys(record)) {
    const value: unknown = (record as Record<string, unknown>)[key];
    if (value !== undefined && key !== skipped) text += `,${stringJson(key)}:${valueJson(value)}`;
  }
  return text;
}

function valueJson(value: unknown): string {
  if (typeof value === "bigint" || value instanceof Rational) return `"${value.toString()}"`;
  if (typeof value === "string") return stringJson(value);
  if (typeof value !== "object" || value === null) return JSON.stringify(value) ?? "null";
  if (Array.isArray(value)) return `[${value.map(valueJson).join(",")}]`;
  return value instanceof JsonNumber ? String(value) : `{${fieldsJson(value).slice(1)}}`;
}

/** The result with `id` first, if there is one, and then `status`. An infinite estimate becomes `null`. */
export function resultJson(result: Result | Failure, id?: unknown): string {
  const label = id === undefined ? "" : `"id":${valueJson(id)},`;
  return `{${label}"status":"${result.status}"${fieldsJson(result, "status")}}`;
}
