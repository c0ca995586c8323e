// The problems of the example menu, in a range of formats.
import type { ProblemKind } from "../src/index.ts";

export interface Example {
  readonly name: string;
  readonly kind: ProblemKind;
  readonly text: string;
  readonly norm?: string;
  readonly target?: string;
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

export const EXAMPLES: readonly Example[] = [
  { name: "A lattice in the plane", kind: "svp", text: "[[5 1]\n [4 4]]\n" },
  { name: "A target, in norm 1", kind: "cvp", text: "[[5 0]\n [1 3]]\n", norm: "1", target: "7/2 7" },
  { name: "Tables and chairs", kind: "ilp", text: WORKSHOP },
  { name: "A polygon's width", kind: "width", text: "# One vertex a row\n0 0\n4 1\n9 7\n8 8\n2 4\n" },
  { name: "Points of a triangle", kind: "points", text: "0, 0\n9, 3\n2, 8\n" },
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
