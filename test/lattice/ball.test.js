import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { latticeBall } from "../../src/index.ts";
import { between, fill, listOf, stream } from "../support/arbitraries.js";
import { box, dot, sortedText, times, transpose } from "../support/reference.js";
import { E8_GRAM, lattice, METHODS, measure, shellsOf, valueAt, valued } from "./support.js";

const small = between(1, 4).chain((d) =>
  fc.tuple(lattice(d), measure(d), fc.option(listOf(d, between(-9, 9))), between(1, 4), fc.constant(d)),
);

test("every method gives the shells that brute force gives, and lists the lowest vectors", () => {
  fc.assert(
    fc.property(
      small,
      between(-1, 24),
      between(0, 12),
      ([{ given, has }, measure, numerators, denominator, d], halves, limit) => {
        const centre = numerators?.map((t) => t / denominator) ?? fill(d, () => 0);
        const reach = measure.reach(Math.max(0, halves / 2)) + 1e-6;
        fc.pre((2 * reach) ** d < 10_000);
        const within = `${halves}/2`;
        const problem = { ...given, norm: measure.norm, within, target: numerators?.map((t) => `${t}/${denominator}`) };
        const candidates = [
          ...box(
            centre.map((t) => Math.ceil(t - reach)),
            centre.map((t) => t + reach),
          ),
        ].filter(has);
        const judge = (x) => valueAt(measure, x, numerators ?? undefined, denominator);
        const inside = valued(candidates, judge).filter(({ value }) => 2 * value.toNumber() <= halves);
        const all = sortedText(inside.map(({ x }) => x));
        for (const method of METHODS) {
          const whole = latticeBall(problem, { method });
          expect([whole.value, whole.shells]).toEqual([BigInt(inside.length), shellsOf(inside)]);
          expect(sortedText(whole.vectors)).toEqual(all);
          expect(latticeBall({ ...problem, limit: 0 }, { method }).shells).toEqual(whole.shells);
          const { value, vectors, truncated } = latticeBall({ ...problem, limit }, { method });
          expect([value, truncated]).toEqual([whole.value, inside.length > limit || undefined]);
          expect(vectors.map((x) => judge(x.map(String)))).toEqual(inside.slice(0, limit).map(({ value }) => value));
          expect(all.filter((text) => sortedText(vectors).includes(text))).toEqual(sortedText(vectors));
        }
      },
    ),
  );
});

test("shells that are counted in doubles are those of the listed vectors, up to the largest radius that is", () => {
  const scale = fc.constantFrom(1, 7, 36, 37, 50);
  fc.assert(
    fc.property(fc.noBias(between(1, 2 ** 30)), between(1, 7), scale, between(0, 2), (seed, n, scale, kind) => {
      const random = stream(seed);
      const basis = fill(n, (i) => fill(n, (j) => scale * (i === j ? random(12, 18) : random(-2, 2)) + random(0, 1)));
      const lattice = kind === 0 ? { gram: times(basis, transpose(basis)) } : { basis };
      const target = kind === 1 ? undefined : fill(n, () => (kind === 0 ? random(-9, 9) : random(-999, 999)));
      const problem = { ...lattice, target, within: (28 * scale) ** 2 };
      const { shells } = latticeBall({ ...problem, limit: 0 }, { method: "enumeration" });
      const { vectors } = latticeBall(problem, { method: "enumeration" });
      const lengths = vectors.map((vector) => {
        const gaps = vector.map((x, i) => x.toNumber() - (target?.[i] ?? 0));
        const [real] = kind === 0 ? times([gaps], basis) : [gaps];
        return dot(real, real);
      });
      expect(shells.flatMap(([value, count]) => fill(Number(count), () => value.toNumber()))).toEqual(lengths);
    }),
  );
});

test("the table and the walks agree in more dimensions", () => {
  const groups = fc.constantFrom([1009], [12, 12, 6], [2, 2, 2, 2, 2, 2, 2], [31, 0], [0, 0]);
  const bodies = fc.constantFrom([1, 5], [2, 7], [3, 9], ["inf", 1]);
  fc.assert(
    fc.property(
      between(6, 9),
      groups,
      bodies,
      between(1, 1e9),
      fc.boolean(),
      (d, moduli, [norm, within], seed, isOff) => {
        const random = stream(seed);
        const matrix = moduli.map((modulus) => fill(d, () => (modulus ? random(0, modulus) : random(-3, 3))));
        const target = isOff ? fill(d, () => `${random(-5, 5)}/3`) : undefined;
        const problem = { congruences: { matrix, moduli }, norm, within, target, limit: 0 };
        const answers = METHODS.map((method) => latticeBall(problem, { method }).shells.join(" "));
        expect(answers).toEqual(METHODS.map(() => answers[0]));
      },
    ),
  );
});

describe("known balls", () => {
  test.each(METHODS)("E8's theta series comes from its Gram matrix by %s", (method) => {
    const { shells } = latticeBall({ gram: E8_GRAM, within: 6, limit: 0 }, { method });
    expect(shells.join(" ")).toBe("0,1 2,240 4,2160 6,6720");
  });

  test("the table counts D₁₀₀ without a visit to any vector", () => {
    const congruences = { matrix: [fill(100, () => 1)], moduli: [2] };
    const { shells, method, stats } = latticeBall({ congruences, within: 40, limit: 0 });
    // 4·C(100, 2) vectors (±1, ±1), and then 16·C(100, 4) of (±1, ±1, ±1, ±1) with 200 of (±2).
    expect(shells.slice(0, 3).join(" ")).toBe("0,1 2,19800 4,62739800");
    expect([shells.length, method]).toEqual([21, "table"]);
    expect(stats.steps).toBeLessThan(1e7);
  });

  test("a perfect Lee code has one word within distance 1 of any point", () => {
    const congruences = { matrix: [fill(20, (j) => j + 1)], moduli: [41] };
    const target = fill(20, (j) => j ** 3);
    expect(latticeBall({ congruences, norm: 1, within: 1, target }).value).toBe(1n);
  });

  test("a ball far off the lattice's span holds the few vectors that it grazes", () => {
    const { shells } = latticeBall({ basis: [[1, 2]], target: [0, 1e9], norm: "inf", within: 333_333_336 });
    expect(shells.join(" ")).toBe("333333334,2 333333335,1 333333336,2");
  });
});

test("a fractional p is refused", () => {
  expect(() => latticeBall({ basis: [[1]], norm: "3/2", within: 1 })).toThrow(/norm: expected a whole p/);
});
