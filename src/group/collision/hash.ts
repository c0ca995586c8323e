// A homomorphism from (group, counters) into one 64-bit key, for the collision search. Equal images have equal keys;
// the converse is only likely, so each hit is checked exactly.
//
// The key has a field for each of the largest cyclic factors, Z/d embedded in Z/M for a multiple M of d that fills the
// field. Random multiples of the counters are added to every field. A factor too large for a field may have no small
// quotient at all, so it is rounded onto Z/2⁶¹ instead; then a sum of k keys is off by less than k.
import { bitLength, mod } from "../../exact/integer.ts";
import { randomStream } from "../../exact/random.ts";
import type { Row } from "../../matrix/basics.ts";
import type { Kernels } from "../../wasm/signatures.ts";
import type { System } from "../find.ts";

const WIDEST_FIELD = 62;

export class Hash {
  private readonly moduli: readonly bigint[];
  private readonly fields: { modulus: bigint; offset: bigint; mixers: bigint[] }[] = [];
  private readonly fieldBits: number;
  private readonly rounded: boolean;

  /** The system's congruences come first, and each of their moduli divides the one before. */
  constructor({ moduli }: System) {
    const factors = moduli.filter((modulus) => modulus !== 0n);
    const needed = Math.max(1, bitLength((factors[0] ?? 1n) - 1n));
    const count = Math.max(1, Math.min(factors.length, Math.floor(64 / (needed + 1))));
    const random = randomStream();
    this.moduli = moduli;
    this.rounded = needed > WIDEST_FIELD;
    this.fieldBits = Math.min(WIDEST_FIELD, Math.floor(64 / count) - 1);
    for (let f = 0; f < count; f++) {
      const factor = factors[f] ?? 1n;
      // An odd cofactor keeps counters that are multiples of a large power of two apart.
      const modulus = this.rounded ? 1n << 61n : factor * (((1n << BigInt(this.fieldBits)) / factor - 1n) | 1n);
      const mixers = moduli.map((given) =>
        given === 0n ? BigInt(random()) * BigInt(random()) * 4096n + BigInt(random()) : 0n,
      );
      this.fields.push({ modulus, offset: BigInt(f * (this.fieldBits + 1)), mixers });
    }
  }

  /** The key of `factor` times an image. */
  keyOf(image: Row, factor: bigint): bigint {
    let key = 0n;
    this.fields.forEach(({ modulus, offset, mixers }, f) => {
      const order = this.moduli[f] ?? 0n;
      let field = order === 0n ? 0n : (mod(image[f] * factor, order) * modulus) / order;
      for (let i = mixers.length - 1; i >= 0 && this.moduli[i] === 0n; i--) field += mixers[i] * image[i] * factor;
      key |= mod(field, modulus) << offset;
    });
    return key;
  }

  /** Sets the kernel up for sums of at most `terms` keys. */
  install(kernels: Kernels, terms: number): void {
    let [packed, guards] = [0n, 0n];
    for (const { modulus, offset } of this.fields) {
      packed |= modulus << offset;
      guards |= 1n << (offset + BigInt(this.fieldBits));
    }
    const tolerance = this.rounded ? terms : 0;
    kernels.collisionKeys(packed, guards, this.fieldBits, this.rounded ? bitLength(BigInt(terms)) + 8 : 0, tolerance);
  }
}
