#!/usr/bin/env node
// The installed binary. It runs the bundle of main.ts from the bytecode that the build saved, which spares about a
// third of the start-up that is ours. Under any other Node it compiles the bundle as usual.
import { existsSync, readFileSync } from "node:fs";
import { Script } from "node:vm";

const filename = `${__dirname}/main.cjs`;
const cache = `${__dirname}/main-${process.version}-${process.platform}-${process.arch}.cache`;
const cachedData = existsSync(cache) ? readFileSync(cache) : undefined;

// The bundle is ASCII, and one function expression.
new Script(readFileSync(filename, "latin1"), { filename, cachedData }).runInThisContext()(require, __dirname);
