// Reads a decimal of 15 or more significant digits as the fraction that it was printed from.
//
// Let the decimal, rounded to 15 digits, be c units of its last place. A fraction agrees with it if it lies within half
// a unit of c, and the simplest is the one of least denominator. A simple fraction also counts if it is less than one
// unit away, since some writers cut digits off, and others round a double that was already rounded.
import { negate } from "../exact/arithmetic.ts";
import { type Exact, exact } from "../exact/rational.ts";
import { isRecord } from "./fields.ts";
import { LIMITS } from "./limits.ts";
import { decimalParts } from "./number.ts";

const DIGITS = 15;
/** The fields of a problem that hold the caller's own words. */
const TEXT_FIELDS = new Set(["id", "problem", "variables", "continuous"]);

export interface Guess {
  readonly fraction: Exact;
  /** So plain a fraction would hardly agree with the decimal by chance. */
  readonly isSimple: boolean;
}

/** The fraction of least denominator strictly between a/b and c/d, for 0 ≤ a/b < c/d. With d = 0 there is no upper end. */
function simplestBetween(a: bigint, b: bigint, c: bigint, d: bigint): [numerator: bigint, denominator: bigint] {
  const whole = a / b;
  if ((whole + 1n) * d < c) return [whole + 1n, 1n];
  const [numerator, denominator] = simplestBetween(d, c - whole * d, b, a - whole * b);
  return [whole * numerator + denominator, numerator];
}

/** The reading of a long decimal. Nothing for a short one, for a whole number and for any other text. */
export function guessFraction(text: string): Guess | undefined {
  const parts = text.length > DIGITS && text.length <= LIMITS.digits ? decimalParts(text) : undefined;
  if (!parts || Math.abs(parts.exponent) > LIMITS.exponent) return undefined;
  const digits = (parts.whole + parts.places).replace(/^0+/, "");
  const places = parts.places.length - parts.exponent;
  if (digits.length < DIGITS || places <= 0 || !/[1-9]/.test(digits.slice(-places))) return undefined;
  // The units digit is never rounded away.
  const kept = Math.max(DIGITS, digits.length - places);
  const centre = BigInt(digits.slice(0, kept)) + (digits.charAt(kept) >= "5" ? 1n : 0n);
  const scale = 10n ** BigInt(places - (digits.length - kept));
  const near = simplestBetween(centre - 1n, scale, centre + 1n, scale);
  // About q²/scale of all decimals lie this near to a fraction whose denominator is at most q.
  const isSimple = near[1] ** 2n * (near[1] <= 1000n ? 1000n : 1_000_000n) <= scale;
  const size = exact(
    ...(isSimple ? near : simplestBetween(2n * centre - 1n, 2n * scale, 2n * centre + 1n, 2n * scale)),
  );
  return { fraction: parts.sign === "-" ? negate(size) : size, isSimple };
}

/** The value with `change` applied to each number and string in it. Only the lists and objects that change are copied. */
function mapped(value: unknown, change: (text: string) => Exact | undefined, depth: number, path: string): unknown {
  if (typeof value === "string") return change(value) ?? value;
  if (typeof value === "number") return Number.isInteger(value) ? value : (change(String(value)) ?? value);
  if (depth > LIMITS.nesting) return value;
  if (Array.isArray(value)) {
    const items = value.map((item) => mapped(item, change, depth + 1, path));
    return items.some((item, i) => item !== value[i]) ? items : value;
  }
  if (!isRecord(value)) return value;
  const entries = Object.entries(value).map(([key, item]): [string, unknown] => {
    const isText = depth === 0 ? TEXT_FIELDS.has(key) : path === "constraints" && key === "name";
    return [key, isText ? item : mapped(item, change, depth + 1, depth === 0 ? key : "")];
  });
  return entries.some(([key, item]) => item !== value[key]) ? Object.fromEntries(entries) : value;
}

/** The problem with each of its numbers replaced, where `change` gives a value for its text. Names and ids stay. */
export const withDecimals = <P>(problem: P, change: (text: string) => Exact | undefined): P =>
  mapped(problem, change, 0, "") as P;

/** The problem with its long decimals read as fractions. It need not be valid, and is not changed. */
export const rationalizeProblem = <P>(problem: P): P => withDecimals(problem, (text) => guessFraction(text)?.fraction);
