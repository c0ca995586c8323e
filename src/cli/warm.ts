// Runs the bundled command line on small problems, and saves the bytecode that they needed for launch.ts. It is a
// process of its own, started by the build or after the first run under a new Node.
import { closeSync, fsyncSync, openSync, renameSync, writeFileSync } from "node:fs";
import { BYTECODE, compileBundle } from "./bytecode.ts";

const COMMANDS = [
  ["svp", "lattice.txt"],
  ["ilp", "knapsack.lp"],
  ["width", "simplex.txt"],
  ["points", "simplex.txt"],
  ["batch", "problems.jsonl", "--jobs", "1"],
];

const script = compileBundle();
for (const [command, file, ...flags] of COMMANDS) {
  process.argv = [process.execPath, "subdet", command, `${__dirname}/../../examples/files/${file}`, ...flags];
  script.runInThisContext()(require, __dirname);
}

// The engine trusts bytecode to be whole, so it takes its name only once it is on the disk.
process.on("exit", () => {
  const draft = `${BYTECODE}.${process.pid}.cache`;
  const descriptor = openSync(draft, "w");
  writeFileSync(descriptor, script.createCachedData());
  fsyncSync(descriptor);
  closeSync(descriptor);
  renameSync(draft, BYTECODE);
});
