// Checks the options of a call.
import * as v from "valibot";
import { InputError } from "../run/errors.ts";
import type { Crew, Splitter } from "../run/share.ts";
import { oneOf, suggestion } from "../run/words.ts";
import { conform, describe, record, satisfying } from "./fields.ts";
import { METHODS, type Method, type Options, type ProblemKind } from "./problems.ts";
import { type CheckedRequests, requestFields } from "./program/check.ts";
import { type CheckedListing, flag, limit } from "./schemas.ts";

export type CheckedOptions = Omit<Options, "limit" | "method"> &
  CheckedListing &
  CheckedRequests &
  Team & { readonly method: Method };

export const MOST_JOBS = 1024;
const TEAM = Symbol("team");

/** The threads and machines that share a call. Only the command line and `solveAsync` pass them. */
export interface Team {
  readonly crew?: Crew | undefined;
  readonly splitter?: Splitter | undefined;
}

export const withTeam = (options: Options, team: Team): Options => Object.assign({ [TEAM]: team }, options);

const amount = (unit: string): v.GenericSchema<unknown, number | undefined> =>
  v.optional(satisfying<number>(`a number of ${unit}`, (value) => typeof value === "number" && value >= 0));

const OPTIONS = record({
  method: v.optional(v.unknown(), "auto"),
  timeLimit: amount("seconds"),
  memoryLimit: amount("MiB"),
  onProgress: v.optional(
    satisfying<NonNullable<Options["onProgress"]>>("a function", (value) => typeof value === "function"),
  ),
  explain: flag,
  rationalize: flag,
  all: flag,
  ...requestFields,
  limit,
});

/** A batch passes the same frozen options with each line, and their check would cost as much as a small problem. */
let lastOptions: { readonly kind: string; readonly given: unknown; readonly checked: CheckedOptions } | undefined;

export function checkOptions(kind: ProblemKind | "cone", options: unknown): CheckedOptions {
  if (lastOptions?.kind === kind && lastOptions.given === options) return lastOptions.checked;
  const checked = readOptions(kind, options);
  if (Object.isFrozen(options)) lastOptions = { kind, given: options, checked };
  return checked;
}

function readOptions(kind: ProblemKind | "cone", options: unknown): CheckedOptions {
  const checked = conform(OPTIONS, options, "options");
  const methods: Method[] = ["auto", ...(kind === "cone" ? [] : METHODS[kind])];
  const method = methods.find((known) => known === checked.method);
  if (method) return { ...checked, ...Reflect.get(options as object, TEAM), method };
  const hint = typeof checked.method === "string" ? suggestion(checked.method, methods) : "";
  throw new InputError(`method: expected ${oneOf(methods)} for ${kind}, got ${describe(checked.method)}${hint}`);
}
