import { inspect } from "node:util";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  bitLength,
  ceilDiv,
  extendedGcd,
  floorDiv,
  floorRoot,
  gcd,
  ratio,
  UNCOUNTED,
} from "../../src/exact/integer.ts";
import { above, below, exactly, fitsDouble } from "../../src/exact/machine.ts";
import { atLeastPowerOfTwo, POWER_BITS, scaledPower } from "../../src/exact/power.ts";
import { Decimal, overPower } from "../../src/exact/rational.ts";
import { Rational } from "../../src/index.ts";
import { parseNumber } from "../../src/model/number.ts";
import { between, straddling, wide } from "../support/arbitraries.js";
import * as reference from "../support/reference.js";

const anySize = between(0, 700).chain(wide);
const positive = anySize.map((x) => reference.abs(x) + 1n);

test("gcd and its cofactors agree with Euclid at every size", () => {
  fc.assert(
    fc.property(anySize, anySize, anySize, (a, b, c) => {
      const [common, x, y] = extendedGcd(a * c, b * c, UNCOUNTED);
      expect(gcd(a * c, b * c, UNCOUNTED)).toBe(reference.gcd(a * c, b * c));
      expect([common, x * a * c + y * b * c]).toEqual([gcd(a * c, b * c, UNCOUNTED), common]);
    }),
  );
});

test("floors, ceilings, roots and bit lengths bracket their argument", () => {
  fc.assert(
    fc.property(anySize, positive, between(1, 9), (a, b, degree) => {
      expect(floorDiv(a, b) * b <= a && a < (floorDiv(a, b) + 1n) * b).toBe(true);
      expect(ceilDiv(a, b)).toBe(-floorDiv(-a, b));
      const root = floorRoot(b, degree);
      expect(root ** BigInt(degree) <= b && b < (root + 1n) ** BigInt(degree)).toBe(true);
      expect(bitLength(-b)).toBe(b.toString(2).length);
      expect(atLeastPowerOfTwo(Math.log2(Number(b))) >= b).toBe(true);
    }),
  );
});

test("a ratio of numbers past doubles keeps its digits", () => {
  expect(ratio(10n ** 400n, 3n * 10n ** 399n)).toBeCloseTo(10 / 3, 14);
  expect(ratio(-(7n << 2000n), 1n << 2010n)).toBe(-7 / 1024);
});

test("a fractional power is within its stated error of the integer root", () => {
  fc.assert(
    fc.property(positive, between(1, 7), between(2, 5), (x, top, bottom) => {
      const root = floorRoot((x ** BigInt(top)) << BigInt(POWER_BITS * bottom), bottom);
      expect(reference.abs(scaledPower(x, BigInt(top), BigInt(bottom)) - root)).toBeLessThanOrEqual(
        (root >> 159n) + 1n,
      );
    }),
  );
});

test.each([
  ["-12", "-12"],
  ["6/-4", "-3/2"],
  ["0.25", "1/4"],
  [".5e1", "5"],
  ["1E+3", "1000"],
  ["−1.50", "-3/2"],
])("%s is read as %s", (text, value) => {
  expect(String(parseNumber(text))).toBe(value);
});

test.each(["", ".", "1e", "0x10", "1/0", "1 2", "1e1001", "NaN"])("%j is no number", (text) => {
  expect(() => parseNumber(text)).toThrow(/number|zero|exponent/);
});

test("rationals and decimals print exactly", () => {
  expect(JSON.stringify([new Rational(14n, -4n), new Rational(0n, 5n)])).toBe('["-7/2","0"]');
  const printed = [-2, -6, -20, 3].map((exponent) => String(new Decimal(1234n, exponent)));
  expect(printed).toEqual(["12.34", "0.001234", "1.234e-17", "1.234e+6"]);
});

test("a numerator over a power is in lowest terms", () => {
  const smooth = fc
    .array(fc.constantFrom(2n, 3n, 5n, 7n), { maxLength: 30 })
    .map((ps) => ps.reduce((a, b) => a * b, 1n));
  fc.assert(
    fc.property(smooth, fc.bigInt(-20n, 20n), smooth, fc.nat(9), (top, factor, base, exponent) => {
      expect(overPower(top ** 3n * factor, base, exponent)).toEqual(
        new Rational(top ** 3n * factor, base ** BigInt(exponent)),
      );
    }),
    { numRuns: 1000 },
  );
});

test("each way into a double errs on the side that it names", () => {
  fc.assert(
    fc.property(straddling, fc.constantFrom(1n, -1n, 3n ** 40n, -(3n ** 700n), 3n ** 700n), (size, factor) => {
      const a = size * factor;
      expect([below(a) <= a, above(a) >= a]).toEqual([true, true]);
      if (fitsDouble(a)) expect([below(a), above(a), exactly(a)].map(BigInt)).toEqual([a, a, a]);
      else expect(() => exactly(a)).toThrow("self-check");
    }),
    { numRuns: 500 },
  );
});

test("console.log shows a Rational as a fraction", () => {
  expect(inspect({ vector: [new Rational(7n, 2n), new Rational(3n)] })).toBe("{ vector: [ 7/2, 3 ] }");
});
