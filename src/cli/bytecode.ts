// Where the bundle of main.ts and its saved bytecode lie. Bytecode suits only the Node that made it.
import { readFileSync } from "node:fs";
import { Script } from "node:vm";

/** The package's version, which the build fills in. */
declare const VERSION: string;

const filename = `${__dirname}/main.cjs`;
export const BYTECODE = `${__dirname}/main-${VERSION}-${process.version}-${process.platform}-${process.arch}.cache`;

/** The bundle is ASCII, and one function expression that takes `require` and `__dirname`. */
export const compileBundle = (cachedData?: Buffer): Script =>
  new Script(readFileSync(filename, "latin1"), { filename, cachedData });
