// Builds dist/: the kernels, the library and the command line. With --kernels it stops after the first, which the
// sources cannot be loaded or type-checked without.
import { execSync } from "node:child_process";
import { rmSync } from "node:fs";
import { buildCli } from "./build-cli.js";
import { buildKernels } from "./build-kernels.js";

await buildKernels();
if (!process.argv.includes("--kernels")) {
  rmSync("dist", { recursive: true, force: true });
  // First, while "#platform" leads nowhere: the bundler then leaves the threads of solveAsync alone.
  await buildCli();
  // Comments ship once, in the declarations, where editors show them.
  execSync("npx tsc --emitDeclarationOnly", { stdio: "inherit" });
  execSync("npx tsc --noCheck --declaration false --removeComments", { stdio: "inherit" });
}
