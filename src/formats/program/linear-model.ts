// The named rows and variables of an LP or MPS file, as they are gathered. Rows are sparse.

import { add, isNegative, negate, order } from "../../exact/arithmetic.ts";
import { denominatorOf, type Exact } from "../../exact/rational.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Source } from "../source.ts";

/** Solvers write this, or more, for no limit. */
export const INFINITE = 10n ** 30n;
/** CPLEX, HiGHS and SCIP already take this for no limit. */
const INFINITE_TO_SOME = 10n ** 20n;
/** Repeated terms with ever new denominators would make reading quadratic. Sums of decimals stay below this. */
const LARGEST_SUM_DENOMINATOR = 10n ** BigInt(2 * LIMITS.exponent);
const LAST_INDEX = 2 ** 32 - 2;

export interface Variable {
  readonly name: string;
  /** The offset of its first mention. */
  readonly at: number;
  /** Its name is all digits. */
  readonly isNumeral: boolean;
  isInteger: boolean;
  /** `undefined` while the file has not set it, and `null` for no bound. */
  lower: Exact | null | undefined;
  upper: Exact | null | undefined;
}

export interface Row {
  readonly name: string | undefined;
  /** By the variable's name. It has no prototype, so that any string is a name. */
  readonly terms: Record<string, Exact>;
  hasNumerals: boolean;
  min: Exact | null;
  max: Exact | null;
}

const emptyRow = (name?: string): Row => ({
  name,
  terms: Object.create(null),
  hasNumerals: false,
  min: null,
  max: null,
});

export class LinearModel {
  readonly source: Source;
  readonly variables = new Map<string, Variable>();
  readonly rows: Row[] = [];
  readonly objective = emptyRow();
  sense: "minimize" | "maximize" = "minimize";
  constant: Exact = 0n;
  /** The number of variables in the file, with those that have since been taken out. */
  mentioned = 0;
  private terms = 0;

  constructor(source: Source) {
    this.source = source;
  }

  /** The variable of this name, which is added if it is new. */
  variable(name: string, at: number): Variable {
    let variable = this.variables.get(name);
    if (!variable) {
      this.checkCount(++this.mentioned, LIMITS.names, "variables", at);
      const isNumeral = /^\d+$/.test(name);
      variable = { name, at, isNumeral, isInteger: false, lower: undefined, upper: undefined };
      this.variables.set(name, variable);
    }
    return variable;
  }

  addRow(name: string | undefined, at: number): Row {
    const row = emptyRow(name);
    this.checkCount(this.rows.push(row), LIMITS.names, "constraints", at);
    return row;
  }

  /** Adds to a coefficient, and gives what it was before. */
  addTerm(row: Row, { name, isNumeral }: Variable, value: Exact, at: number): Exact {
    const { terms } = row;
    this.checkCount(++this.terms, LIMITS.nonzeros, "nonzeros", at);
    if (isNumeral && !row.hasNumerals) {
      // V8 keeps a key such as "900" in an array of that length, unless the object has had a huge one.
      row.hasNumerals = true;
      terms[LAST_INDEX] = 0n;
      delete terms[LAST_INDEX];
    }
    const before = terms[name] ?? 0n;
    terms[name] = this.sum(before, value, at);
    return before;
  }

  sum(total: Exact, value: Exact, at: number): Exact {
    if (total === 0n) return value;
    const sum = add(total, value);
    if (denominatorOf(sum) <= LARGEST_SUM_DENOMINATOR) return sum;
    throw this.source.error(
      at,
      `repeated terms add up to a denominator past the limit of ${2 * LIMITS.exponent} digits`,
    );
  }

  /** Whether a value, which is written as solvers write infinity, is so large that it is no limit on this side. */
  isNoLimit(value: Exact, side: "min" | "max", at: number): boolean {
    const size = isNegative(value) ? negate(value) : value;
    if (order(size, INFINITE_TO_SOME) < 0) return false;
    if (order(size, INFINITE) >= 0 && isNegative(value) === (side === "min")) return true;
    this.source.warnOnce(at, "this limit was read as a number, though some solvers take 1e20 or more for infinity");
    return false;
  }

  /** Refuses what a linear program cannot hold. `what` names it by its own word. */
  unsupported(at: number, what: string): Error {
    return this.source.error(at, `${what} are not supported; subdet solves linear and mixed-integer linear programs`);
  }

  private checkCount(count: number, limit: number, what: string, at: number): void {
    if (count > limit) throw this.source.error(at, `the program goes past the limit of ${limit} ${what}`);
  }
}
