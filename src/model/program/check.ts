// Checks programs, and makes their numbers exact.
import * as v from "valibot";
import { isNegative } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import { InputError } from "../../run/errors.ts";
import { describe, field, readNumber, record } from "../fields.ts";
import { type CheckedListing, common, conformAs, flag, limit } from "../schemas.ts";
import type { Columns } from "./columns.ts";
import {
  type CheckedRegion,
  denseTerms,
  inWrittenOrder,
  RegionReader,
  regionFields,
  type SparseTerms,
  unread,
} from "./region.ts";

export interface CheckedRequests {
  readonly conflict?: boolean | undefined;
  readonly gap?: Exact | undefined;
}

export interface CheckedProgram extends CheckedRegion, CheckedListing, CheckedRequests {
  /** 1 to minimise and −1 to maximise. */
  readonly sense: 1n | -1n;
  readonly objective: readonly Exact[];
  readonly constant: Exact;
  readonly isInteger: readonly boolean[];
  /** The problem has the field `continuous`, even if empty, so the result's points hold rationals. */
  readonly isMixed: boolean;
}

function readGap(value: unknown): Exact {
  const gap = readNumber(value);
  if (isNegative(gap))
    throw new InputError(`expected a share that is not negative, such as 0.01, got ${describe(value)}`);
  return gap;
}

/** The entries of the schemas of a program and of the options that give {@link CheckedRequests}. */
export const requestFields = { conflict: flag, gap: v.optional(field(readGap)) };

const ILP = record({
  maximize: unread,
  minimize: unread,
  constant: v.optional(field(readNumber), 0),
  ...regionFields,
  continuous: unread,
  all: flag,
  limit,
  ...requestFields,
  ...common,
});

function readIntegrality(continuous: unknown, columns: Columns): boolean[] {
  const isInteger = new Array<boolean>(columns.count).fill(continuous !== true);
  if (continuous === undefined || continuous === true) return isInteger;
  if (!Array.isArray(continuous)) {
    throw new InputError(`expected true, or a list of names or indices, got ${describe(continuous)}`);
  }
  for (const entry of continuous) {
    const column = typeof entry === "string" ? columns.find(entry) : typeof entry === "bigint" ? Number(entry) : entry;
    if (!Number.isInteger(column) || column < 0 || column >= columns.count) {
      throw new InputError(`expected a name, or an index from 0 to ${columns.count - 1}, got ${describe(entry)}`);
    }
    isInteger[column] = false;
  }
  return isInteger;
}

export function checkProgram(problem: unknown): CheckedProgram {
  const fields = conformAs("ilp", ILP, problem);
  const { maximize, minimize, constant, continuous, all, limit, conflict, gap } = fields;
  if (maximize !== undefined && minimize !== undefined) {
    throw new InputError("problem: expected one objective, got both maximize and minimize");
  }
  const reader = new RegionReader(fields.variables);
  let objective: SparseTerms = { columns: [], values: [] };
  for (const [name, value] of inWrittenOrder(fields, problem as object)) {
    const isObjective = value !== undefined && (name === "maximize" || name === "minimize");
    if (isObjective) objective = reader.at(name, () => reader.terms(value));
    else reader.read(name, value);
  }
  const { rows, lower, upper, variables } = reader.finish();
  return {
    sense: maximize === undefined ? 1n : -1n,
    objective: denseTerms(objective, lower.length),
    constant,
    rows,
    lower,
    upper,
    variables,
    isInteger: reader.at("continuous", () => readIntegrality(continuous, reader.columns)),
    isMixed: continuous !== undefined,
    all,
    limit,
    conflict,
    gap,
  };
}
