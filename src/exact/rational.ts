// The rational type of the interface. Solvers scale to integers on the way in.
import { InputError } from "../run/errors.ts";
import type { Run } from "../run/run.ts";
import { abs, bitLength, compare, gcd, lcm, ratio, UNCOUNTED } from "./integer.ts";

/**
 * The exact fraction numerator/denominator, in lowest terms with a positive denominator. It prints as `7/2` or `12`.
 *
 * @example
 * String(new Rational(14n, 4n)); // => "7/2"
 */
export class Rational {
  readonly numerator: bigint;
  readonly denominator: bigint;

  constructor(numerator: bigint, denominator = 1n) {
    if (typeof numerator !== "bigint" || typeof denominator !== "bigint") {
      throw new InputError(`a Rational takes two bigints, got ${typeof numerator} and ${typeof denominator}`);
    }
    if (denominator === 0n) throw new InputError("a Rational needs a denominator other than 0");
    if (denominator === 1n) {
      this.numerator = numerator;
      this.denominator = denominator;
      return;
    }
    const common = gcd(numerator, denominator, UNCOUNTED);
    this.numerator = (denominator < 0n ? -numerator : numerator) / common;
    this.denominator = abs(denominator) / common;
  }

  /** Negative, zero or positive as this number is below, equal to or above the other. */
  compare(other: Rational | bigint): number {
    return compare(this.numerator * denominatorOf(other), numeratorOf(other) * this.denominator);
  }

  /** A double close to this number. */
  toNumber(): number {
    return ratio(this.numerator, this.denominator);
  }

  toString(): string {
    return this.denominator === 1n ? `${this.numerator}` : `${this.numerator}/${this.denominator}`;
  }

  toJSON(): string {
    return this.toString();
  }
}

// `console.log` in Node, Bun and Deno shows 7/2. It is set here so that the class's type stays as it is.
Object.defineProperty(Rational.prototype, Symbol.for("nodejs.util.inspect.custom"), {
  value(this: Rational, _depth: number, options?: { stylize?: (text: string, style: string) => string }): string {
    return options?.stylize?.(String(this), "number") ?? String(this);
  },
});

/**
 * numerator/base^exponent for a positive base. It takes gcds only of numbers as long as the base, where one on the
 * whole power could take minutes.
 */
export function overPower(numerator: bigint, base: bigint, exponent: number): Rational {
  let [top, bottom, left] = [numerator, 1n, numerator === 0n ? 0 : exponent];
  for (let common = gcd(top, base, UNCOUNTED); left > 0 && common > 1n; common = gcd(top, base, UNCOUNTED)) {
    // The most factors `common` that top has, up to `left`, by doubling and then halving.
    const powers = [common];
    while (2 ** powers.length <= left && top % powers[powers.length - 1] === 0n) {
      powers.push(powers[powers.length - 1] ** 2n);
    }
    let taken = 0;
    for (let k = powers.length - 1; k >= 0; k--) {
      if (taken + 2 ** k > left || top % powers[k] !== 0n) continue;
      top /= powers[k];
      taken += 2 ** k;
    }
    // A prime that is left in base/common had all its factors in top within `common`, so top has it no more.
    bottom *= (base / common) ** BigInt(taken);
    left -= taken;
  }
  return Object.assign(new Rational(top), { denominator: bottom * base ** BigInt(left) });
}

/** A decimal that stands for an irrational value, and prints as a decimal. */
export class Decimal extends Rational {
  private readonly text: string;

  /** The number digits · 10^exponent, for digits ≥ 0. */
  constructor(digits: bigint, exponent: number) {
    const power = 10n ** BigInt(Math.abs(exponent));
    super(exponent < 0 ? digits : digits * power, exponent < 0 ? power : 1n);
    const text = String(digits);
    const point = text.length + exponent;
    if (digits === 0n) this.text = "0";
    else if (point > 0 && exponent < 0) this.text = `${text.slice(0, point)}.${text.slice(point)}`;
    else if (point <= 0 && point > -6) this.text = `0.${"0".repeat(-point)}${text}`;
    else this.text = `${text[0]}.${text.slice(1)}e${point > 0 ? "+" : ""}${point - 1}`;
  }

  override toString(): string {
    return this.text;
  }
}

/** An exact number as read from input: a `bigint` whenever it is whole. */
export type Exact = bigint | Rational;

export const numeratorOf = (x: Exact): bigint => (typeof x === "bigint" ? x : x.numerator);
export const denominatorOf = (x: Exact): bigint => (typeof x === "bigint" ? 1n : x.denominator);
export const rational = (x: Exact): Rational => (typeof x === "bigint" ? new Rational(x) : x);

/** numerator/denominator, as a `bigint` if it is whole. */
export function exact(numerator: bigint, denominator: bigint): Exact {
  return numerator % denominator === 0n ? numerator / denominator : new Rational(numerator, denominator);
}

/** The least positive integer that clears all denominators. */
export function commonDenominator(rows: readonly (readonly Exact[])[], run: Run): bigint {
  let common = 1n;
  for (const row of rows) {
    for (let j = 0; j < row.length; j++) {
      const x = row[j];
      if (typeof x === "bigint") continue;
      if (common % x.denominator !== 0n) common = lcm(common, x.denominator, run);
      run.spend(common < 1n << 1024n ? 100 : 50_000);
    }
  }
  return common;
}

/** The integers scale · x, for a scale that clears the denominators. With scale 1 it is the same array. */
export function scaled(row: readonly Exact[], scale: bigint, run: Run): readonly bigint[] {
  if (scale === 1n) return row as readonly bigint[];
  const bits = bitLength(scale);
  run.claim(row.length * (bits / 8));
  run.spend(row.length * (60 + bits / 8));
  return row.map((x) => (typeof x === "bigint" ? x * scale : x.numerator * (scale / x.denominator)));
}

/** The least positive multiple of the row, by a whole factor, that has no denominators. */
export const wholeRow = (row: readonly Exact[], run: Run): readonly bigint[] =>
  scaled(row, commonDenominator([row], run), run);

/** The matrix times the least `scale` that makes it whole. */
export function wholeMatrix(
  given: readonly (readonly Exact[])[],
  run: Run,
): { rows: (readonly bigint[])[]; scale: bigint } {
  const scale = commonDenominator(given, run);
  return { rows: given.map((row) => scaled(row, scale, run)), scale };
}
