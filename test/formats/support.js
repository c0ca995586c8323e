// Helpers for the readers' tests. Problems are compared with every number spelt as a string.
import { readProblem } from "../../src/formats/index.ts";
import { InputError } from "../../src/run/errors.ts";

export const spelt = (value) =>
  JSON.parse(
    JSON.stringify(value, (_, item) => (typeof item === "bigint" || typeof item === "number" ? String(item) : item)),
  );

export const problemOf = (input, options) => spelt(readProblem(input, options).problem);
export const basisOf = (input, options) => problemOf(input, { problem: "svp", ...options }).basis;
export const warningsOf = (input, options) => readProblem(input, { problem: "svp", ...options }).warnings.join("\n");

/** The message with which the input is refused. */
export function refusalOf(input, options) {
  try {
    return `accepted as ${JSON.stringify(problemOf(input, { problem: "svp", ...options }))}`;
  } catch (error) {
    if (error instanceof InputError) return error.message;
    throw error;
  }
}

/** One clean file of each format, and the kind of problem to read it as. */
export const SAMPLES = {
  json: ["cvp", '{"basis": [[5, 0],\n [1, -3]],\n "target": ["7/2", 0.25], "norm": "inf"}\n'],
  brackets: ["cvp", "[[5 0 12]\n[1 -3 7/2]]\n[1 2 3]\n"],
  table: ["svp", "Lattice\n\nx;y;z\n5;0;1,5\n1;-3;2 # second\n"],
  "4ti2": ["hnf", "2 3\n5 0 12\n1 -3 7\n"],
  lp: [
    "ilp",
    "\\ sample\nMaximize\n obj: 3 x + 2.5 y[1] - 4\nSubject To\n c1: x + y[1] <= 8\n c2: -2 <= x - y[1] <= 5\nBounds\n -1 <= x <= 9\n z free\nGeneral\n x z\nBinary\n y[1]\nEnd\n",
  ],
  mps: [
    "ilp",
    "NAME s\nOBJSENSE\n MAX\nROWS\n N obj\n L c1\n E c2\nCOLUMNS\n m 'MARKER' 'INTORG'\n x obj 3 c1 1\n y c1 1 c2 -2\n m 'MARKER' 'INTEND'\nRHS\n r c1 8\nRANGES\n g c2 -4\nBOUNDS\n UP b x 9\n FR b y\nENDATA\n",
  ],
  cdd: [
    "ilp",
    "name\nH-representation\nlinearity 1 3\nbegin\n3 3 rational\n0 1 0\n0 0 1\n15 -3 -5/2\nend\nmaximize 0 2 3\n",
  ],
  latte: ["ilp", "2 3\n15 -3 -5\n4 -1 0\nlinearity 1 1\nnonnegative 2 1 2\n"],
  vrep: ["width", "3 3\n1 0 0\n2 -3 1\n1 0 5\n"],
  palp: ["points", "2 4  M:9 4 N:5 4\n 1 -1 1 -1\n 1 1 -1 -1\ndone (0s)\n"],
  normaliz: ["points", "/* a triangle */\namb_space 2\ninhom_inequalities 1\n-3 -5 15\nsigns\n1 1\nHilbertBasis\n"],
  polymake: ["width", "_type Polytope<Rational>\n\nPOINTS\n1 0 0\n1 -3/2 0\n(3) (0 1) (2 5)\n\nDIM\n2\n"],
  "matrix-market": ["snf", "%%MatrixMarket matrix coordinate integer symmetric\n% note\n2 2 2\n1 1 5\n2 1 -7\n"],
  gram: ["hnf", "%NAME\nA2\n%GRAM\n2 0\n2\n-1 2\n%DET\n3\n"],
};
