// Checks the constraints, bounds and variables of a program or a polytope, and makes them sparse and exact. It reads
// each entry once, and words an entry's place only if it is wrong.
import * as v from "valibot";
import { order } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import { InputError } from "../../run/errors.ts";
import { quote } from "../../run/words.ts";
import { checkEntries, conform, describe, field, isRecord, readList, readNumber, record } from "../fields.ts";
import { readBound, readName } from "../schemas.ts";
import { Columns, isKeyed } from "./columns.ts";

/** Σ values[k] · x[columns[k]]. The columns rise, and no value is zero. */
export interface SparseTerms {
  readonly columns: readonly number[];
  readonly values: readonly Exact[];
}

/** An equation has min = max. The limits may cross. */
export interface CheckedRow extends SparseTerms {
  readonly min: Exact | null;
  readonly max: Exact | null;
}

export interface CheckedRegion {
  /** One for each constraint, in the caller's order. */
  readonly rows: readonly CheckedRow[];
  /** Each has an entry for every variable. */
  readonly lower: readonly (Exact | null)[];
  readonly upper: readonly (Exact | null)[];
  readonly variables: string[] | undefined;
}

/** A field that its schema lets through, for a {@link RegionReader} to check. */
export const unread = v.optional(v.unknown());

/** The entries that a problem's schema needs for {@link checkRegion}. */
export const regionFields = {
  constraints: unread,
  lower: unread,
  upper: unread,
  variables: v.optional(field((value) => readList(value, readName))),
};

const CONSTRAINT_FIELDS = { coefficients: v.unknown(), min: unread, max: unread, equal: unread, name: unread };
const CONSTRAINT = record(CONSTRAINT_FIELDS);

/** The terms as a list with an entry for each of n variables. */
export function denseTerms({ columns, values }: SparseTerms, n: number): Exact[] {
  const row = new Array<Exact>(n).fill(0n);
  for (let k = 0; k < columns.length; k++) row[columns[k]] = values[k];
  return row;
}

function isConstraint(value: unknown): value is Record<string, unknown> {
  if (!isRecord(value) || value.coefficients === undefined) return false;
  for (const key in value) if (!Object.hasOwn(CONSTRAINT_FIELDS, key) && value[key] !== undefined) return false;
  return true;
}

function sortedTerms(columns: number[], values: Exact[]): SparseTerms {
  if (columns.every((column, k) => k === 0 || columns[k - 1] < column)) return { columns, values };
  const places = columns.map((_, k) => k).sort((a, b) => columns[a] - columns[b]);
  return { columns: places.map((k) => columns[k]), values: places.map((k) => values[k]) };
}

export class RegionReader {
  readonly columns: Columns;
  private readonly rows: CheckedRow[] = [];
  /** For each side, the bound of the variables that have none of their own, and those of the others. */
  private readonly bounds = {
    lower: { common: null as Exact | null, own: new Map<number, Exact | null>() },
    upper: { common: null as Exact | null, own: new Map<number, Exact | null>() },
  };
  private nonzeros = 0;
  /** The place of the value being read: its constraint or −1, its field, and its key or index there. */
  private row = -1;
  private field = "";
  private key: string | number | undefined;

  constructor(variables: string[] | undefined) {
    this.columns = new Columns(variables);
  }

  /** Reads a field of the problem. An error opens with the place of the value at fault. */
  at<T>(name: string, read: () => T): T {
    this.enter(name);
    try {
      return read();
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${this.place()}: ${error.message}`) : error;
    }
  }

  /** Reads `constraints`, `lower` or `upper`, and passes over any other field. */
  read(name: string, value: unknown): void {
    if (value === undefined) return;
    if (name === "constraints") this.at(name, () => this.readConstraints(value));
    if (name === "lower" || name === "upper") this.at(name, () => this.readBounds(name, value));
  }

  terms(value: unknown): SparseTerms {
    const [columns, values]: [number[], Exact[]] = [[], []];
    this.eachEntry(value, (column, entry) => {
      const number = entry === 0 ? 0n : readNumber(entry);
      if (number === 0n) return;
      columns.push(column);
      values.push(number);
    });
    return sortedTerms(columns, values);
  }

  /** The region, once every field has been read. */
  finish(): CheckedRegion {
    const { count, names } = this.columns;
    if (count === 0) {
      throw new InputError("problem: nothing gives the number of variables; add an objective or a constraint");
    }
    const [lower, upper] = [this.bounds.lower, this.bounds.upper].map(({ common, own }) => {
      const list = new Array<Exact | null>(count).fill(common);
      for (const [column, bound] of own) list[column] = bound;
      return list;
    });
    return { rows: this.rows, lower, upper, variables: names };
  }

  private enter(name: string): void {
    this.field = name;
    this.key = undefined;
  }

  private readonly place = (): string => {
    const { row, field, key } = this;
    const outer = row < 0 ? field : `constraints[${row}]${field && `.${field}`}`;
    return key === undefined ? outer : `${outer}[${typeof key === "string" ? quote(key) : key}]`;
  };

  private eachEntry(value: unknown, visit: (column: number, entry: unknown) => void): void {
    if (Array.isArray(value)) {
      this.columns.noteList(value.length, this.place);
      for (let j = 0; j < value.length; j++) {
        this.key = j;
        visit(j, value[j]);
      }
    } else if (isKeyed(value)) {
      for (const name of Object.keys(value)) {
        this.key = undefined;
        const column = this.columns.mention(name);
        this.key = name;
        visit(column, value[name]);
      }
    } else throw new InputError(`expected a list, or an object keyed by name, got ${describe(value)}`);
  }

  private readBounds(side: "lower" | "upper", value: unknown): void {
    const bounds = this.bounds[side];
    if (!Array.isArray(value) && !isKeyed(value)) bounds.common = readBound(value);
    else this.eachEntry(value, (column, entry) => bounds.own.set(column, readBound(entry)));
  }

  private readConstraints(list: unknown): void {
    if (!Array.isArray(list)) throw new InputError(`expected a list, got ${describe(list)}`);
    checkEntries(list.length);
    for (this.row = 0; this.row < list.length; this.row++) this.rows.push(this.readConstraint(list[this.row]));
    this.row = -1;
  }

  private readLimit(constraint: Record<string, unknown>, name: string): Exact | null {
    this.enter(name);
    return readBound(constraint[name]);
  }

  private readConstraint(constraint: unknown): CheckedRow {
    this.enter("");
    if (!isConstraint(constraint)) throw new InputError(faultOf(constraint));
    this.enter("coefficients");
    const { columns, values } = this.terms(constraint.coefficients);
    let min = this.readLimit(constraint, "min");
    let max = this.readLimit(constraint, "max");
    const equal = this.readLimit(constraint, "equal");
    this.enter("name");
    if (constraint.name !== undefined) readName(constraint.name);
    this.enter("");
    this.nonzeros += columns.length;
    checkEntries(this.nonzeros);
    if (equal !== null) {
      if (min === null || order(min, equal) < 0) min = equal;
      if (max === null || order(max, equal) > 0) max = equal;
    }
    if (min === null && max === null) throw new InputError("expected at least one of min, max or equal, got none");
    return { columns, values, min, max };
  }
}

/** Why this is no constraint, in the words of the schema. */
function faultOf(constraint: unknown): string {
  const { issues } = v.safeParse(CONSTRAINT, constraint, { abortEarly: true });
  return issues && !issues[0].path ? issues[0].message.slice(2) : "the field `coefficients` is missing";
}

/** The checked fields in the order in which the problem has them, which is the order of first mention. */
export function inWrittenOrder(fields: object, problem: object): [string, unknown][] {
  const written = Object.keys(problem);
  return Object.entries(fields).sort(([a], [b]) => written.indexOf(a) - written.indexOf(b));
}

/** Checks the fields of {@link regionFields}, and passes over any others. */
export function checkRegion(problem: object): CheckedRegion {
  const fields = conform(v.object(regionFields), problem, "problem");
  const reader = new RegionReader(fields.variables);
  for (const [name, value] of inWrittenOrder(fields, problem)) reader.read(name, value);
  return reader.finish();
}
