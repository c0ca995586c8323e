// Bounds for variables with an open end, against their exact range.
import fc from "fast-check";
import { expect, test } from "vitest";
import { Domain } from "../../../src/ilp/branch/domain/domain.ts";
import { enclose } from "../../../src/ilp/branch/domain/enclosure.ts";
import { roughModelOf } from "../../../src/lp/rough-model.ts";
import { roughly } from "../../../src/lp/rounding.ts";
import { Run } from "../../../src/run/run.ts";
import { between } from "../../support/arbitraries.js";
import { openEnded, relaxed } from "./models.js";

test("each open end gets a bound that is finite and holds", () => {
  fc.assert(
    fc.property(fc.noBias(between(0, 2 ** 30)), (seed) => {
      const given = openEnded(seed);
      const model = { ...given, isInteger: given.cost.map(() => true) };
      const domain = new Domain(roughModelOf(model, new Run()), new Run());
      fc.pre(relaxed(model).status === "optimal");
      expect(enclose(domain, new Run())).toBe(true);
      for (let j = 5; j < 9; j++) {
        const { point } = relaxed({ ...model, cost: model.cost.map((_, k) => -BigInt(k === j)) });
        expect(domain.upper[j]).toBeLessThan(Infinity);
        expect(domain.upper[j]).toBeGreaterThanOrEqual(Math.floor(roughly(point[j])));
      }
    }),
  );
});
