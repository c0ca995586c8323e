#!/usr/bin/env node
// The installed binary. It runs the bundle of main.ts from saved bytecode, which halves the start-up that is ours.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { BYTECODE, compileBundle } from "./bytecode.ts";

/** An empty file claims the job, so that it is tried only once, however many runs start together. */
function saveBytecode(): void {
  try {
    writeFileSync(BYTECODE, "", { flag: "wx" });
  } catch {
    // The folder is read-only, or another run came first. Bytecode only saves time.
    return;
  }
  require("node:child_process").spawnSync(process.execPath, [`${__dirname}/warm.cjs`], { stdio: "ignore" });
}

const saved = existsSync(BYTECODE) ? readFileSync(BYTECODE) : undefined;
if (!saved) process.on("exit", saveBytecode);
compileBundle(saved?.length ? saved : undefined).runInThisContext()(require, __dirname);
