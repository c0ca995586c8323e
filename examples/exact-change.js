// Exact change with awkward coins, in as few coins as possible. These are Cornuéjols, Urbaniak, Weismantel and Wolsey's,
// and 89,643,481 is the largest sum that they cannot pay.
import assert from "node:assert/strict";
import { solveIlp } from "subdet";

const coins = [12223, 12224, 36674, 61119, 85569];
const pay = (sum) =>
  solveIlp({ minimize: coins.map(() => 1), constraints: [{ coefficients: coins, equal: sum }], lower: 0 });

const [impossible, possible] = [pay(89_643_481), pay(89_643_482)];
console.log(`89643481: ${impossible.status}`);
console.log(
  `89643482: ${possible.value} coins, ${possible.point.map((count, j) => `${count} × ${coins[j]}`).join(" + ")}`,
);

assert.equal(impossible.status, "infeasible");
assert.equal(String(possible.value), "7334");
