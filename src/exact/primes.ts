// The primes that the modular kernels use, from just below 2²³ downwards.

const found: number[] = [];

/** Each prime is above 2²², which leaves this many. */
export const PRIME_COUNT = 260_000;
export const PRIME_BITS = 22;

function isPrime(odd: number): boolean {
  for (let divisor = 3; divisor * divisor <= odd; divisor += 2) if (odd % divisor === 0) return false;
  return true;
}

export function nthPrime(index: number): number {
  for (let candidate = (found.at(-1) ?? 2 ** 23 + 1) - 2; found.length <= index; candidate -= 2) {
    if (isPrime(candidate)) found.push(candidate);
  }
  return found[index];
}
