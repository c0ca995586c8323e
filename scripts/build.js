import { execSync } from "node:child_process";
import { rmSync } from "node:fs";
import { buildCli } from "./build-cli.js";
import { buildKernels } from "./build-kernels.js";

rmSync("dist", { recursive: true, force: true });
await buildKernels();
execSync("npx tsc", { stdio: "inherit" });
await buildCli();
