// A user's CommonJS module.
const { solve, solveAsync } = require("subdet");
const { readProblem } = require("subdet/formats");

const { problem } = readProblem("[[5 0][1 3]]", { problem: "svp" });
solveAsync(problem).then(({ value }) => console.log(`${solve(problem).value} ${value}`));
