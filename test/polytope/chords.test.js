// The width of a polytope that is given by inequalities, against that of its vertices.
import fc from "fast-check";
import { expect, test } from "vitest";
import { latticeWidth } from "../../src/index.ts";
import { between, fill, straddling, unimodular } from "../support/arbitraries.js";
import { asFractions, boundedSystem, cornersOf } from "../support/polytopes.js";
import { big, times } from "../support/reference.js";

const systems = between(1, 4).chain((n) => fc.tuple(boundedSystem(n, { least: 1 }), unimodular(n)));

test("rows and vertices give the same width and flat directions, at sizes that straddle the thresholds", () => {
  fc.assert(
    fc.property(systems, fc.oneof(fc.constant(1n), straddling), ([system, map], scale) => {
      const [matrix, rhs] = [times(system.matrix, map), system.rhs.map((limit) => limit * scale)];
      const vertices = cornersOf(matrix, rhs).map(asFractions);
      const [ofRows, ofVertices] = [{ matrix, rhs }, { vertices }].map((shape) =>
        latticeWidth({ ...shape, all: true }),
      );
      expect([ofRows.value, ofRows.directions]).toEqual([ofVertices.value, ofVertices.directions]);
      expect(latticeWidth({ matrix, rhs }).value).toEqual(ofVertices.value);
    }),
  );
});

test("a sheared cube in 30 dimensions is measured without its vertices", () => {
  const n = 30;
  const shear = big(fill(n, (i) => fill(n, (j) => (j < i ? (7 * i + 3 * j) % 5 : Number(i === j)))));
  const constraints = shear.map((coefficients, i) => ({ coefficients, min: 0, max: i === 17 ? "5/2" : 3 }));
  const { value, direction } = latticeWidth({ constraints }, { memoryLimit: 32 });
  expect(String(value)).toBe("5/2");
  expect(direction.map((x) => x * direction[17])).toEqual(shear[17]);
});
