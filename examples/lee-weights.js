// The Lee weight enumerator of a linear code over Z/q, counted without listing a word. Below q/2, the words of Lee
// weight w are the vectors of ℓ1 length w in the lattice of the code's parity checks.
import assert from "node:assert/strict";
import { latticeBall } from "subdet";

// The checks Σ cⱼ jᵏ ≡ 0 for k < 3, on length q − 1.
const q = 31n;
const matrix = [0n, 1n, 2n].map((k) => Array.from({ length: 30 }, (_, j) => BigInt(j + 1) ** k % q));

const { shells } = latticeBall({ congruences: { matrix, moduli: [q, q, q] }, norm: 1, within: q / 2n, limit: 0 });
for (const [weight, count] of shells) console.log(`weight ${weight}: ${count}`);

// The first check makes every such weight even, and by Newton's identities no nonzero word weighs less than 6.
assert.deepEqual(
  shells.map(([weight]) => weight.toNumber()),
  [0, 6, 8, 10, 12, 14],
);
