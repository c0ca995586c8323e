// The files of PALP, Normaliz, polymake and Sage. Each is judged by the points that it holds.
import { describe, expect, test } from "vitest";
import { readProblem } from "../../src/formats/index.ts";
import { solve } from "../../src/index.ts";
import { problemOf, refusalOf } from "./support.js";

const AS_POINTS = { problem: "points" };
const countOf = (text, options) => solve(readProblem(text, { ...AS_POINTS, ...options }).problem).value;
const verticesOf = (text, options) => problemOf(text, { ...AS_POINTS, ...options }).vertices.join("; ");

describe("palp", () => {
  const format = "palp";

  test.each([
    ["3 2\n1 0\n0 1\n-1 -2\n", "rows"],
    ["2 3  M:5 3 N:9 3\n1 0 -1\n0 1 -2\n#NF: 78468\ndone (135s)\n", "columns"],
    ["2 3 any text\n1 0\n-1 0 1\n-2", "wrapped entries"],
  ])("takes the smaller count for the dimension: %j, in %s", (text) => {
    expect(verticesOf(text, { format })).toBe("1,0; 0,1; -1,-2");
  });

  test("is known by the text of its header", () => {
    expect(readProblem("2 3  M:5 3 N:9 3\n1 0 -1\n0 1 -2\n", AS_POINTS).format).toBe(format);
  });

  test.each([
    ["6 1 2 3\n", "weight system"],
    ["2 3\n1 0 -1\n0 1 -1\n2 3\n1 0 -1\n0 1 -2\n", "subdet batch --format palp"],
    ["2 2\n1 0\n0 1\n", "more points than dimensions"],
    ["3 2  Equations of P\n1 0 1\n0 1 1\n-1 -1 1\n", "equations"],
    ["2 3\n1 0 -1\n0 1\n", "line"],
  ])("refuses %j", (text, cause) => {
    expect(refusalOf(text, { ...AS_POINTS, format })).toContain(cause);
  });
});

describe("normaliz", () => {
  // The triangle with the vertices (0, 0), (3, 0) and (0, 3) has 10 points.
  test.each([
    ["polytope has a column less", "amb_space 3\npolytope 3\n0 0\n3 0\n0 3\nHilbertSeries"],
    ["vertices end in their denominator", "amb_space 2 vertices 3 0 0 1 6 0 2 0 9 3"],
    ["the constant comes last", "amb_space 2\ninhom_inequalities 3\n1 0 0\n0 1 0\n-1 -1 3"],
    ["equations alone leave the orthant", "amb_space 3 /* slack */ inhom_equations 1 1 1 1 -3"],
    ["signs", "amb_space 2\ninhom_inequalities 1\n1 -1 3\nsigns\n-1 1"],
    ["a cone with a grading", "amb_space 3\ncone 3\n0 0 1\n3 0 1\n0 6 2\ngrading\nunit_vector 3"],
    ["tabular constraints", "amb_space 2\nconstraints 1\n1 1 < 4\nnonnegative"],
    ["symbolic constraints", "amb_space 2\nconstraints 3 symbolic\nx[1] >= 0;\nx[2] > -1;\n2x[1] + 2x[2] <= 7;"],
    ["brackets", "amb_space auto\npolytope\n[[0,0],[3,0],[0,3]]"],
    ["a transpose", "amb_space 3\npolytope transpose 3\n0 3 0\n0 0 3"],
    ["sparse rows", "amb_space 2\ninhom_inequalities 3 sparse\n1:1;\n2:1;\n1..2:-1 3:3;"],
    ["the old syntax", "3\n2\n0 0\n3 0\n0 3\npolytope\n"],
  ])("%s", (_, text) => {
    expect(countOf(text)).toBe(10n);
  });

  test.each([
    ["amb_space 2\ninhom_inequalities 1\n-1 -1 3\nnonnegative\ncongruences 1\n1 1 2", '"congruences" changes the set'],
    ["amb_space 2\ncone 2\n2 1\n1 3\n4 4", "an input type or a goal"],
    ["amb_space 2\ncone 2\n2 3\n3 2", "add a grading"],
    ["amb_space 2\nvertices 1\n0 0 1\ncone 1\n1 0", "must be bounded"],
    ["amb_space 2\nvertices 1\n1 1 0", "positive denominator"],
    ["amb_space 2\nvertices 2\n0 0 1\n5 0 1\ninhom_inequalities 1\n-1 0 3", "different sets"],
    ["amb_space 3\npolytop 1\n0 0", 'did you mean "polytope"'],
  ])("refuses %j", (text, cause) => {
    expect(refusalOf(text, AS_POINTS)).toContain(cause);
  });
});

describe("polymake and Sage", () => {
  test.each([
    "POINTS\n1 0 0\n1 3 0\n1 1 1\n1 0 3\n",
    "_application polytope\n\nVERTICES\n1 0 0\n(3) (0 1) (1 3)\n2 0 6\n\nN_VERTICES\n3\n",
    "INEQUALITIES\n0 1 0\n0 0 1\n3 -1 -1\n",
    "FACETS\n0 1 0 0\n0 0 1 0\n0 0 0 1\n\nEQUATIONS\n-3 1 1 1\n",
    "$p = new Polytope(POINTS=>[[1,0,0],[1,3,0],[1,0,3]]);",
    '{"_type": "polytope::Polytope<Rational>", "VERTICES": [["1","0","0"],["1","3","0"],{"0":"1","2":"3","_dim":3}]}',
    '<object type="polytope::Polytope" xmlns="polymake"><property name="POINTS"><m><v>1 0 0</v><v>1 3 0</v><v>1 0 3</v></m></property></object>',
    "(A vertex at (0, 0), A vertex at (0, 3), A vertex at (3, 0))",
    "(An inequality (1, 0) x + 0 >= 0,\n An inequality (0, 1) x + 0 >= 0,\n An inequality (-1, -1) x + 3 >= 0)",
    "P = Polyhedron(vertices=[[0, 0], [3, 0], [0, 3]])",
    "sage: Polyhedron(ieqs=[[0, 1, 0], [0, 0, 1], [3, -1, -1]], base_ring=QQ)",
  ])("reads %j", (text) => {
    expect(countOf(text)).toBe(10n);
  });

  test.each([
    ["POINTS\n1 0 0\n0 1 0\n", "ray"],
    ["POINTS\n1 0 0\n1 3\n", "ragged"],
    ["_type Cone<Rational>\n\nINEQUALITIES\n1 0\n0 1\n", "expected a rational Polytope"],
    ["POINTS\n1 0 0\n\nINPUT_LINEALITY\n0 1 0\n", "bounded"],
    ["(A vertex at (0, 0), A ray in the direction (1, 0))", "must be bounded"],
  ])("refuses %j", (text, cause) => {
    expect(refusalOf(text, AS_POINTS)).toContain(cause);
  });
});

test("a .lat file is LattE's or 4ti2's only where that is plain", () => {
  const [rows, fileName] = ["3 3\n0 1 0\n0 0 1\n3 -1 -1\n", "a.lat"];
  expect(refusalOf(rows, { ...AS_POINTS, fileName })).toContain("--format latte");
  expect(countOf(`${rows}nonnegative 1 1\n`, { fileName })).toBe(10n);
  expect(readProblem(rows, { problem: "hnf", fileName }).format).toBe("4ti2");
});

test("an LP file is a polytope, whose objective is ignored with a warning", () => {
  const { problem, warnings } = readProblem("Maximize\n x\nSubject To\n x + y <= 3\nGeneral\n x y\nEnd\n", AS_POINTS);
  expect(solve(problem)).toMatchObject({ value: 10n, variables: ["x", "y"] });
  expect(warnings.join()).toContain("objective");
});
