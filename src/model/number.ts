// The one reader of numbers written as text: integers, p/q and decimals, all exact.
import { type Exact, exact } from "../exact/rational.ts";
import { InputError } from "../run/errors.ts";
import { quote } from "../run/words.ts";
import { LIMITS } from "./limits.ts";

const INTEGER = /^[+-]?\d+$/;
const FRACTION = /^([+-]?\d+)\/([+-]?\d+)$/;
const DECIMAL = /^([+-]?)(\d*)(?:\.(\d*))?(?:[eE]([+-]?\d+))?$/;

/** The number sign whole.places · 10^exponent. */
export interface DecimalParts {
  readonly sign: string;
  readonly whole: string;
  readonly places: string;
  readonly exponent: number;
}

const plainly = (text: string): string => text.trim().replaceAll("\u2212", "-");

export function decimalParts(text: string): DecimalParts | undefined {
  const [, sign = "", whole = "", places = "", exponent = "0"] = DECIMAL.exec(plainly(text)) ?? [];
  return whole + places === "" ? undefined : { sign, whole, places, exponent: Number(exponent) };
}

/** Reads a number. The error gives the cause alone; the caller adds the place. */
export function parseNumber(text: string): Exact {
  if (text.length > LIMITS.digits) {
    throw new InputError(`a number has ${text.length} characters; the limit is ${LIMITS.digits} digits`);
  }
  if (INTEGER.test(text)) return BigInt(text);
  const fraction = text.includes("/") && FRACTION.exec(plainly(text));
  if (fraction) {
    const denominator = BigInt(fraction[2]);
    if (denominator === 0n) throw new InputError(`the denominator of ${quote(text)} is zero`);
    return exact(BigInt(fraction[1]), denominator);
  }
  const parts = decimalParts(text);
  if (!parts) throw new InputError(`expected a number such as 12, -7/2 or 0.25, got ${quote(text)}`);
  const { sign, whole, places, exponent } = parts;
  if (Math.abs(exponent) > LIMITS.exponent) {
    throw new InputError(`the exponent of ${quote(text)} is past the limit of ±${LIMITS.exponent}`);
  }
  const digits = BigInt(sign + whole + places);
  const power = exponent - places.length;
  return power >= 0 ? digits * 10n ** BigInt(power) : exact(digits, 10n ** BigInt(-power));
}
