// The spectral test of the generator x ↦ 16807x mod (2³¹ − 1). Its t-tuples lie on parallel hyperplanes whose normals
// are the s with s₁ + 16807s₂ + … ≡ 0. The shortest s in ℓ2 gives the widest gap between hyperplanes, 1/‖s‖₂. The
// shortest in ℓ1 gives the fewest hyperplanes that hold all tuples, at most ‖s‖₁ − 1.
import assert from "node:assert/strict";
import { shortestVector } from "subdet";

const [multiplier, modulus] = [16807n, 2n ** 31n - 1n];
const squares = [];

for (let t = 2; t <= 6; t++) {
  const powers = Array.from({ length: t }, (_, k) => multiplier ** BigInt(k) % modulus);
  const congruences = { matrix: [powers], moduli: [modulus] };
  const [taxicab, euclidean] = [1, 2].map((norm) => shortestVector({ congruences, norm }).value.toNumber());
  console.log(`t = ${t}: gap ${(1 / Math.sqrt(euclidean)).toExponential(2)}, at most ${taxicab - 1} hyperplanes`);
  assert(euclidean <= taxicab ** 2 && taxicab ** 2 <= t * euclidean);
  squares.push(euclidean);
}

// The published values of ν² for this generator.
assert.deepEqual(squares, [282475250, 408197, 21682, 4439, 895]);
