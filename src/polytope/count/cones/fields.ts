// The prime fields in which a cone is summed: each has a root of unity of the order that the cone's group needs.
// The primes are below 2²⁶, so a product of two balanced remainders is exact in a double, with room to spare.
import { exactly } from "../../../exact/machine.ts";

const PRIMES_BELOW = 2 ** 26;
/** Every prime is above this, and so above the dimension and the group's order, which have inverses. */
const PRIMES_ABOVE = 2 ** 20;

/** x mod p, at most (p + 1)/2 in size, for |x| ≤ 2⁵². */
const balanced = (x: number, p: number): number => x - p * Math.floor(x / p + 0.5);

function power(base: number, exponent: number, p: number): number {
  let [result, square] = [1, base];
  for (let rest = exponent; rest > 0; rest >>= 1) {
    if (rest & 1) result = balanced(result * square, p);
    square = balanced(square * square, p);
  }
  return result;
}

/** The strong test to the bases 2, 7 and 61, which no composite below 2³² passes (Jaeschke). */
function isPrime(odd: number): boolean {
  if (odd % 3 === 0 || odd % 5 === 0 || odd % 7 === 0 || odd % 11 === 0 || odd % 13 === 0) return false;
  const twos = 31 - Math.clz32((odd - 1) & (1 - odd));
  return [2, 7, 61].every((base) => {
    let x = power(base, (odd - 1) >> twos, odd);
    if (x === 1) return true;
    for (let k = 1; k < twos && x !== -1; k++) x = balanced(x * x, odd);
    return x === -1;
  });
}

function primeFactors(whole: number): number[] {
  const factors: number[] = [];
  let rest = whole;
  for (let q = 2; q * q <= rest; q++) {
    if (rest % q === 0) factors.push(q);
    while (rest % q === 0) rest /= q;
  }
  return rest > 1 ? [...factors, rest] : factors;
}

/** A multiple of the denominator of [τⁿ] of any product of e^(hτ) and series wτ/(1 − e^(−wτ)), for whole h and w. */
export function toddDenominator(n: number): bigint {
  let product = 1n;
  for (let q = 2; q <= n + 1; q++)
    if (primeFactors(q)[0] === q) product *= BigInt(q) ** BigInt(Math.floor(n / (q - 1)));
  return product;
}

/** The doubles that the kernel reads for one prime. */
export const fieldLength = (n: number): number => 2 * n + 2;

/** The primes that are 1 modulo an exponent, from the largest down, found as they are needed. */
export class Fields {
  /**
   * For each pair of primes, side by side: p, a root of unity, the inverses of 1 to n, and the first n coefficients of
   * 1/(1 − e⁻ᵗ) − 1/t.
   */
  readonly constants: number[] = [];
  private readonly primes: number[] = [];
  /** For each prime, the inverse of the product of those before it, and log₂ of the product with it. */
  private readonly weights: number[] = [];
  private readonly bits: number[] = [];
  private readonly pairProducts: bigint[] = [];
  private readonly exponent: number;
  private readonly n: number;
  private candidate: number;

  constructor(exponent: bigint, n: number) {
    this.exponent = exactly(exponent);
    this.n = n;
    this.candidate = PRIMES_BELOW - 1 - ((PRIMES_BELOW - 2) % this.stride);
  }

  private get stride(): number {
    return this.exponent % 2 === 0 ? this.exponent : 2 * this.exponent;
  }

  /** The fewest pairs of primes whose product is at least 2^bits; nothing if there are not so many. */
  pairsFor(bits: number): number | undefined {
    for (let count = 2; ; count += 2) {
      while (this.primes.length < count) if (!this.addPrime()) return undefined;
      if (this.bits[count - 1] >= bits) return count / 2;
    }
  }

  /** The integer with these remainders, if it is less than a quarter of their product in size. It uses them up. */
  integerOf(remainders: Float64Array, pairs: number): bigint {
    const { primes, weights } = this;
    // Garner's method turns the remainders into balanced digits in place.
    for (let k = 1; k < 2 * pairs; k++) {
      const p = primes[k];
      let sofar = 0;
      for (let j = k - 1; j >= 0; j--) sofar = balanced(sofar * primes[j] + remainders[j], p);
      remainders[k] = balanced((remainders[k] - sofar) * weights[k], p);
    }
    let value = 0n;
    for (let k = pairs - 1; k >= 0; k--) {
      value = value * this.pairProducts[k] + BigInt(remainders[2 * k] + primes[2 * k] * remainders[2 * k + 1]);
    }
    return value;
  }

  private addPrime(): boolean {
    while (this.candidate > PRIMES_ABOVE && !isPrime(this.candidate)) this.candidate -= this.stride;
    if (this.candidate <= PRIMES_ABOVE) return false;
    const { primes, constants } = this;
    const [p, k] = [this.candidate, primes.length];
    this.candidate -= this.stride;
    const earlier = primes.reduce((product, other) => balanced(product * other, p), 1);
    this.weights.push(power(earlier, p - 2, p));
    this.bits.push((this.bits.at(-1) ?? 0) + Math.log2(p));
    primes.push(p);
    if (k % 2 === 0) return true;
    this.pairProducts.push(BigInt(primes[k - 1] * p));
    const [first, second] = [this.constantsOf(primes[k - 1]), this.constantsOf(p)];
    for (const [j, x] of first.entries()) constants.push(x, second[j]);
    return true;
  }

  private constantsOf(p: number): number[] {
    const { n } = this;
    const inverses = [0, 1];
    for (let j = 2; j <= n + 2; j++) inverses.push(balanced(-Math.floor(p / j) * inverses[p % j], p));
    // f = 1/(1 − e⁻ᵗ) has f′ = f − f², which gives each coefficient of f − 1/t from the earlier ones.
    const todd = [inverses[2]];
    for (let j = 0; j + 1 < n; j++) {
      let rest = todd[j];
      for (let a = 0; a <= j; a++) rest = balanced(rest - todd[a] * todd[j - a], p);
      todd.push(balanced(rest * inverses[j + 3], p));
    }
    return [p, this.rootOfUnity(p), ...inverses.slice(1, n + 1), ...todd];
  }

  private rootOfUnity(p: number): number {
    const { exponent } = this;
    const factors = primeFactors(exponent);
    for (let base = 2; ; base++) {
      const root = power(base, (p - 1) / exponent, p);
      if (factors.every((q) => power(root, exponent / q, p) !== 1)) return root;
    }
  }
}
