// The fields and checks that several kinds of problem share.
import * as v from "valibot";
import type { Exact } from "../exact/rational.ts";
import { InputError } from "../run/errors.ts";
import { oneOf } from "../run/words.ts";
import {
  conform,
  describe,
  field,
  isRecord,
  readInteger,
  readList,
  readMatrix,
  readNumber,
  satisfying,
} from "./fields.ts";
import type { ProblemKind } from "./problems.ts";
import { rationalizeProblem } from "./rationalize.ts";

export interface CheckedListing {
  readonly all?: boolean | undefined;
  readonly limit?: number | undefined;
}

export function readCount(value: unknown): bigint {
  const count = readInteger(value);
  if (count < 0n) throw new InputError(`expected an integer that is not negative, got ${describe(value)}`);
  return count;
}

export function readName(value: unknown): string {
  if (typeof value === "string") return value;
  throw new InputError(`expected a name, got ${describe(value)}`);
}

export const readBound = (value: unknown): Exact | null =>
  value === null || value === undefined ? null : readNumber(value);

export const flag = v.optional(satisfying<boolean>("true or false", (value) => typeof value === "boolean"));
export const vector = field((value) => readList(value, readNumber));
export const matrix = field((value) => readMatrix(value, readNumber));
export const integerMatrix = field((value) => readMatrix(value, readInteger));
export const bound = v.optional(field(readBound), null);
export const bounds = v.optional(
  field((value) => (Array.isArray(value) ? readList(value, readBound) : readBound(value))),
);
export const limit = v.optional(field((value) => (value === Infinity ? value : Number(readCount(value)))));
export const common = { problem: v.optional(v.unknown()), id: v.optional(v.unknown()), rationalize: flag };
export function checkLength(place: string, list: readonly unknown[], length: number, meaning: string): void {
  if (list.length !== length)
    throw new InputError(`${place}: expected ${length} entries, ${meaning}, got ${list.length}`);
}

export function checkOneOf(problem: object, keys: readonly string[]): void {
  const given = keys.filter((key) => Reflect.get(problem, key) !== undefined);
  if (given.length !== 1) {
    throw new InputError(`problem: expected exactly one of ${oneOf(keys)}, got ${given.join(" and ") || "none"}`);
  }
}

export function conformAs<T>(kind: ProblemKind, schema: v.GenericSchema<unknown, T>, problem: unknown): T {
  if (isRecord(problem) && problem.problem !== undefined && problem.problem !== kind) {
    throw new InputError(`problem: expected "${kind}", got ${describe(problem.problem)}`);
  }
  return conform(schema, isRecord(problem) && problem.rationalize ? rationalizeProblem(problem) : problem, "problem");
}
