// LP, MPS and cdd files in the habits of other programs. Each is judged by its optimum.
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { readProblem } from "../../src/formats/index.ts";
import { solve } from "../../src/index.ts";
import { basisOf, refusalOf } from "./support.js";

function outcomeOf(text, options) {
  const { problem, warnings } = readProblem(text, { problem: "ilp", ...options });
  const { status, value } = solve(problem);
  return `${status === "solved" ? value : status}${warnings.length > 0 ? " with a warning" : ""}`;
}

/** Minimise x with 2x ≥ 7, unless the parts say otherwise. */
const mps = ({ row = "G", column = " x obj 1 need 2", rhs = " R need 7", after = "" }) =>
  `NAME T\nROWS\n N obj\n ${row} need\nCOLUMNS\n${column}\nRHS\n${rhs}\nBOUNDS\n LI B x 0\nENDATA\n${after}`;

test.each([
  ["a name that starts with a star", { rhs: "    *RHS*     need      7" }, "4"],
  ["a comment in column 1", { rhs: "*R need 9\n R need 7" }, "4"],
  ["an indented comment", { rhs: "  * the demand\n R need 7" }, "4 with a warning"],
  ["a blank name", { column: "    x         obj       1\n              need      2" }, "4"],
  ["Fortran's exponent", { rhs: " R need 1.0D3" }, "500"],
  ["text after ENDATA", { after: "IMPORTANCES\nx 2\n" }, "4 with a warning"],
  ["a side of 1e30", { row: "L", column: " x obj -1 need 2", rhs: " R need 1e30" }, "unbounded"],
  ["a side of 1e20", { row: "L", column: " x obj -1 need 1", rhs: " R need 1e20" }, `${-(10n ** 20n)} with a warning`],
])("MPS with %s", (_, parts, outcome) => {
  expect(outcomeOf(mps(parts))).toBe(outcome);
});

test("more of a model after ENDATA is refused", () => {
  expect(refusalOf(mps({ after: "RANGES\n R need 2\n" }), { problem: "ilp" })).toContain("nothing after ENDATA");
});

test.each([
  ["Maximize obj: x Subject To c: 2 x <= 7 General x End", "3"],
  ["Maximize\n x\nSubject To\n c: 2 x <= 9\nLazy Constraints 2\n l: x <= 3\nGeneral\n x\nEnd", "3"],
  ["Maximize\n z\nSubject To\n z - 3 x = 1\n 2 x <= 9\nBounds\n z free\nGeneral\n x\nEnd", "13"],
  ["Maximize\n x\nSubject To\n 2 x <= 9\nEnd", "9/2"],
])("LP: %j", (text, outcome) => {
  expect(outcomeOf(text)).toBe(outcome);
});

test.each([
  ["0.333333333333333 x = 1", "infeasible with a warning", "3"],
  ["0.10000000000000001 x <= 1", "9 with a warning", "10"],
  ["0.333 x <= 1", "3", "3"],
])("a printed fraction in %s is exact, unless it is rationalized", (row, plain, rationalized) => {
  const text = `Maximize\n x\nSubject To\n ${row}\nGeneral\n x\nEnd\n`;
  expect([outcomeOf(text), outcomeOf(text, { rationalize: true })]).toEqual([plain, rationalized]);
});

test.each([
  ["H-representation linearity 1 3", "", "4"],
  ["H-representation", "linearity 1 3", "4"],
  ["H-representation", "", "0"],
  ["A study of linearity in triangles\nH-representation", "", "0 with a warning"],
])("cdd reads options word by word: %j, %j", (before, after, outcome) => {
  const text = `${before}\nbegin\n3 3 integer\n0 1 0\n0 0 1\n4 -1 -1\nend\nminimize 0 1 1 ${after}\n`;
  expect(outcomeOf(text)).toBe(outcome);
});

test("V-representation counts wherever it stands on a line", () => {
  const { problem } = readProblem("square V-representation begin 2 2 integer 1 0 1 5 end", { problem: "points" });
  expect(problem.vertices).toEqual([[0n], [5n]]);
});

test("zeros after a gzip stream are padding", () => {
  expect(basisOf(Buffer.concat([gzipSync("3 1\n1 3\n"), Buffer.alloc(512)])).join(";")).toBe("3,1;1,3");
});
