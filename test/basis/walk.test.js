// Each use of doubles in a tree walk, against a version that does without it.
import fc from "fast-check";
import { expect, test } from "vitest";
import { branchesOf, walkBall } from "../../src/basis/ball.ts";
import { lll } from "../../src/basis/reduce.ts";
import { Walker } from "../../src/basis/walker.ts";
import { gaugeOf } from "../../src/lattice/enumeration/shared.ts";
import { Norm } from "../../src/lattice/norm.ts";
import { Run } from "../../src/run/run.ts";
import { between, fill, straddling, stream } from "../support/arbitraries.js";
import { dot, sortedText, times } from "../support/reference.js";
import { eliminated, gramOf } from "./support.js";

const run = new Run();
const seed = fc.noBias(between(1, 2 ** 30));

/** Small rows times a scale, plus a little. Many vectors then tie in all the bits that a double holds. */
function nearTies(n, scale, random) {
  const row = (i) => fill(n, (j) => BigInt(i === j ? random(7, 9) : random(-1, 1)) * scale + BigInt(random(0, 1)));
  return lll(fill(n, row), run);
}

const vectorOf = (coefficients, { rows }, target) =>
  times([coefficients], rows)[0].map((x, i) => x - (target?.[i] ?? 0n));

test("the Gram–Schmidt lengths lie within the enclosure's error", () => {
  fc.assert(
    fc.property(seed, between(2, 12), straddling, (seed, n, scale) => {
      const { rows, enclosure } = nearTies(n, scale, stream(seed));
      const minors = [1n, ...eliminated(gramOf(rows)).map((row, k) => row[k])];
      for (let k = 0; k < n; k++) {
        const exact = Math.sqrt(Number((minors[k + 1] << 100n) / minors[k]) / 2 ** 100);
        expect(Math.abs((enclosure.length(k) * 2 ** enclosure.top) / exact - 1)).toBeLessThanOrEqual(enclosure.error);
      }
    }),
  );
});

test("the sweep loses no leaf, not even one on the sphere", () => {
  fc.assert(
    fc.property(seed, between(12, 22), straddling, fc.boolean(), (seed, n, scale, hasTarget) => {
      const random = stream(seed);
      const basis = nearTies(n, scale, random);
      const target = hasTarget ? fill(n, () => BigInt(random(-3, 3)) * scale) : undefined;
      const onSphere = fill(n, (k) => BigInt(k === n - 1 || (!hasTarget && k === 2)));
      const gaps = vectorOf(onSphere, basis, target);
      const gauge = { radiusSquare: () => dot(gaps, gaps) };
      const [{ tree }] = branchesOf({ basis, gauge, target }, run);
      const [swept, walked] = [true, false].map((isCut) => {
        const walker = new Walker(tree, gauge, isCut, run);
        const leaves = sortedText([...walker.allLeaves(200)]);
        expect(walker.sweep !== undefined).toBe(isCut);
        walker.close();
        return leaves;
      });
      expect(swept).toEqual(walked);
      expect(swept).toContain(onSphere.join(" "));
    }),
    { numRuns: fc.readConfigureGlobal().numRuns / 4 },
  );
});

test("pruning by a norm's shape loses no vector, not even one on its boundary", () => {
  const p = fc.constantFrom(1n, 3n, 8n, "inf");
  fc.assert(
    fc.property(seed, between(3, 7), straddling, p, fc.boolean(), (seed, n, scale, p, hasTarget) => {
      const [random, norm] = [stream(seed), new Norm(p)];
      const basis = nearTies(n, scale, random);
      const target = hasTarget ? fill(n, () => BigInt(random(-3, 3)) * scale) : undefined;
      const valueAt = (coefficients) => norm.measure(vectorOf(coefficients, basis, target), run);
      const level = valueAt(fill(n, (k) => BigInt(k === n - 1)));
      const shaped = gaugeOf(norm, n, () => level);
      const [pruned, round] = [shaped, { radiusSquare: shaped.radiusSquare }].map((gauge) =>
        sortedText([...walkBall({ basis, gauge, target }, run)].filter((leaf) => valueAt(leaf) <= level)),
      );
      expect(pruned).toEqual(round);
      expect(pruned.length).toBeGreaterThan(0);
    }),
  );
});
