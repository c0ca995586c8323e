// Chinese remaindering for many numbers at once. Each number is kept as mixed-radix digits in doubles (Garner's
// method). The digits are balanced around zero, so those of a negative number end in zeros too.

import { extendedGcd, UNCOUNTED } from "../exact/integer.ts";
import { exactly } from "../exact/machine.ts";
import type { Run } from "../run/run.ts";

const balanced = (x: number, prime: number): number => x - prime * Math.round(x / prime);

export class Remainders {
  /** log₂ of the product of the primes so far. */
  bits = 0;
  private readonly primes: number[] = [];
  private readonly digits: Int32Array[] = [];

  /** Takes in the residues modulo one more prime, using the array up. Says whether any number changed. */
  add(residues: Float64Array, prime: number, run: Run): boolean {
    let weight = 1;
    for (let k = 0; k < this.primes.length; k++) {
      const digits = this.digits[k];
      for (let i = 0; i < digits.length; i++) residues[i] -= weight * digits[i];
      // A product is below 2⁴⁴, so 256 of them add up exactly.
      if (k % 256 === 255) for (let i = 0; i < digits.length; i++) residues[i] = balanced(residues[i], prime);
      weight = balanced(weight * this.primes[k], prime);
      run.spend(digits.length + 10);
    }
    const inverse = balanced(exactly(extendedGcd(BigInt(weight), BigInt(prime), UNCOUNTED)[1]), prime);
    const digits = new Int32Array(residues.length);
    let changed = false;
    for (let i = 0; i < digits.length; i++) {
      digits[i] = balanced(balanced(residues[i], prime) * inverse, prime);
      changed ||= digits[i] !== 0;
    }
    this.primes.push(prime);
    this.digits.push(digits);
    this.bits += Math.log2(prime);
    return changed;
  }

  /** The numbers of least size with the residues given. Digits are joined in pairs, which a double holds exactly. */
  values(run: Run): bigint[] {
    const { primes, digits } = this;
    const radices = primes.map((prime, k) => BigInt(prime * (primes[k + 1] ?? 1)));
    const values: bigint[] = [];
    for (let i = 0; i < digits[0].length; i++) {
      let k = primes.length - 1;
      while (k > 0 && digits[k][i] === 0) k--;
      run.spend(40 * k + (k * k) / 4 + 20);
      let value = 0n;
      for (k -= k % 2; k >= 0; k -= 2) {
        const high = k + 1 < primes.length ? digits[k + 1][i] : 0;
        value = value * radices[k] + BigInt(digits[k][i] + primes[k] * high);
      }
      values.push(value);
    }
    return values;
  }
}
