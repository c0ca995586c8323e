import { expect, test } from "vitest";
import { InputError, Rational } from "../../src/index.ts";
import { checkProgram } from "../../src/model/program/check.ts";
import { checkRegion } from "../../src/model/program/region.ts";

test("names are numbered by first mention, and any string is one", () => {
  const checked = checkProgram(
    JSON.parse(`{"maximize": {"b": 1}, "upper": {"constructor": 4}, "continuous": ["__proto__", 0],
      "constraints": [{"coefficients": {"__proto__": "1/2", "constructor": 0, "b": 3}, "max": 2}]}`),
  );
  expect(checked.variables).toEqual(["b", "constructor", "__proto__"]);
  expect(checked.objective).toEqual([1n, 0n, 0n]);
  expect(checked.upper).toEqual([null, 4n, null]);
  expect(checked.isInteger).toEqual([false, true, false]);
  expect(checked.rows).toEqual([{ columns: [0, 2], values: [3n, new Rational(1n, 2n)], min: null, max: 2n }]);
});

test("lists and objects mix under `variables`", () => {
  const constraints = [
    { coefficients: [0, 2], min: 1, equal: 3 },
    { coefficients: { y: 2 }, min: 4, equal: 3 },
  ];
  expect(checkRegion({ variables: ["x", "y"], constraints, lower: new Rational(1n), upper: { y: 5 } })).toEqual({
    rows: [
      { columns: [1], values: [2n], min: 3n, max: 3n },
      { columns: [1], values: [2n], min: 4n, max: 3n },
    ],
    lower: [1n, 1n],
    upper: [null, 5n],
    variables: ["x", "y"],
  });
});

test("the size limit counts nonzeros", () => {
  const constraints = Array.from({ length: 10_000 }, (_, i) => ({ coefficients: { [`x${i}`]: 1 }, max: 1 }));
  expect(checkProgram({ constraints }).objective).toHaveLength(10_000);
});

test.each([
  [{ variables: ["oil"], maximize: { oill: 1 } }, /^maximize: "oill" is not one of the variables; did you mean "oil"/],
  [{ maximize: { x: 1 }, upper: [1] }, /^upper: a list beside named variables needs `variables`/],
  [{ maximize: [1], constraints: [{ coefficients: { x: 1 }, max: 1 }] }, /^constraints\[0\].coefficients: names/],
  [{ constraints: [{ coefficients: { x: "one" }, max: 1 }] }, /^constraints\[0\].coefficients\["x"\]: expected a num/],
  [{ constraints: [{ coefficients: [1], max: [] }] }, /^constraints\[0\].max: expected a number/],
  [{ constraints: [{ max: 1 }] }, /^constraints\[0\]: the field `coefficients` is missing/],
  [{ constraints: [{ coefficients: [1] }] }, /^constraints\[0\]: expected at least one of/],
  [{ maximize: new Map([["x", 1]]) }, /^maximize: expected a list, or an object keyed by name/],
  [{ variables: ["x", "x"], maximize: { x: 1 } }, /has "x" twice/],
  [{ maximize: { x: 1 }, continuous: ["y"] }, /^continuous: "y" is not one of the variables/],
  [{ maximize: [1], continuous: [1] }, /^continuous: expected a name, or an index from 0 to 0, got 1/],
  [{ maximize: [1], gap: -1 }, /^gap: expected a share/],
  [{ maximize: {} }, /nothing gives the number of variables/],
])("refuses %j", (problem, message) => {
  expect(() => checkProgram(problem)).toThrow(InputError);
  expect(() => checkProgram(problem)).toThrow(message);
});
