// The problems of the example menu, in a range of formats.
import type { ProblemKind } from "../src/index.ts";

export interface Example {
  readonly name: string;
  readonly kind: ProblemKind;
  readonly text: string;
  readonly norm?: string;
  readonly target?: string;
  readonly within?: string;
  readonly rhs?: string;
  readonly gram?: boolean;
  readonly conflict?: boolean;
}

/** The lattice of the spectral test: x · (1, a, a², …) ≡ 0 modulo m. */
function spectralLattice(multiplier: bigint, modulus: bigint, dimension: number): string {
  const powers = Array.from({ length: dimension }, (_, k) => multiplier ** BigInt(k) % modulus);
  return `{"congruences": {\n  "moduli": [${modulus}],\n  "matrix": [[\n    ${powers.join(",\n    ")}\n  ]]\n}}\n`;
}

const WORKSHOP = `Maximize
 profit: 5 tables + 8 chairs
Subject To
 hours: tables + chairs <= 6
 wood: 5 tables + 9 chairs <= 45
General
 tables chairs
End
`;

const REFINERY = `Maximize
 profit: 50 tables + 12 oil
Subject To
 wood: 3 tables + oil <= 20
 hours: 7 tables + 0.5 oil <= 33
Bounds
 oil <= 10.5
General
 tables
End
`;

const ROSTER = `Minimize
 staff: day + night
Subject To
 cover: day + night >= 7
 budget: 3 day + 5 night <= 24
 safety: night >= 2
 desks: day <= 6
General
 day night
End
`;

/** The lower triangle of the Cartan matrix of E8. */
const E8 = `2
-1 2
0 -1 2
0 0 -1 2
0 0 0 -1 2
0 0 0 0 -1 2
0 0 0 0 0 -1 2
0 0 0 0 -1 0 0 2
`;

const GAUGE = `{
  "basis": [[5, 0], [1, 3]],
  "target": [4, 7],
  "norm": {"facets": [[1, 0], [0, 1], [-1, -1]]}
}
`;

const CHANGE = `{
  "constraints": [{"coefficients": [1, 5, 10, 25], "equal": 100000000}],
  "lower": 0,
  "limit": 0
}
`;

export const EXAMPLES: readonly Example[] = [
  { name: "A lattice in the plane", kind: "svp", text: "[[5 1]\n [4 4]]\n" },
  { name: "A target, in norm 1", kind: "cvp", text: "[[5 0]\n [1 3]]\n", norm: "1", target: "7/2 7" },
  { name: "A lopsided gauge", kind: "cvp", text: GAUGE },
  { name: "The vectors in a disc", kind: "ball", text: "[[3 1]\n [1 2]]\n", within: "30" },
  { name: "The theta series of E8", kind: "ball", text: E8, gram: true, within: "6" },
  { name: "Successive minima", kind: "minima", text: "[[7 1]\n [9 4]]\n" },
  { name: "A reduced basis", kind: "lll", text: "[[7 2]\n [9 4]]\n" },
  { name: "6x + 10y + 15z = 1", kind: "linear", text: "6 10 15\n", rhs: "1" },
  { name: "Tables and chairs", kind: "ilp", text: WORKSHOP },
  { name: "A mixed program", kind: "ilp", text: REFINERY },
  { name: "Constraints in conflict", kind: "ilp", text: ROSTER, conflict: true },
  { name: "A polygon's width", kind: "width", text: "# One vertex a row\n0 0\n4 1\n9 7\n8 8\n2 4\n" },
  { name: "Points of a triangle", kind: "points", text: "0, 0\n9, 3\n2, 8\n" },
  { name: "Points of a pentagon", kind: "points", text: "0 0\n7 1\n9 6\n4 9\n-1 5\n" },
  { name: "Ways to change $1,000,000", kind: "points", text: CHANGE },
  { name: "An Ehrhart polynomial", kind: "ehrhart", text: "0 0\n4 0\n5 3\n1 4\n" },
  { name: "Points of a parallelogram", kind: "points", text: '{"basis": [[6, 2], [2, 4]], "origin": [1, 0]}\n' },
  {
    name: "A wide empty 4-simplex",
    kind: "width",
    text: "1  0  0  0\n0  1  0  0\n0  0  1  0\n0  0  0  1\n6 14 17 65\n",
  },
  { name: "A spectral test", kind: "svp", text: spectralLattice(16807n, 2n ** 31n - 1n, 8) },
  { name: "A Smith form", kind: "snf", text: "{{4, -6, 10},\n {12, 8, -2},\n {0, 14, 1006}}\n" },
  { name: "A search too long to wait for", kind: "svp", text: spectralLattice(3n ** 79n, 2n ** 521n - 1n, 80) },
];
