// A search for wide lattice 4-simplices that hold no integer points but their vertices. It tries the simplices on
// e₁, …, e₄ and a fifth vertex v, whose volume is v₁ + … + v₄ − 1. Haase and Ziegler found width 4 at volume 101.
import assert from "node:assert/strict";
import { latticePoints, latticeWidth } from "subdet";

const volume = 101;
const units = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => Number(i === j)));
const wide = [];

for (let a = 1; 4 * a <= volume + 1; a++) {
  for (let b = a; a + 3 * b <= volume + 1; b++) {
    for (let c = b; a + b + 2 * c <= volume + 1; c++) {
      const vertices = [...units, [a, b, c, volume + 1 - a - b - c]];
      const { value } = latticeWidth({ vertices });
      if (value.compare(4n) >= 0 && latticePoints({ vertices }).value === 5n)
        wide.push(`${vertices[4].join(" ")}: width ${value}`);
    }
  }
}

console.log(wide.join("\n"));
assert(wide.includes("6 14 17 65: width 4"));
