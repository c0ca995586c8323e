// The minimum Lee distance of a linear code over Z/q. The integer vectors that pass its parity checks form a lattice,
// and the ℓ1 minimum of that lattice is the smaller of q and the Lee distance.
import assert from "node:assert/strict";
import { shortestVector } from "subdet";

// The checks Σ cⱼ jᵏ ≡ 0 for k < r, on length q − 1. By Newton's identities, no nonzero word weighs less than 2r.
const [q, r] = [31n, 4];
const matrix = Array.from({ length: r }, (_, k) =>
  Array.from({ length: Number(q) - 1 }, (_, j) => BigInt(j + 1) ** BigInt(k) % q),
);

const { value, vector, count } = shortestVector({
  congruences: { matrix, moduli: matrix.map(() => q) },
  norm: 1,
  all: true,
  limit: 0,
});
console.log(`Lee distance ${value}, met by ${count} words such as\n${vector.join(" ")}`);

assert.equal(value.toNumber(), 2 * r);
