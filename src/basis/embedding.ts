// A lattice with an inner product of its own, as rows of integers whose plain inner products are nearly proportional to
// those. The kernels reduce these rows, and the transform serves for the lattice. It only guides, so it needs no bound.
import { floorRoot, log2, productSteps } from "../exact/integer.ts";
import { entryBytes, type Rows, zeros } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";
import type { Gram } from "./gram.ts";

const SPARE_BITS = 64;

/** The Cholesky factor in fixed point. Its unit lies as far below the shortest b*ₖ as the longest row lies above that. */
export function embedding(gram: Gram, run: Run): Rows {
  const { d, lambda } = gram;
  const n = lambda.length;
  const profile = gram.profile();
  const least = Math.min(...profile);
  const longest = lambda.reduce(
    (most, row) => row.reduce((sofar, x, j) => Math.max(sofar, log2(x) - log2(d[j + 1]) + profile[j]), most),
    Math.max(...profile),
  );
  const bits = Math.ceil(SPARE_BITS + longest - 2 * least);
  const size = bits + longest;
  run.need(entryBytes((n * n) / 2, size));
  const lengths = profile.map((_, k) => {
    run.spend(30 * productSteps(2 * size + log2(d[k + 1])));
    return floorRoot((d[k + 1] << BigInt(2 * bits)) / d[k], 2);
  });
  return lambda.map((row, i) => {
    run.spend(3 * i * productSteps(size + log2(d[i])));
    return [...row.map((x, j) => (x * lengths[j]) / d[j + 1]), lengths[i], ...zeros(n - 1 - i)];
  });
}
