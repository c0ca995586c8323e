// Runs the bundled command line on small problems, and saves the bytecode that they needed for src/cli/launch.ts.
// The build starts it in a process of its own, since bytecode is only accepted under the flags that made it.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { Script } from "node:vm";

const COMMANDS = [
  "svp examples/files/lattice.txt",
  "ilp examples/files/knapsack.lp",
  "width examples/files/simplex.txt",
  "batch examples/files/problems.jsonl --jobs 1",
];

const folder = resolve(process.argv[2]);
const filename = `${folder}/main.cjs`;
const script = new Script(readFileSync(filename, "latin1"), { filename });
const cache = `${folder}/main-${process.version}-${process.platform}-${process.arch}.cache`;
process.on("exit", () => writeFileSync(cache, script.createCachedData()));
for (const command of COMMANDS) {
  process.argv = [process.execPath, filename, ...command.split(" ")];
  script.runInThisContext()(createRequire(filename), folder);
}
