// Arithmetic on bigint that the language leaves out.
import type { Run } from "../run/run.ts";

const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER);
/** Lehmer's steps beat Euclid's once a number is a few words long. */
const LEHMER_FROM = 1n << 128n;

/** What counts the work of a gcd, which is quadratic in the digits and may outlast any limit. */
export type Meter = Pick<Run, "spend">;
/** For numbers that are known to be short, and for work outside any run. */
export const UNCOUNTED: Meter = { spend() {} };

export const abs = (a: bigint): bigint => (a < 0n ? -a : a);
export const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const compare = (a: bigint, b: bigint): number => (a < b ? -1 : a > b ? 1 : 0);

/** The remainder in [0, modulus). */
export function mod(a: bigint, modulus: bigint): bigint {
  const rest = a % modulus;
  return rest < 0n ? rest + modulus : rest;
}

/** ⌊a/b⌋ for b > 0. */
export function floorDiv(a: bigint, b: bigint): bigint {
  return a >= 0n ? a / b : (a - b + 1n) / b;
}

/** ⌈a/b⌉ for b > 0. */
export function ceilDiv(a: bigint, b: bigint): bigint {
  return a > 0n ? (a + b - 1n) / b : a / b;
}

/** The integer nearest to a/b for b > 0; a half rounds up. */
export function roundDiv(a: bigint, b: bigint): bigint {
  return floorDiv(2n * a + b, 2n * b);
}

/** The number of binary digits of |a|. */
export function bitLength(a: bigint): number {
  const size = Math.abs(Number(a));
  if (size < 2 ** 32) return 32 - Math.clz32(size);
  if (size < 2 ** 53) return 64 - Math.clz32(size / 2 ** 32);
  const hex = abs(a).toString(16);
  return hex.length * 4 + 28 - Math.clz32(Number.parseInt(hex[0], 16));
}

/** log₂|a|, for any size of a. */
export function log2(a: bigint): number {
  const size = Math.abs(Number(a));
  if (size < Infinity) return Math.log2(size);
  const shift = bitLength(a) - 64;
  return Math.log2(Number(abs(a) >> BigInt(shift))) + shift;
}

/** a/b as a double. Short of overflow and underflow, the relative error is below 2⁻⁵¹. */
export function ratio(a: bigint, b: bigint): number {
  const top = Number(a);
  const bottom = Number(b);
  if (Number.isFinite(top) && Number.isFinite(bottom)) return top / bottom;
  if (a === 0n) return 0;
  const shift = 64 - bitLength(a) + bitLength(b);
  const quotient = Number(shift >= 0 ? (a << BigInt(shift)) / b : a / (b << BigInt(-shift)));
  return quotient * 2 ** -64 * 2 ** (64 - shift);
}

/** The steps that one product and sum take on numbers of this many bits. */
export function productSteps(bits: number): number {
  return 30 + (bits / 64) ** 1.6 * 3;
}

function smallGcd(a: number, b: number): number {
  while (b !== 0) {
    const rest = a % b;
    a = b;
    b = rest;
  }
  return a;
}

/** Euclid's steps on (a, b) that the leading 48 bits decide, as the matrix [p q; r s] (Knuth's Algorithm L). */
function leadingSteps(a: bigint, b: bigint, bits: number): number[] {
  const shift = BigInt(Math.max(0, bits - 48));
  let [x, y, p, q, r, s] = [Number(a >> shift), Number(b >> shift), 1, 0, 0, 1];
  while (y + r > 0 && y + s > 0) {
    const quotient = Math.floor((x + p) / (y + r));
    if (quotient !== Math.floor((x + q) / (y + s))) break;
    [x, y, p, q, r, s] = [y, x - quotient * y, r, s, p - quotient * r, q - quotient * s];
  }
  return [p, q, r, s];
}

/** The bit length of a positive number that has at most `bits`, without reading all of it. */
function shrunkLength(a: bigint, bits: number): number {
  const shift = Math.max(0, bits - 96);
  const top = a >> BigInt(shift);
  return top === 0n ? bitLength(a) : shift + bitLength(top);
}

export function gcd(first: bigint, second: bigint, run: Meter): bigint {
  let a = abs(first);
  let b = abs(second);
  if (a < b) [a, b] = [b, a];
  for (let bits = b > LEHMER_FROM ? bitLength(a) : 0; b > LEHMER_FROM; bits = shrunkLength(a, bits)) {
    const [p, q, r, s] = leadingSteps(a, b, bits);
    [a, b] = q === 0 ? [b, a % b] : [BigInt(p) * a + BigInt(q) * b, BigInt(r) * a + BigInt(s) * b];
    run.spend(1000 + bits / 8);
  }
  while (a > MAX_SAFE && b !== 0n) [a, b] = [b, a % b];
  return b === 0n ? a : BigInt(smallGcd(Number(a), Number(b)));
}

export function lcm(a: bigint, b: bigint, run: Meter): bigint {
  return a === 0n || b === 0n ? 0n : abs((a / gcd(a, b, run)) * b);
}

/** [g, x, y] with g = gcd(a, b) = x·a + y·b. If a is positive and divides b, then x = 1 and y = 0. */
export function extendedGcd(a: bigint, b: bigint, run: Meter): [bigint, bigint, bigint] {
  if (a > 0n && b % a === 0n) return [a, 1n, 0n];
  let u = abs(a);
  let v = abs(b);
  let x = a < 0n ? -1n : 1n;
  let next = 0n;
  if (u < v) [u, v, x, next] = [v, u, next, x];
  for (let bits = v > LEHMER_FROM ? bitLength(u) : 0; v > LEHMER_FROM; bits = shrunkLength(u, bits)) {
    const steps = leadingSteps(u, v, bits);
    const [p, q, r, s] = steps[1] === 0 ? [0n, 1n, 1n, -(u / v)] : steps.map(BigInt);
    [u, v, x, next] = [p * u + q * v, r * u + s * v, p * x + q * next, r * x + s * next];
    run.spend(1500 + bits / 4);
  }
  while (v !== 0n) {
    const quotient = u / v;
    const rest = u - quotient * v;
    const later = x - quotient * next;
    u = v;
    v = rest;
    x = next;
    next = later;
  }
  return [u, x, b === 0n ? 0n : (u - x * a) / b];
}

/** ⌊a^(1/degree)⌋ for a ≥ 0, by Newton's iteration from above. */
export function floorRoot(a: bigint, degree: number): bigint {
  if (degree === 1 || a < 2n) return a;
  const bits = log2(a) / degree;
  const shift = Math.max(0, Math.floor(bits) - 30);
  const k = BigInt(degree);
  let root = BigInt(Math.ceil(2 ** (bits - shift) * (1 + 1e-8)) + 1) << BigInt(shift);
  for (;;) {
    const next = ((k - 1n) * root + a / root ** (k - 1n)) / k;
    if (next >= root) return root;
    root = next;
  }
}
