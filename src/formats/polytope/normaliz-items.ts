// The syntax of Normaliz's vectors, matrices and constraints: plain, transposed, sparse, in brackets, tabular and
// symbolic. Line breaks mean nothing.
import { add, negate, subtract } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import type { Source } from "../source.ts";

const GAP = /(?:\s+|\/\*[\s\S]*?\*\/)*/y;
const NUMBER = /[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?:\/-?\d+)?/y;
const COUNT = /\d+(?![\d/])(?!\.(?!\.))/y;
const RELATION = /<=|>=|[=<>~]/y;

/** coefficients · x + constant is 0, or else at least 0. */
export interface Constraint {
  readonly coefficients: Exact[];
  readonly constant: Exact;
  readonly isEquation: boolean;
}

export class NormalizItems {
  private readonly source: Source;
  private position = 0;
  private entries = 0;

  constructor(source: Source) {
    this.source = source;
  }

  /** The offset of the next token. */
  get at(): number {
    GAP.lastIndex = this.position;
    GAP.test(this.source.text);
    this.position = GAP.lastIndex;
    return this.position;
  }

  get done(): boolean {
    return this.at >= this.source.text.length;
  }

  sees(pattern: RegExp): boolean {
    pattern.lastIndex = this.at;
    return pattern.test(this.source.text);
  }

  /** Passes the text that a sticky pattern matches, and gives it. */
  take(pattern: RegExp): string | undefined {
    if (!this.sees(pattern)) return undefined;
    const start = this.position;
    this.position = pattern.lastIndex;
    return this.source.text.slice(start, this.position);
  }

  expect(pattern: RegExp, expected: string): string {
    const text = this.take(pattern);
    if (text === undefined) throw this.source.unexpected(this.at, expected);
    return text;
  }

  count(meaning: string, least = 0, most = Infinity): number {
    const { at } = this;
    const count = Number(this.expect(COUNT, meaning));
    if (count < least || count > most) {
      throw this.source.unexpected(
        at,
        `${meaning}, ${most === Infinity ? `${least} or more` : `from ${least} to ${most}`}`,
      );
    }
    return count;
  }

  private number(meaning: string): Exact {
    const { at } = this;
    const word = this.expect(NUMBER, meaning);
    if (/[-+.\d/]/.test(this.source.text.charAt(this.position))) throw this.source.unexpected(at, meaning);
    return this.source.numberFrom(word, at);
  }

  private zeros(width: number): Exact[] {
    this.entries += width;
    this.source.checkEntries(this.entries, this.position);
    return new Array<Exact>(width).fill(0n);
  }

  plainRow(width: number, name: string): Exact[] {
    return this.zeros(width).map((_, j) => this.number(`entry ${j + 1} of ${width} in a row of ${name}`));
  }

  /** Pairs such as 3:-1 or 2..5:1, up to a semicolon. */
  private sparseRow(width: number): Exact[] {
    const row = this.zeros(width);
    while (!this.take(/;/y)) {
      const first = this.count('a column or ";"', 1, width);
      const last = this.take(/\.\.|-/y) ? this.count("a column", first, width) : first;
      this.expect(/:/y, '":"');
      row.fill(this.number("a value"), first - 1, last);
    }
    return row;
  }

  /** The items of a list in brackets, between which commas and semicolons may stand. */
  private list<T>(item: () => T): T[] {
    this.expect(/\[/y, '"["');
    const items: T[] = [];
    for (; !this.take(/]/y); this.take(/[,;]/y)) {
      this.source.checkEntries(++this.entries, this.position);
      items.push(item());
    }
    return items;
  }

  private bracketedRow(): Exact[] {
    return this.list(() => this.number('a number or "]"'));
  }

  private unitRow(width: number, position: number): Exact[] {
    return this.zeros(width).fill(1n, position, position + 1);
  }

  /** `width` is asked for only if the text does not show it. */
  vector(width: () => number, name: string): Exact[] {
    if (this.sees(/\[/y)) return this.bracketedRow();
    if (this.take(/unit_vector\b/iy)) return this.unitRow(width(), this.count("a coordinate", 1, width()) - 1);
    return this.take(/sparse\b/iy) ? this.sparseRow(width()) : this.plainRow(width(), name);
  }

  matrix(width: () => number, name: string): Exact[][] {
    const { at } = this;
    if (this.take(/unit_matrix\b/iy)) return this.repeated(width(), (i) => this.unitRow(width(), i));
    const isTransposed = this.take(/transpose\b/iy) !== undefined;
    let rows: Exact[][];
    if (this.sees(/\[/y)) rows = this.list(() => this.bracketedRow());
    else {
      const count = this.count(`the number of vectors of ${name}`);
      const [height, length] = isTransposed ? [width(), count] : [count, width()];
      const isSparse = this.take(/sparse\b/iy) !== undefined;
      rows = this.repeated(height, () => (isSparse ? this.sparseRow(length) : this.plainRow(length, name)));
    }
    if (rows.some((row) => row.length !== rows[0].length)) {
      throw this.source.error(at, `the rows of ${name} differ in length; ragged rows are not padded`);
    }
    return isTransposed && rows.length > 0 ? rows[0].map((_, j) => rows.map((row) => row[j])) : rows;
  }

  repeated<T>(count: number, item: (i: number) => T): T[] {
    this.source.checkEntries(count, this.position);
    return Array.from({ length: count }, (_, i) => item(i));
  }

  /** Adds `sign` times a sum such as 2x[1] - x[3] + 5 to the coefficients, and gives that multiple of its constant. */
  private affineSum(coefficients: Exact[], isNegated: boolean): Exact {
    let constant: Exact = 0n;
    let sign = this.take(/[+-]/y) ?? "+";
    do {
      const { at } = this;
      const factor = this.sees(/x/iy) ? 1n : this.source.numberFrom(this.expect(NUMBER, "a number or x[…]"), at);
      const term = (sign === "-") === isNegated ? factor : negate(factor);
      if (this.take(/\*?\s*x\s*\[/iy)) {
        const j = this.count("a coordinate", 1, coefficients.length) - 1;
        this.expect(/]/y, '"]"');
        coefficients[j] = add(coefficients[j], term);
      } else if (at < this.at) constant = add(constant, term);
      else throw this.source.unexpected(at, "a number or x[…]");
      sign = this.take(/[+-]/y) ?? "";
    } while (sign);
    return constant;
  }

  /** A strict inequality is one between integers, as in Normaliz: a·x < b stands for a·x ≤ b − 1. */
  constraint(width: number, isSymbolic: boolean): Constraint {
    const left = isSymbolic ? this.zeros(width) : this.plainRow(width, "constraints");
    let constant = isSymbolic ? this.affineSum(left, false) : 0n;
    const { at } = this;
    const relation = this.expect(RELATION, "a relation such as <=");
    if (relation === "~") throw this.source.error(at, "congruences change the lattice, and are not supported");
    constant = isSymbolic ? add(constant, this.affineSum(left, true)) : negate(this.number("a right side"));
    if (isSymbolic) this.expect(/;/y, '";"');
    const isFlipped = relation[0] === "<";
    const margin = relation === "<" || relation === ">" ? 1n : 0n;
    return {
      coefficients: isFlipped ? left.map(negate) : left,
      constant: subtract(isFlipped ? negate(constant) : constant, margin),
      isEquation: relation === "=",
    };
  }
}
