// Matrices as other programs print or save them, and lines above a table that are no title.
import { describe, expect, test } from "vitest";
import { basisOf, problemOf, refusalOf, warningsOf } from "./support.js";

const rowsOf = (text, options) => basisOf(text, options).join("; ");

test.each([
  ["Julia", "[1//2 2 3; 4 -5 6]"],
  ["Julia's printout", "2×3 Matrix{Rational{Int64}}:\n 1//2   2  3\n 4     -5  6\n"],
  ["Oscar", "QQ[1//2 2 3; 4 -5 6]"],
  ["Macaulay2", "matrix{{1/2,2,3},{4,-5,6}}"],
  [
    "Macaulay2's printout",
    "o1 = | 1/2 2  3 |\n     | 4   -5 6 |\n\n              2        3\no1 : Matrix QQ  <--- QQ\n",
  ],
  ["GAP", "gap> m := [ [ 1/2, 2, 3 ], [ 4, -5, 6 ] ];;"],
  ["Maple", "A := Matrix([[1/2, 2, 3], [4, -5, 6]]);"],
  ["Maple's rows", "<1/2, 2, 3; 4, -5, 6>"],
  ["Maple's columns", "<<1/2, 4> | <2, -5> | <3, 6>>"],
  ["LaTeX", String.raw`$B = \begin{bmatrix} \frac{1}{2} & 2 & 3 \\ 4 & -5 & 6 \end{bmatrix}$`],
  ["PARI", "? A\n%3 = \n[1/2  2 3]\n\n[  4 -5 6]\n"],
  ["Sage, whose one count is of rows", "matrix(QQ, 2, [1/2, 2, 3, 4, -5, 6])"],
  ["Magma, whose one count is of columns", "Matrix(Rationals(), 3, [1/2, 2, 3, 4, -5, 6]);"],
  ["pandas", "     a  b  c\n0  0.5  2  3\n1  4.0 -5  6\n"],
  ["R", "     [,1] [,2] [,3]\n[1,]  0.5    2    3\n[2,]  4.0   -5    6\n"],
  ["Markdown", "| a | b | c |\n|---|---|---|\n| 1/2 | 2 | 3 |\n| 4 | -5 | 6 |\n"],
  ["Matrix Market's columns", "%%MatrixMarket matrix array real general\n2 3\n0.5\n4\n2\n-5\n3\n6\n"],
])("reads %s", (_, text) => {
  expect(rowsOf(text)).toBe("1/2,2,3; 4,-5,6");
});

test("MATLAB's scale multiplies every entry, with a warning", () => {
  const text = "B =\n\n   1.0e+03 *\n\n    1.0000         0\n    0.0020    4.0000\n";
  expect(rowsOf(text)).toBe("1000,0; 2,4000");
  expect(warningsOf(text)).toContain("digits may be lost");
});

test.each([
  ["Matrix(ZZ, 3, [2, 0, 0, 0, 3, 0]);", "ambiguous"],
  [",a,b\n0,5,0\n1,0,7\n", "row labels"],
  ['"a" "b"\n"1" 5 0\n"2" 0 7\n', "row labels"],
  ["index,a,b\n0,5,0\n1,0,7\n", "row labels"],
  ["Title\n1.0e+03 *\n1 0\n0 4\n", "a factor of the entries"],
  ["Title\n%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 1 5\n2 2 7\n", "Matrix Market"],
  ["points\n1 0 0\n1 3 0\n1 0 3\n", "polymake"],
  ["Columns 1 through 2\n1 2\n3 4\nColumn 3\n5\n6\n", "blocks of columns"],
  [String.raw`\frac12 \begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}`, "not evaluated"],
  [String.raw`\begin{pmatrix} 1 & 2 \\ 3 & 4 \end{pmatrix}^T`, "the end of the input"],
  ["3×2 Matrix{Int64}:\n 1 2\n 3 4\n", "3 × 2 entries"],
])("refuses %j", (text, cause) => {
  expect(refusalOf(text)).toContain(cause);
});

describe("matrix-market", () => {
  const file = (kind, body) => `%%MatrixMarket matrix ${kind}\n% a comment\n${body}\n`;

  test.each([
    ["coordinate integer general", "2 3 2\n1 3 5\n2 1 -7", "0,0,5; -7,0,0"],
    ["coordinate integer symmetric", "2 2 2\n1 1 5\n2 1 7", "5,7; 7,0"],
    ["coordinate real skew-symmetric", "2 2 1\n2 1 1.5", "0,-3/2; 3/2,0"],
    ["coordinate pattern general", "2 2 2\n1 2\n2 1", "0,1; 1,0"],
    ["array integer symmetric", "2 2\n1\n2\n3", "1,2; 2,3"],
    ["array integer skew-symmetric", "3 3\n1\n2\n3", "0,-1,-2; 1,0,-3; 2,3,0"],
  ])("reads %s", (kind, body, rows) => {
    expect(rowsOf(file(kind, body))).toBe(rows);
  });

  test.each([
    ["coordinate complex general", "1 1 1\n1 1 2 3", "complex"],
    ["coordinate integer general", "2 2 1\n3 1 5", "a row"],
    ["coordinate integer general", "2 2 1\n1 1 5\n2 2 5", "no more entries"],
    ["coordinate integer symmetric", "2 2 2\n1 2 5\n2 1 5", "mirror image"],
  ])("refuses %s with %j", (kind, body, cause) => {
    expect(refusalOf(file(kind, body))).toContain(cause);
  });
});

describe("gram", () => {
  const gramOf = (text, options) => problemOf(text, { problem: "svp", ...options }).gram.join("; ");

  test.each([
    ["%NAME\nA3\n%GRAM\n3 3\n2 -1 0\n-1 2 -1\n0 -1 2\n%DET\n4\n", {}],
    ["%GRAM\n3 0\n2\n-1 2\n0 -1 2\n", {}],
    ["2\n-1 2\n0 -1 2\n", { gram: true }],
    ["[[2], [-1, 2], [0, -1, 2]]", { gram: true }],
    ["2 -1 0\n-1 2 -1\n0 -1 2\n", { gram: true }],
  ])("reads %j", (text, options) => {
    expect(gramOf(text, options)).toBe("2,-1,0; -1,2,-1; 0,-1,2");
  });

  test("a title that speaks of a Gram matrix gives a warning", () => {
    expect(warningsOf("Gram matrix\n2 -1\n-1 2\n")).toContain("--gram");
  });

  test("a triangle is held to its count", () => {
    expect(refusalOf("%GRAM\n2 0\n2\n-1 2\n0\n")).toContain("no more than the 3 entries");
  });
});
