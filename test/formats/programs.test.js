import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readProblem } from "../../src/formats/index.ts";
import { problemOf, refusalOf, SAMPLES, spelt, warningsOf } from "./support.js";

const ILP = { problem: "ilp" };
const ALL = { problem: "ilp", allInteger: true };
const limitsOf = ({ constraints }) => constraints.map(({ min = null, max = null, equal }) => equal ?? [min, max]);

describe("lp", () => {
  const lp = (rows, rest = "") => `Minimize\n obj: x + y\nSubject To\n${rows}\n${rest}\nEnd\n`;

  test("reads a whole model", () => {
    expect(problemOf(SAMPLES.lp[1])).toEqual(
      spelt({
        problem: "ilp",
        maximize: [3, "5/2", 0],
        constant: -4,
        constraints: [
          { name: "c1", coefficients: [1, 1, 0], max: 8 },
          { name: "c2", coefficients: [1, -1, 0], min: -2, max: 5 },
        ],
        lower: [-1, 0, null],
        upper: [9, 1, null],
        variables: ["x", "y[1]", "z"],
      }),
    );
  });

  test.each([
    ["+ -0 x + 53/1 y >= +3", [0, 53], [3, null]],
    ["2x - - 1e1y+x=<4", [3, 10], [null, 4]],
    ["c :\n x\n + 2 * y\n => \n -1", [1, 2], [-1, null]],
    ["1: x + 2 < 5 \\ note", [1, 0], [null, 3]],
    ["7 >= x - 1 >= -inf", [1, 0], [null, 8]],
    ["2 <= x + y", [1, 1], [2, null]],
    ["-1e30 <= y <= 1000000000000000000000000000000", [0, 1], [null, 10n ** 30n]],
    ["empty: >= 2", [0, 0], [2, null]],
    ["st: 0 >= -5", [0, 0], [-5, null]],
  ])("reads the constraint %j", (row, coefficients, limits) => {
    const problem = problemOf(lp(row), ALL);
    expect(problem.constraints.map((constraint) => constraint.coefficients)).toEqual(spelt([coefficients]));
    expect(limitsOf(problem)).toEqual(spelt([limits]));
  });

  test("reads terms alike after spaces and after tabs", () => {
    const term = fc
      .tuple(
        fc.constantFrom("+ ", "- ", "+", "-", "+ -"),
        fc.constantFrom("12 ", "0 ", "7 ", "", "3", "1.5 ", "9007199254740993 "),
        fc.constantFrom("x", "y", "Z_9", "e2", "x.1", "x[1]", "inf", "é", ""),
      )
      .map((parts) => parts.join(""));
    fc.assert(
      fc.property(fc.array(term, { maxLength: 6 }), (terms) => {
        const [spaced, tabbed] = [" ", "\t"].map((gap) => refusalOf(lp(`${terms.join(gap)} <= 1`), ALL));
        expect(spaced).toBe(tabbed);
      }),
      { numRuns: 500 },
    );
  });

  test("starts a new constraint after each right side", () => {
    expect(limitsOf(problemOf(lp("x >= 2\n- x + y <= 3\n0 >= -1\n- y = 4"), ALL))).toEqual(
      spelt([[2, null], [null, 3], [-1, null], 4]),
    );
  });

  test("keeps names as they are written", () => {
    const names = ["x[0,-1]", "x(a-b)", "x#3", "é.1", "e2", "bin"];
    const text = `MAX\n ${names.join(" + ")}\nS.T.\nBOUNDS\n bin <= 3\nGENERALS\n ${names.join("\n ")}\nBinaries\nsemi\nSOS\nEND`;
    expect(problemOf(text)).toMatchObject({ variables: names, upper: [null, null, null, null, null, "3"] });
  });

  test.each([
    ["", [0, null]],
    ["Bounds\n x <= -2", [0, -2]],
    ["Bounds\n -Infinity <= x <= +INF", [null, null]],
    ["Bounds\n 4 >= x\n x >= -1e+30", [null, 4]],
    ["Bounds\n x = 3", [3, 3]],
    ["Bounds\n x FREE\nBinary\n x", [0, 1]],
    ["Bounds\n x = 1\nBinary\n x", [1, 1]],
  ])("reads the bounds %j", (section, bounds) => {
    const { lower, upper } = problemOf(lp("", section), ALL);
    expect([lower[0], upper[0]]).toEqual(spelt(bounds));
  });

  test("takes a fixed continuous variable for a constant", () => {
    expect(problemOf(lp("", "Bounds\n y = 2\nGeneral\n x")).variables).toEqual(["x", "y"]);
    expect(problemOf(lp("one: 2 y = 2.0", "General\n x")).variables).toEqual(["x", "y"]);
    const halved = problemOf(lp("x + 3 y <= 4", "Bounds\n y = 0.5\nGeneral\n x"));
    expect(halved).toMatchObject(
      spelt({ variables: ["x"], constant: "1/2", constraints: [{ coefficients: [1], max: "5/2" }] }),
    );
    expect(limitsOf(problemOf(lp("2 y = -1", "General\n x")))).toEqual(spelt([0, [1, null]]));
  });

  test("restores a range that was written with a slack", () => {
    const problem = problemOf(
      lp("c: x + y - Rgc = 2\nd: x + ~r_2 = 7", "Bounds\n Rgc <= 2.5\n ~r_2 <= 1\nGeneral\n x y"),
    );
    expect(problem.variables).toEqual(["x", "y"]);
    expect(limitsOf(problem)).toEqual(
      spelt([
        [2, "9/2"],
        [6, 7],
      ]),
    );
  });

  test.each([
    [lp("x + [ x * y ] <= 1"), /quadratic/],
    [lp("x^2 <= 1"), /quadratic/],
    [lp("c: x = 1 -> y <= 2"), /indicator/],
    [lp("", "SOS\n s1: S1:: x:1 y:2"), /SOS/],
    [lp("", "Semi-Continuous\n x"), /semi-continuous/],
    [lp("", "General Constraints\n g: x = MAX ( y )"), /general constraints/],
    [lp("x >= 2 y\n + x <= 3"), /^line 4, column 8: .*right side/],
    [lp("x >= y"), /variables go on the left/],
    [lp("1 <= x >= 3"), /same way/],
    [lp("x <= 1,234"), /"1,234" is ambiguous/],
    [lp("x >= +inf"), /nothing can be/],
    [lp("x <= 1", "Bouns\n x <= 3"), /did you mean "Bounds"/],
    [lp("", "General\n x\nBinarys\n y"), /did you mean "Binary"/],
    [lp("x + bin <= 1", "General\nbin\nx"), /"bin" is ambiguous/],
    [`${lp("")}x <= 1`, /nothing after End/],
    ["Min\n x\nSubjet To\n x >= 1\nEnd", /did you mean "Subject To"/],
    ["max: 3x + 2y;\nc1: x + y <= 4;", /lp_solve/],
  ])("refuses %j", (text, message) => expect(refusalOf(text, ALL)).toMatch(message));

  test("warns of a missing End, a constant in a comment and a lone negative upper bound", () => {
    expect(warningsOf("Min\n x\nst\n x >= 1", ALL)).toMatch(/no End/);
    expect(warningsOf("Min\n x\n\\* constant term = 7 *\\\nEnd", ALL)).toMatch(/constant term is only a comment/);
    expect(warningsOf(lp("", "Bounds\n x <= -2"), ALL)).toMatch(/negative upper bound/);
  });
});

describe("mps", () => {
  const mps = ({ head = "", rows = " L c", rest = "" }) =>
    `NAME\n${head}\nROWS\n N obj\n${rows}\nCOLUMNS\n m 'MARKER' 'INTORG'\n x obj 1 c 2\n m 'MARKER' 'INTEND'\n${rest}\nENDATA\n`;

  test("reads a whole model", () => {
    expect(problemOf(SAMPLES.mps[1])).toEqual(
      spelt({
        problem: "ilp",
        maximize: [3, 0],
        constraints: [
          { name: "c1", coefficients: [1, 1], max: 8 },
          { name: "c2", coefficients: [0, -2], min: -4, max: 0 },
        ],
        lower: [0, null],
        upper: [9, null],
        variables: ["x", "y"],
      }),
    );
  });

  test("reads fixed columns with spaces in names and no vector names", () => {
    const text = [
      "NAME          A MODEL",
      "ROWS",
      " N  THE COST",
      " G  ROW 1",
      "COLUMNS",
      "    COL 1     THE COST           2.0   ROW 1              3.0",
      "RHS",
      "              ROW 1              4.0",
      "BOUNDS",
      " UI           COL 1              5.0",
      "ENDATA",
    ].join("\n");
    const constraints = [{ name: "ROW 1", coefficients: [3], min: 4 }];
    expect(problemOf(text)).toMatchObject(spelt({ minimize: [2], constraints, upper: [5], variables: ["COL 1"] }));
  });

  test("reads free records that start in the first column", () => {
    const text = "ROWS\nN obj\nG RHS\nCOLUMNS\nNAME obj 1 RHS 2 $ note\nRHS\nRHS RHS 3\nBOUNDS\nBV NAME\nENDATA";
    expect(problemOf(text)).toMatchObject(spelt({ constraints: [{ coefficients: [2], min: 3 }], variables: ["NAME"] }));
  });

  test.each(["OBJSENSE MAX", "OBJSENSE\n    MAXIMIZE", "objsense\nmax"])("maximises after %j", (head) => {
    expect(problemOf(mps({ head })).maximize).toEqual(["1"]);
  });

  test("takes the objective that OBJNAME names, and drops other free rows", () => {
    expect(problemOf(mps({ head: "OBJNAME\n c", rows: " N c" }))).toMatchObject({ minimize: ["2"], constraints: [] });
  });

  test.each([
    ["", [0, 1]],
    [" LO b x 2", [2, null]],
    [" LI b x 2", [2, null]],
    [" MI b x", [null, null]],
    [" UP b x 7", [0, 7]],
    [" UP x -7", [0, -7]],
    [" PL b x", [0, null]],
    [" FX b x 3", [3, 3]],
    [" BV b x 1.0", [0, 1]],
    [" LO b x -1e30\n UP b x Infinity", [null, null]],
  ])("reads the bounds %j", (records, bounds) => {
    const { lower, upper } = problemOf(mps({ rest: `BOUNDS\n${records}` }));
    expect([lower[0], upper[0]]).toEqual(spelt(bounds));
  });

  test.each([
    ["G", -3, [10, 13]],
    ["L", -3, [7, 10]],
    ["E", 3, [10, 13]],
    ["E", -3, [7, 10]],
  ])("gives a row of type %s the range %i", (type, range, limits) => {
    const text = mps({ rows: ` ${type} c`, rest: `RHS\n r c 10\nRANGES\n r c ${range}` });
    expect(limitsOf(problemOf(text))).toEqual(spelt([limits]));
  });

  test("warns where solvers differ", () => {
    const { problem, warnings } = readProblem(mps({ rest: "RHS\n r obj 5\nBOUNDS\n UP b x -1" }));
    expect(problem.constant).toBe(-5n);
    expect(warnings).toEqual([expect.stringMatching(/opposite sign/), expect.stringMatching(/negative upper bound/)]);
    expect(warningsOf(`*SENSE:Maximize\n${mps({})}`, ILP)).toMatch(/add OBJSENSE MAX/);
  });

  test.each([
    [" x c 3", /second entry/],
    [" y cc 1", /^line 10, column 4: expected a name from ROWS, got "cc"; did you mean "c"/],
    ["QUADOBJ\n x x 1", /quadratic/],
    ["QCMATRIX c\n x x 1", /quadratic/],
    ["SOS\n S1 SOS s1 1", /SOS/],
    ["BOUNDS\n SC b x 4", /semi-continuous/],
    ["BOUNDS\n UP b x", /and a value/],
    ["BOUNDS\n UP b z 4", /name from COLUMNS/],
    ["BOUNDS\n LO b x 1e30", /infinite/],
    ["RHS\n r1 c 1\n r2 c 2", /one RHS vector/],
    ["BOUND\n UP b x 4", /did you mean "BOUNDS"/],
    ["ENDATA\nROWS", /nothing after ENDATA/],
  ])("refuses %j", (rest, message) => expect(refusalOf(mps({ rest }), ILP)).toMatch(message));

  test("refuses a file that is cut short", () => {
    expect(refusalOf(mps({}).replace("ENDATA", ""), ILP)).toMatch(/expected ENDATA/);
  });
});

describe("cdd and latte", () => {
  const WIDTH = { problem: "width" };
  const body = "begin\n3 3 integer\n0 1 0\n0 0 1\n15 -3 -5\nend\n";
  const triangle = spelt({
    problem: "width",
    matrix: [
      [-1, 0],
      [0, -1],
      [3, 5],
    ],
    rhs: [0, 0, 15],
  });

  test("reads b + a·x ≥ 0, with linearity counted from 1 and the objective's constant first", () => {
    const problem = problemOf(SAMPLES.cdd[1].replace("maximize 0", "maximize\n 7"), ILP);
    expect(problem).toMatchObject(spelt({ maximize: [2, 3], constant: 7, lower: [null, null] }));
    expect(problem.constraints[2]).toEqual(spelt({ coefficients: [-3, "-5/2"], equal: -15 }));
    expect(problemOf(body, WIDTH)).toEqual(triangle);
  });

  test("reads the output of lrs", () => {
    const text =
      "*lrs\nV-representation\nbegin\n***** 3 rational\n 1 0\n 0\n* note\n 1 1/2 0\n 1 0 4\nend\n*Totals: 3\nvolume";
    expect(problemOf(text, WIDTH).vertices).toEqual(
      spelt([
        [0, 0],
        ["1/2", 0],
        [0, 4],
      ]),
    );
  });

  test("honours nonnegative", () => {
    const text = "nonnegative\nbegin\n1 3 integer\n15 -3 -5\nend";
    expect(problemOf(text, ILP).lower).toEqual(["0", "0"]);
    expect(problemOf(text, WIDTH).matrix).toEqual(
      spelt([
        [3, 5],
        [-1, 0],
        [0, -1],
      ]),
    );
    expect(problemOf("1 3\n15 -3 -5\nNonnegative 1 2", ILP).lower).toEqual([null, "0"]);
  });

  test("reads LattE's equations and vertices", () => {
    expect(limitsOf(problemOf(SAMPLES.latte[1], ILP))).toEqual(spelt([-15, [-4, null]]));
    for (const options of [{ fileName: "a.vrep" }, { fileName: "a.vrep.latte", format: "latte" }, { format: "vrep" }]) {
      expect(problemOf(SAMPLES.vrep[1], { ...WIDTH, ...options }).vertices).toEqual(
        spelt([
          [0, 0],
          ["-3/2", "1/2"],
          [0, 5],
        ]),
      );
    }
  });

  test.each([
    [`V-representation\n${body}`, /line 4, column 1: expected a vertex, got a ray/],
    [`linearity 1 4\n${body}`, /row number, from 1 to 3/],
    [`linearity 1 1 2\n${body}`, /list to end after 1/],
    [`linearty 1 1\n${body}`, /did you mean "linearity"/],
    [`${body}project 1 1`, /changes the polyhedron/],
    [`${body}maximize 1 1`, /entry 3 of 3 in the objective/],
    [`${body}${body}`, /second "begin"/],
    [body.replace("3 3", "4 3"), /row 4 of 4, got "end"/],
    [body.replace("3 3", "2 3"), /no more than/],
    ["1 3\n15 -3 -5\nnonnegative 1 3", /variable number, from 1 to 2/],
  ])("refuses %j", (text, message) => expect(refusalOf(text, WIDTH)).toMatch(message));
});
