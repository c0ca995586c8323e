// The named rows and variables of an LP or MPS file, as they are gathered.

import { add, order } from "../../exact/arithmetic.ts";
import { denominatorOf, type Exact } from "../../exact/rational.ts";
import { LIMITS } from "../../model/limits.ts";
import type { Source } from "../source.ts";

/** Solvers write this, or more, for no limit. */
const INFINITE = 10n ** 30n;
/** Repeated terms with ever new denominators would make reading quadratic. Sums of decimals stay below this. */
const LARGEST_SUM_DENOMINATOR = 10n ** BigInt(2 * LIMITS.exponent);

export interface Variable {
  readonly name: string;
  readonly index: number;
  /** The offset of its first mention. */
  readonly at: number;
  isInteger: boolean;
  /** `undefined` while the file has not set it, and `null` for no bound. */
  lower: Exact | null | undefined;
  upper: Exact | null | undefined;
}

export interface Row {
  readonly name: string | undefined;
  /** Trailing zeros may be missing. */
  coefficients: Exact[];
  min: Exact | null;
  max: Exact | null;
}

export const asUpperLimit = (value: Exact): Exact | null => (order(value, INFINITE) >= 0 ? null : value);
export const asLowerLimit = (value: Exact): Exact | null => (order(value, -INFINITE) <= 0 ? null : value);

export class LinearModel {
  readonly source: Source;
  readonly variables = new Map<string, Variable>();
  readonly rows: Row[] = [];
  objective: Exact[] = [];
  sense: "minimize" | "maximize" = "minimize";
  constant: Exact = 0n;

  constructor(source: Source) {
    this.source = source;
  }

  /** The variable of this name, which is added if it is new. */
  variable(name: string, at: number): Variable {
    let variable = this.variables.get(name);
    if (!variable) {
      variable = { name, index: this.variables.size, at, isInteger: false, lower: undefined, upper: undefined };
      this.variables.set(name, variable);
      this.checkSize(at);
    }
    return variable;
  }

  addRow(name: string | undefined, at: number): Row {
    const row: Row = { name, coefficients: new Array<Exact>(this.variables.size).fill(0n), min: null, max: null };
    this.rows.push(row);
    this.checkSize(at);
    return row;
  }

  addTerm(coefficients: Exact[], { index }: Variable, value: Exact, at: number): void {
    while (coefficients.length <= index) coefficients.push(0n);
    coefficients[index] = this.sum(coefficients[index], value, at);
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

  /** Refuses what a pure integer linear program cannot hold. `what` names it by its own word. */
  unsupported(at: number, what: string): Error {
    return this.source.error(at, `${what} are not supported; subdet solves pure integer linear programs`);
  }

  /** Refuses a program with the rows so far and `width` variables, if it is past a limit. */
  checkSize(at: number, width = this.variables.size): void {
    const height = this.rows.length;
    if (Math.max(height, width) > LIMITS.names) {
      throw this.source.error(
        at,
        `the program goes past the limit of ${LIMITS.names} ${height > width ? "constraints" : "variables"}`,
      );
    }
    if (height * width > LIMITS.entries) {
      throw this.source.error(
        at,
        `${height} constraints × ${width} variables are past the limit of ${LIMITS.entries} entries`,
      );
    }
  }
}
