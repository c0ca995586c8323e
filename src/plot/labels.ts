// Numbers, points and linear forms as text short enough for a picture, and the ticks of an axis.
import { abs, floorDiv, log2 } from "../exact/integer.ts";
import { Decimal, type Exact, Rational, rational } from "../exact/rational.ts";
import { printable } from "../run/words.ts";
import { add, ceiling, divide, floor, type Point, part, sign, size } from "./plane.ts";
import type { Range } from "./view.ts";

const LONGEST_NUMBER = 20;
const LONGEST_NAME = 24;
const LONGEST_TICK = 7;
const MOST_TICKS = 8n;

const withMinus = (text: string): string => text.replace(/^-/, "−");
const powerOfTen = (exponent: number): Rational =>
  exponent < 0 ? new Rational(1n, 10n ** BigInt(-exponent)) : new Rational(10n ** BigInt(exponent));

function integerText(n: bigint): string {
  const digits = String(abs(n));
  if (digits.length <= LONGEST_NUMBER) return withMinus(String(n));
  const significant = digits.replace(/0+$/, "");
  const short =
    significant.length <= 8
      ? `${significant}e${digits.length - significant.length}`
      : `${digits.slice(0, 5)}…${digits.slice(-5)} [${digits.length} digits]`;
  return n < 0n ? `−${short}` : short;
}

/** Exact, unless a number is so long that its middle digits give way to "…". */
export function numberText(x: Exact): string {
  if (x instanceof Decimal) return String(x).replace(/(\.\d{6})\d+/, "$1…");
  const { numerator, denominator } = rational(x);
  return denominator === 1n ? integerText(numerator) : `${integerText(numerator)}/${integerText(denominator)}`;
}

export const pointText = (point: Point): string => `(${point.map(numberText).join(", ")})`;

/** A name of the user's, short and with no control characters. */
export function nameText(name: string): string {
  const letters = [...name];
  return printable(letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME).join("")}…` : name);
}

/** Such as 2x − y. */
export function formText(form: Point, names: readonly string[]): string {
  const terms = form.flatMap((weight, j) => {
    if (sign(weight) === 0) return [];
    const factor = numberText(size(weight));
    const joint = /^\d+$/.test(factor) && names[j].length === 1 ? "" : "·";
    return [`${sign(weight) < 0 ? "−" : "+"} ${factor === "1" ? "" : factor + joint}${names[j]}`];
  });
  return terms.join(" ").replace(/^\+ /, "").replace(/^− /, "−") || "0";
}

/** count · 10^exponent, in full if that is short, and else as 25e30. */
function tickText(count: bigint, exponent: number): string {
  if (count === 0n) return "0";
  if (count % 10n === 0n) return tickText(count / 10n, exponent + 1);
  const digits = String(abs(count)).padStart(1 - exponent, "0");
  const full = exponent >= 0 ? digits + "0".repeat(exponent) : `${digits.slice(0, exponent)}.${digits.slice(exponent)}`;
  return (count < 0n ? "−" : "") + (full.length < LONGEST_TICK ? full : `${abs(count)}e${withMinus(String(exponent))}`);
}

export interface Ticks {
  /** What the labels leave out: far from the origin, they count from a round number nearby. */
  readonly offset: Rational;
  readonly ticks: { readonly at: Rational; readonly label: string }[];
}

/** A few multiples of 1, 2 or 5 times a power of ten; whole ones, if the range holds two. */
export function ticksOf({ low, span }: Range): Ticks {
  const magnitude = Math.floor((log2(span.numerator) - log2(span.denominator)) * Math.log10(2)) - 1;
  const exponent = span.compare(2n) >= 0 ? Math.max(magnitude, 0) : magnitude;
  const unit = powerOfTen(exponent);
  const [from, to] = [ceiling(divide(low, unit)), floor(divide(add(low, span), unit))];
  const stride = [1n, 2n, 5n, 10n].find((candidate) => to - from <= candidate * MOST_TICKS) ?? 20n;
  const counts: bigint[] = [];
  for (let count = floorDiv(to, stride) * stride; count >= from; count -= stride) counts.push(count);
  const isNear = abs(to) < 1000n || counts.every((count) => tickText(count, exponent).length <= LONGEST_TICK);
  const base = isNear ? 0n : floorDiv(from + 500n, 1000n) * 1000n;
  return {
    offset: part(unit, base),
    ticks: counts.map((count) => ({ at: part(unit, count), label: tickText(count - base, exponent) })),
  };
}
