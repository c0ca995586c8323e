// Fractional powers in fixed point, as exp(p · ln x), each by its series.
import { bitLength } from "./integer.ts";

/** `scaledPower` counts in units of 2^−POWER_BITS. */
export const POWER_BITS = 160;
const WORKING_BITS = 256n;
const ONE = 1n << WORKING_BITS;

/** ln x for x in [1, 2], as 2 atanh((x − 1)/(x + 1)). */
function logarithm(x: bigint): bigint {
  let term = ((x - ONE) << WORKING_BITS) / (x + ONE);
  const square = (term * term) >> WORKING_BITS;
  let sum = 0n;
  for (let k = 1n; term > 0n; k += 2n, term = (term * square) >> WORKING_BITS) sum += term / k;
  return 2n * sum;
}

let logOfTwo: bigint | undefined;

/** x^(top/bottom) · 2^POWER_BITS for whole x ≥ 0, with a relative error below 2⁻¹⁵⁹. */
export function scaledPower(x: bigint, top: bigint, bottom: bigint): bigint {
  if (x === 0n) return 0n;
  logOfTwo ??= logarithm(2n * ONE);
  const exponent = BigInt(bitLength(x) - 1);
  const log = ((logarithm((x << WORKING_BITS) >> exponent) + exponent * logOfTwo) * top) / bottom;
  const rest = log % logOfTwo;
  let sum = 0n;
  for (let k = 1n, term = ONE; term > 0n; term = ((term * rest) >> WORKING_BITS) / k++) sum += term;
  const doubled = (sum << (log / logOfTwo + BigInt(POWER_BITS + 1))) >> WORKING_BITS;
  return (doubled + 1n) >> 1n;
}

/** An integer that is at least 2^bits, and only slightly more. The slack covers the rounding of `bits` itself. */
export function atLeastPowerOfTwo(bits: number): bigint {
  const raised = bits + 1e-9 + Math.abs(bits) * 1e-12;
  const shift = Math.max(0, Math.floor(raised) - 50);
  return BigInt(Math.ceil(2 ** (raised - shift))) << BigInt(shift);
}
