// A user's ES module.
import { createRequire } from "node:module";
import { plot, solve, solveAsync } from "subdet";
import { readProblem } from "subdet/formats";

const schema = createRequire(import.meta.url)("subdet/problem.schema.json");
const { problem } = readProblem("[[5 0][1 3]]", { problem: "svp" });
const result = await solveAsync(problem);
console.log(`${solve(problem).value} ${result.value} ${plot(problem, result).slice(0, 4)} ${schema.type}`);
