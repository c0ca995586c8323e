// How many tables of counts have given row and column sums? An exact test of independence needs this number. The sums
// are those of a classic table of 592 people by eye and hair colour.
import assert from "node:assert/strict";
import { latticePoints } from "subdet";

const rowSums = [220, 215, 93, 64];
const columnSums = [108, 286, 71, 127];

const total = (cells, equal) => ({ coefficients: Object.fromEntries(cells.map((cell) => [cell, 1])), equal });
const constraints = [
  ...rowSums.map((sum, i) =>
    total(
      columnSums.map((_, j) => `${i},${j}`),
      sum,
    ),
  ),
  ...columnSums.map((sum, j) =>
    total(
      rowSums.map((_, i) => `${i},${j}`),
      sum,
    ),
  ),
];

const { value } = latticePoints({ constraints, lower: 0, limit: 0 });
console.log(`${value} tables`);

assert.equal(value, 1225914276768514n);
