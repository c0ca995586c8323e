import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { closestVector, Rational, shortestVector, solve } from "../../src/index.ts";
import { between, fill, listOf, matrixOf, permutation, stream, unimodular, wide } from "../support/arbitraries.js";
import { big, box, largest, optima, sortedText, times } from "../support/reference.js";
import { lattice, METHODS } from "./support.js";

const POWERS = { 1: 1, 2: 2, 3: 3, "1/2": 0.5, "3/2": 1.5, inf: Infinity };
const norm = fc.constantFrom(...Object.keys(POWERS));
const measure = (gaps, p) =>
  p === Infinity ? Math.max(...gaps.map(Math.abs)) : gaps.reduce((sum, x) => sum + Math.abs(x) ** p, 0);

/** Small enough for brute force. With no numerators it is a shortest-vector problem. */
const small = between(1, 4).chain((d) =>
  fc.tuple(lattice(d), norm, fc.option(listOf(d, between(-9, 9))), between(1, 4), fc.constant(d)),
);

test("every method finds the optima that brute force finds, and all of them", () => {
  fc.assert(
    fc.property(small, ([{ given, has }, norm, numerators, denominator, d]) => {
      const target = numerators?.map((t) => `${t}/${denominator}`);
      const problem = { ...given, norm, ...(target ? { problem: "cvp", target } : { problem: "svp" }) };
      const centre = numerators?.map((t) => t / denominator) ?? fill(d, () => 0);
      const first = solve(problem);
      const p = POWERS[norm];
      const reach = first.status === "infeasible" ? 3 : first.value.toNumber() ** (p === Infinity ? 1 : 1 / p) + 1e-6;
      fc.pre((2 * reach) ** d < 30_000);
      const candidates = box(
        centre.map((t) => Math.ceil(t - reach)),
        centre.map((t) => t + reach),
      );
      const best = optima(candidates, (x) =>
        has(x) && (target || x.some(Boolean))
          ? measure(
              x.map((entry, i) => entry - centre[i]),
              p,
            )
          : undefined,
      );
      if (first.status === "infeasible") return void expect(best.points).toEqual([]);
      for (const method of METHODS) {
        const result = solve(problem, { method, all: true });
        expect(result.value.toNumber()).toBeCloseTo(best.value, 8);
        expect(sortedText(result.vectors)).toEqual(sortedText(best.points));
        expect(sortedText(best.points)).toContain(result.vector.join(" "));
        expect(result.count).toBe(BigInt(best.points.length));
      }
    }),
  );
});

test("the methods agree in more dimensions, on groups of any shape", () => {
  const moduli = fc.constantFrom([1009], [40_000], [12, 12, 6], [2, 2, 2, 2, 2, 2, 2], [31, 0], [0, 0], [300, 2]);
  const medium = fc.tuple(between(7, 12), moduli).chain(([d, moduli]) => {
    const matrix = fc.tuple(
      ...moduli.map((modulus) => listOf(d, fc.noBias(modulus ? between(0, modulus) : between(-3, 3)))),
    );
    return fc.tuple(
      matrix,
      fc.constant(moduli),
      fc.constantFrom(1, 2, 3, "inf", "5/2"),
      fc.option(listOf(d, between(-5, 5))),
      fc.constantFrom(1, 2, 10, 997),
    );
  });
  fc.assert(
    fc.property(medium, ([matrix, moduli, norm, numerators, denominator]) => {
      const target = numerators?.map((t) => `${t}/${denominator}`);
      const problem = {
        congruences: { matrix, moduli },
        norm,
        all: true,
        limit: 0,
        ...(target ? { problem: "cvp", target } : { problem: "svp" }),
      };
      const answers = METHODS.map((method) => solve(problem, { method })).map(
        ({ value, count }) => `${value} × ${count}`,
      );
      expect(answers).toEqual(METHODS.map(() => answers[0]));
    }),
  );
});

test("the value stands under a change of basis, a permutation and a scaling, for entries of any size", () => {
  const shapes = fc.tuple(between(1, 6), between(0, 1), fc.constantFrom(3, 30, 70, 300));
  const large = shapes.chain(([n, m, bits]) =>
    fc.tuple(
      matrixOf(n, n + m, wide(bits)),
      unimodular(n, wide(20)),
      permutation(n + m),
      fc.option(listOf(n + m, wide(bits))),
      fc.constantFrom(1, 2, 3, "inf"),
    ),
  );
  fc.assert(
    fc.property(large, ([basis, mixer, order, target, norm]) => {
      fc.pre(basis.flat().some(Boolean));
      const change = (row) => order.map((j) => new Rational(7n * row[j], 3n));
      const [plain, changed] = target
        ? [
            closestVector({ basis, target, norm }),
            closestVector({ basis: times(mixer, basis).map(change), target: change(target), norm }),
          ]
        : [shortestVector({ basis, norm }), shortestVector({ basis: times(mixer, basis).map(change), norm })];
      const p = BigInt(norm === "inf" ? 1 : norm);
      expect(changed.value).toEqual(new Rational(plain.value.numerator * 7n ** p, 3n ** p));
      expect(times([plain.coefficients], basis)[0].join()).toBe(plain.vector.join());
    }),
  );
});

test("a closest vector is exact when the axes differ widely in length", () => {
  const axes = between(2, 5).chain((n) =>
    fc.tuple(
      listOf(
        n,
        fc.constantFrom(0, 20, 60, 400).chain((bits) => fc.tuple(wide(bits), wide(bits + 3))),
      ),
      unimodular(n),
    ),
  );
  fc.assert(
    fc.property(axes, fc.constantFrom(1, 2, 3, "inf"), ([pairs, mixer], norm) => {
      const lengths = pairs.map(([length]) => length * length + 1n);
      const target = pairs.map(([length, t]) => length * t + t);
      const gaps = lengths
        .map((length, i) => ((target[i] % length) + length) % length)
        .map((rest, i) => (2n * rest > lengths[i] ? lengths[i] - rest : rest));
      const value = norm === "inf" ? largest(gaps) : gaps.reduce((sum, gap) => sum + gap ** BigInt(norm), 0n);
      const basis = times(
        mixer,
        lengths.map((length, i) => lengths.map((_, j) => (i === j ? length : 0n))),
      );
      expect(String(closestVector({ basis, target, norm }).value)).toBe(String(value));
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) },
  );
});

test("far from a line, every norm gives the least value on it", () => {
  const norms = fc.constantFrom("1/10", "1/2", "11/10", "3/2", "7/2", 3, 7);
  const nonzero = between(-99, 99).filter(Boolean);
  const drawn = between(2, 4).chain((d) => fc.tuple(listOf(d, nonzero), listOf(d, wide(40))));
  fc.assert(
    fc.property(drawn, norms, ([row, target], norm) => {
      const { value, coefficients } = closestVector({ basis: [row], target, norm });
      const gapsAt = (k) => row.map((x, j) => k * BigInt(x) - target[j]);
      const valueAt = (k) => shortestVector({ basis: [gapsAt(k)], norm }).value;
      // A convex value has one valley. A concave one has its least beside a place where a gap is zero.
      const valleys = [coefficients[0], ...row.map((x, j) => target[j] / BigInt(x))];
      for (const k of valleys.flatMap((k) => [k - 1n, k, k + 1n])) {
        if (gapsAt(k).some(Boolean)) expect(value.toNumber()).toBeLessThanOrEqual(valueAt(k).toNumber() * (1 + 1e-15));
      }
    }),
    { numRuns: Math.ceil(fc.readConfigureGlobal().numRuns / 3) },
  );
});

describe("known lattices", () => {
  const e8 = [
    [2, 0, 0, 0, 0, 0, 0, 0],
    ...fill(6, (i) => fill(8, (j) => (j === i ? -1 : Number(j === i + 1)))),
    fill(8, () => "1/2"),
  ];

  test.each(METHODS)("E8 has 240 shortest vectors by %s", (method) => {
    const result = shortestVector({ basis: e8, all: true }, { method });
    expect([String(result.value), result.count, new Set(sortedText(result.vectors)).size]).toEqual(["2", 240n, 240]);
  });

  test("a capped list keeps the full count, even one too large to walk through", () => {
    const basis = fill(70, (i) => fill(70, (j) => Number(i === j)));
    const result = closestVector({ basis, target: fill(70, () => "1/2"), all: true, limit: 3 });
    expect(result).toMatchObject({ count: 2n ** 70n, truncated: true });
    expect(result.vectors).toHaveLength(3);
  });

  test("fractional powers that are equal count as ties", () => {
    // √2 + √8 = √18
    const result = shortestVector({
      basis: [
        [2, 8, 0],
        [0, 0, 18],
      ],
      norm: "1/2",
      all: true,
    });
    expect([String(result.value), result.count, result.approximate]).toEqual([
      "4.24264068711928514640506617263",
      4n,
      true,
    ]);
  });

  test.each([2n ** 61n - 1n, 2n ** 64n, 2n ** 89n - 1n])("collision finds a planted vector modulo %s", (modulus) => {
    const random = stream(5);
    const row = fill(30, () => (BigInt(random(0, 2 ** 45)) << 45n) + BigInt(random(0, 2 ** 45)));
    row[29] = row[3] - row[8] + row[12] + row[20] - row[21];
    const congruences = { matrix: [row], moduli: [modulus] };
    expect(shortestVector({ congruences, all: true }, { method: "collision" })).toMatchObject({
      value: new Rational(6n),
      count: 2n,
    });
    const target = fill(30, (i) => (i === 0 ? 2 : Number(i === 17)));
    expect(String(closestVector({ congruences, target }, { method: "collision" }).value)).toBe("5");
  });

  test("BKZ and a long walk agree with collision in dimension 44", () => {
    const random = stream(9);
    const congruences = { matrix: [fill(44, () => random(1, 2 ** 36))], moduli: [2 ** 36 + 31] };
    const [walked, collided] = ["enumeration", "collision"].map((method) =>
      shortestVector({ congruences, all: true }, { method }),
    );
    expect(sortedText(walked.vectors)).toEqual(sortedText(collided.vectors));
    expect(walked.count).toBeGreaterThan(0n);
  });

  test("a good code, whose minimum lies far above the usual, takes collision few steps", () => {
    const matrix = fill(4, (k) => fill(30, (j) => (j + 1) ** k % 31));
    const { value, stats } = shortestVector({ congruences: { matrix, moduli: [31, 31, 31, 31] }, norm: 1 });
    expect(String(value)).toBe("8");
    expect(stats.steps).toBeLessThan(4e7);
  });

  test("coefficients are given on dependent generators", () => {
    const basis = big([
      [6, 0],
      [0, 0],
      [10, 4],
      [15, 6],
      [0, 8],
    ]);
    const { coefficients, vector } = shortestVector({ basis });
    expect(times([coefficients], basis)[0].join()).toBe(vector.join());
  });
});
