import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readProblem, readVector } from "../../src/formats/index.ts";
import { basisOf, problemOf, refusalOf, spelt, warningsOf } from "./support.js";

const MATRIX = spelt([
  [1, 0],
  [-2, 30],
]);

describe("brackets", () => {
  test.each([
    "[[1 0][-2 30]]",
    "[[1 0 ]\n[-2 30 ]\n]\n",
    "[[1, 0], [-2, 30],]",
    "[(1, 0), (-2, 30)]",
    '[["1", "0"], ["-4/2", "3e1"]]',
    "array([[ 1.,  0.],\n       [-2., 30.]])",
    "B = np.array([[1, 0], [-2, 30]], dtype=np.int64)",
    "matrix(ZZ, [[1, 0], [-2, 30]])",
    "matrix(QQ, 2, 2, [1, 0, -2, 30])",
    "matrix(2, [1, 0,\n -2, 30])",
    "[ 1  0]\n[-2 30]",
    "{{1, 0}, {-2, 30}}",
    "M = [1,0;-2,30];",
    "Mat([1,0;-2,30])",
    "[1 0;\n -2 30]",
    "# a basis\n[[1 0] # first\n [-2 30]]",
  ])("reads %j", (text) => {
    expect(basisOf(text)).toEqual(MATRIX);
    expect(readProblem(text, { problem: "svp" }).format).toBe("brackets");
  });

  test.each([
    ["[[1 0]\n [2]]", /^line 2, column 2: expected 2 entries.*ragged/],
    ["[[1 0][2 3]", /got the end of the input/],
    ["[[1 0][2 3}]", /column 11: expected a number or "\]"/],
    ["[[1,,0]]", /empty entry/],
    ["[[1,234 5][6 7]]", /ambiguous: it mixes commas and spaces/],
    ["[[1,000, 5]]", /ambiguous.*thousands/],
    ["[1 0\n 2 3]", /ambiguous: its lines may be rows/],
    ["[[1 2 ... 9]]", /leaves entries out/],
    ["[[[1]]]", /two brackets deep/],
    ["[1,0;2,3]~", /got "~"/],
    ["np.array([[1, 0], [2, 3]]).T", /got ".T"/],
    ["matrix(GF(5), [[1, 0], [2, 3]])", /line 1/],
    ["matrix(ZZ, 2, 2, [1, 0, 3])", /counts.*3 entries/],
    ["[[1 0][0 1]] [2 3]", /only cvp takes a target/],
    ["[[2^10 1]]", /got "2\^10"/],
  ])("refuses %j", (text, message) => expect(refusalOf(text)).toMatch(message));

  test("takes a target after the matrix, unless one is given", () => {
    expect(problemOf("[[1 0][0 1]]\n[3 7/2]", { problem: "cvp" }).target).toEqual(["3", "7/2"]);
    expect(problemOf("[1,0;0,1] [3,4]~", { problem: "cvp", target: [5, 6] }).target).toEqual(["5", "6"]);
    expect(refusalOf("[[1 0][0 1]]", { problem: "cvp" })).toMatch(/needs a target/);
  });
});

describe("table", () => {
  test.each([
    "1 0\n-2 30",
    "\t1\t0\n\t-2\t30\n",
    "1,0,\n-2,30,\n,,\n",
    "1, 0\n\n-2, 30",
    "1 0;\n-2 30;",
    '"x","y"\n"1","0"\n"-2"," 30"',
    "sep=;\n1;0\n-2,0;3E+1",
    "A lattice\nx y\n+1 0.0\n\u22122 30",
    "% one\n// two\n1 0 # three\n-2 30",
    "Matrix 1\n\n1 0\n-2 30",
    "1\u00a00\n-2\u00a030",
    "```text\n1 0\n-2 30\n```\n",
  ])("reads %j", (text) => expect(basisOf(text)).toEqual(MATRIX));

  test.each([
    ["1,5;1,234", ["3/2", "617/500"]],
    ["0.5;1,234", ["1/2", "1234"]],
    ["1.234,5;2.000", ["2469/2", "2000"]],
    ['"1,234,567","1,234"', ["1234567", "1234"]],
    ["1\u00a0234,5;7", ["2469/2", "7"]],
    ["1.234\t2", ["617/500", "2"]],
    ["0,125\t2", ["1/8", "2"]],
  ])("tells decimal marks from thousands in %j", (text, row) => expect(basisOf(text)).toEqual([row]));

  test.each([
    ["1,234;5", /column 1: "1,234" is ambiguous/],
    ["1.234;5", /"1.234" is ambiguous/],
    ['"1,234",5', /"1,234" is ambiguous/],
    ["7 2\n1,234 5", /^line 2, column 1: "1,234" is ambiguous/],
    ["1,5 2,5", /ambiguous/],
    ["1,000,5\n2,3,4", /ambiguous.*thousands/],
    ["1\u00a0234 5", /ambiguous: its no-break space/],
    ["1,,3", /column 3: .*empty cell/],
    ["1,2\n3,", /ends in an empty cell/],
    ["a,b,c\n1,2,\n3,4,", /header names 3 columns/],
    ["1 2\n3", /^line 2, column 1: expected 2 entries as in line 1, got 1/],
    ["1 x\n3 4", /ambiguous: it may be a title or a row/],
    ["1 2 x\n3 4 5", /got "x"/],
    ["#N/A,2\n3,4", /got "#N\/A"/],
    ["1,2\n#DIV/0!,4", /got "#DIV\/0!"/],
    [",0,1\n0,5,6\n1,7,8", /row labels/],
    ['"","V1","V2"\n"1",5,6\n"2",7,8', /row labels/],
    ["1 2\ntotal 3", /got "total"/],
    ["only words", /expected a row of numbers/],
  ])("refuses %j", (text, message) => expect(refusalOf(text)).toMatch(message));

  test("warns where a second reading is possible", () => {
    expect(warningsOf("1,234\n5,678")).toMatch(/could mark thousands/);
    expect(warningsOf("0,1,2\n5,6,7")).toMatch(/numbers the columns/);
    expect(warningsOf("A lattice of rank 2\n1 0\n0 1")).toMatch(/skipped as a title/);
    expect(warningsOf("x,y\n1,234\n5,678")).toBe("");
  });
});

describe("4ti2", () => {
  test("reads counts and then entries, however they wrap", () => {
    expect(basisOf("2 2\n1 0 -2\n30", { fileName: "a.MAT" })).toEqual(MATRIX);
    expect(readProblem("1 3\n4 5 6", { problem: "hnf" }).format).toBe("4ti2");
  });

  test("holds the counts to the entries", () => {
    expect(refusalOf("2 2\n1 0\n5", { format: "4ti2" })).toMatch(/entry 2 of 2 in row 2 of 2, got the end/);
    expect(refusalOf("1 2\n1 0\n5", { format: "4ti2" })).toMatch(/line 3, column 1: expected no more than the 1 × 2/);
  });

  test("asks for the format when the first line could be a row or counts", () => {
    expect(refusalOf("2 2\n1 0\n0 1")).toMatch(/ambiguous; give --format table/);
    expect(refusalOf("1 3\n1 0 0", { problem: "width" })).toMatch(/ambiguous.*latte/);
    expect(basisOf("2 2\n1 0\n0 1", { format: "table" })).toHaveLength(3);
  });
});

describe("json", () => {
  test("reads numbers from their digits", () => {
    const text = '{"basis": [[9007199254740993, 0.1, 1e25, 0.30000000000000000001, 1E-400]]}';
    expect(basisOf(text)).toEqual([["9007199254740993", "0.1", "1e25", "0.30000000000000000001", "1E-400"]]);
  });

  test("takes the kind from the text, and a bare matrix from a .json file", () => {
    expect(problemOf('{"problem": "snf", "matrix": [[\u22122]]}')).toEqual({ problem: "snf", matrix: [["-2"]] });
    expect(basisOf("[[1, 0], [-2, 30]]", { fileName: "basis.json" })).toEqual(MATRIX);
  });

  test.each([
    ['{"basis": [[1]],\n "basis": [[2]]}', /^line 2, column 2: the key "basis" is given twice/],
    ['{"id": "a:b", "congruences": {"moduli": [2], "moduli": [3]}}', /"moduli" is given twice/],
    ['{"basis": [[1]],}', /no comma after the last/],
    ['{"basis": [[1]], "nrom": 1}', /did you mean "norm"/],
    ['{"basis": [[1]], "__proto__": {"norm": 1e0}}', /unknown key "__proto__"/],
    ['{"basis": [[1, true]]}', /^basis\[0\]\[1\]: expected a number/],
    ['{"problem": "cvp", "basis": [[1]]}', /expected "svp", got "cvp"/],
  ])("refuses %j", (text, message) => expect(refusalOf(text)).toMatch(message));
});

test("columns transposes a matrix, and only a matrix", () => {
  expect(basisOf("1 -2\n0 30", { columns: true })).toEqual(MATRIX);
  expect(basisOf('{"basis": [[1, -2], [0, 30]]}', { columns: true })).toEqual(MATRIX);
  expect(refusalOf("3 3\n1 0 0\n1 1 0\n1 0 1", { problem: "width", format: "vrep", columns: true })).toMatch(
    /--columns/,
  );
});

test.each([
  "1 2 3/2",
  "1, 2, 1.5",
  "[1 2\n 3/2]",
  "(1, 2, 3/2)",
  "1\n2\n3/2",
  "1 3\n1 2 3/2",
  "vector(QQ, [1, 2, 3/2])",
])("reads the vector %j", (text) => expect(spelt(readVector(text).vector)).toEqual(["1", "2", "3/2"]));

test("options are checked", () => {
  expect(refusalOf("1", { colums: true })).toMatch(/did you mean "columns"/);
  expect(refusalOf("1", { format: "tabel" })).toMatch(/did you mean "table"/);
  expect(refusalOf("1", { problem: undefined })).toMatch(/option "problem"/);
  expect(refusalOf("1", { problem: "ilp" })).toMatch(/expected a program/);
  expect(refusalOf(7)).toMatch(/expected text or bytes/);
});

test("any integer matrix survives each way of writing it", () => {
  const entry = fc.oneof(fc.bigInt(-1100n, 1100n), fc.bigInt(-(10n ** 17n), 10n ** 17n), fc.bigInt());
  const matrices = fc
    .integer({ min: 1, max: 5 })
    .chain((n) => fc.array(fc.array(entry, { minLength: n, maxLength: n }), { minLength: 1, maxLength: 5 }));
  fc.assert(
    fc.property(matrices, (rows) => {
      const lines = (separator) => rows.map((row) => row.join(separator));
      const texts = [
        ...[" ", "\t", ",", ";", ", "].map((separator) => ["table", lines(separator).join("\n")]),
        ["brackets", `[[${lines(" ").join("]\n[")}]]`],
        ["brackets", `[${lines(",").join(";")}]`],
        ["4ti2", `${rows.length} ${rows[0].length}\n${lines(" ").join("\n")}`],
        ["json", `{"basis":[[${lines(",").join("],[")}]]}`],
      ];
      for (const [format, text] of texts) expect(basisOf(text, { format })).toEqual(spelt(rows));
    }),
  );
});
