// Schemas for the values inside a problem, and the wording of what is wrong with one.
import * as v from "valibot";
import { type Exact, exact, Rational } from "../exact/rational.ts";
import { InputError } from "../run/errors.ts";
import { oneOf, quote, suggestion } from "../run/words.ts";
import { LIMITS } from "./limits.ts";
import { parseNumber } from "./number.ts";

type Schema<T> = v.GenericSchema<unknown, T>;
type Key = string | number;

/** What is wrong at some depth inside one field. */
class Fault extends InputError {
  readonly keys: Key[] = [];
}

export function describe(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return value.length === 0 ? "an empty list" : "a list";
  if (value === undefined) return "nothing";
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null && !(value instanceof Rational)) return "an object";
  return quote(String(value)).slice(1, -1);
}

export function readNumber(value: unknown): Exact {
  if (typeof value === "number") {
    if (value === 0) return 0n;
    if (Number.isSafeInteger(value)) return BigInt(value);
    if (Number.isInteger(value)) {
      throw new InputError(`${value} is an unsafe integer, which may have been rounded; pass a bigint or a string`);
    }
    if (Number.isFinite(value)) return parseNumber(String(value));
  }
  if (typeof value === "bigint") return value;
  if (typeof value === "string") return parseNumber(value);
  if (value instanceof Rational) return exact(value.numerator, value.denominator);
  throw new InputError(`expected a number, got ${describe(value)}`);
}

export function readInteger(value: unknown): bigint {
  const number = readNumber(value);
  if (typeof number === "bigint") return number;
  throw new InputError(`expected an integer, got ${describe(value)}`);
}

/** Reads a list in one loop: a schema for each of 40,000 entries would cost more than some searches. */
export function readList<T>(value: unknown, readItem: (item: unknown) => T, mayBeEmpty = false): T[] {
  if (!Array.isArray(value) || (value.length === 0 && !mayBeEmpty)) {
    throw new InputError(`expected a list${mayBeEmpty ? "" : " with at least one entry"}, got ${describe(value)}`);
  }
  checkEntries(value.length);
  const items: T[] = [];
  try {
    for (let i = 0; i < value.length; i++) items.push(readItem(value[i]));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const fault = error instanceof Fault ? error : new Fault(error.message);
    fault.keys.unshift(items.length);
    throw fault;
  }
  return items;
}

export function checkEntries(count: number): void {
  if (count > LIMITS.entries) throw new InputError(`${count} entries are past the limit of ${LIMITS.entries}`);
}

export function readMatrix<T>(value: unknown, readEntry: (item: unknown) => T, mayBeEmpty = false): T[][] {
  const width = Array.isArray(value) && Array.isArray(value[0]) ? value[0].length : 0;
  if (Array.isArray(value)) checkEntries(value.length * width);
  const readRow = (row: unknown): T[] => {
    if (Array.isArray(row) && row.length !== width) {
      throw new InputError(
        `expected ${width} entries as in the first row, got ${row.length}; ragged rows are not padded`,
      );
    }
    return readList(row, readEntry);
  };
  return readList(value, readRow, mayBeEmpty);
}

/** A schema from a reader that throws `InputError`. */
export function field<T>(read: (value: unknown) => T): Schema<T> {
  return v.pipe(
    v.unknown(),
    v.rawTransform(({ dataset, addIssue, NEVER }) => {
      try {
        return read(dataset.value);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        const inner = error instanceof Fault ? error.keys.map((key) => `[${key}]`).join("") : "";
        addIssue({ message: `${inner}: ${error.message}` });
        return NEVER;
      }
    }),
  );
}

/** A schema for values that pass a test, described to the user as `expected`. */
export function satisfying<T>(expected: string, test: (value: unknown) => boolean): Schema<T> {
  return v.custom<T>(test, (issue) => `: expected ${expected}, got ${describe(issue.input)}`);
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

/** An object with these keys and no others. An unknown key is reported first: it explains a missing one. */
export function record<Entries extends v.ObjectEntries>(
  entries: Entries,
): Schema<v.InferOutput<v.ObjectSchema<Entries, undefined>>> {
  const known = Object.keys(entries);
  const strayKey = (value: object): string | undefined =>
    Object.keys(value).find((key) => !Object.hasOwn(entries, key) && Reflect.get(value, key) !== undefined);
  const complaint = (value: unknown): string => {
    const key = isRecord(value) ? strayKey(value) : undefined;
    if (key === undefined) return `: expected an object, got ${describe(value)}`;
    return `: unknown key ${quote(key)}${suggestion(key, known) || `; expected ${oneOf(known)}`}`;
  };
  return v.pipe(
    v.custom<v.InferInput<v.ObjectSchema<Entries, undefined>>>(
      (value) => isRecord(value) && strayKey(value) === undefined,
      (issue) => complaint(issue.input),
    ),
    v.object(entries, ": this field is missing"),
  );
}

/** Checks a value against a schema, or throws an `InputError` that opens with the JSON path. */
export function conform<T>(schema: Schema<T>, value: unknown, root: string): T {
  const result = v.safeParse(schema, value, { abortEarly: true });
  if (result.success) return result.output;
  const { path = [], message } = result.issues[0];
  const place = path.map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`)).join("");
  throw new InputError((place.slice(1) || root) + message);
}
