// Checks that imports point down the layers, that Node's modules stay out of the code that runs in browsers, and that
// solvers turn a bigint into a double only through exact/machine.ts.
// Usage: node scripts/check-layers.js [FOLDER], where the folder is src by default.
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, posix, sep } from "node:path";

/** From the top down. Folders on one line may import one another. */
const LAYERS = [
  ["cli"],
  ["index.ts"],
  ["async"],
  ["crew"],
  ["api"],
  ["formats", "plot", "text"],
  ["lattice"],
  ["polytope"],
  ["ilp"],
  ["lp"],
  ["group", "basis"],
  ["matrix"],
  ["wasm"],
  ["model"],
  ["exact"],
  ["run"],
];
/** The one file outside cli/ and crew/ that may use Node's modules. It is reached only through "#platform" in package.json. */
const NODE_THREADS = "async/node.ts";
const IMPORT = /(?:^(?:import|export|\})[^"\n]*\bfrom |^import |\bimport\(\s*|\brequire\()"([^"]+)"/gm;

const SOLVERS = /^(lattice|polytope|ilp|lp|group|basis|matrix)\//;
/** `Number` as a function, whether it is called or passed on. */
const CONVERSION = /\bNumber[(),]/;

const depthOf = (file) => LAYERS.findIndex((layer) => layer.includes(file.split("/")[0]));

function faultOf(file, specifier) {
  const runsInNode = /^(cli|crew)\//.test(file) || file === NODE_THREADS;
  if (isBuiltin(specifier)) return !runsInNode && "is a module of Node's";
  if (specifier === "#platform") return !file.startsWith("async/") && "belongs to async/";
  if (!specifier.startsWith(".")) return false;
  const target = posix.join(posix.dirname(file), specifier);
  if (target === NODE_THREADS) return 'must be reached through "#platform"';
  if (target.startsWith("crew/") && !runsInNode) return "runs only in Node";
  return depthOf(target) < depthOf(file) && "is not in this layer or a lower one";
}

function faultsIn(root, file) {
  if (depthOf(file) < 0) return [`${file}: its folder has no place among the layers`];
  const code = readFileSync(join(root, file), "utf8");
  const faults = [...code.matchAll(IMPORT)].flatMap(([, specifier]) => {
    const fault = faultOf(file, specifier);
    return fault ? [`${file}: "${specifier}" ${fault}`] : [];
  });
  if (SOLVERS.test(file) && CONVERSION.test(code)) faults.push(`${file}: use exact/machine.ts in place of Number`);
  return faults;
}

const root = process.argv[2] ?? "src";
const files = readdirSync(root, { recursive: true }).filter((file) => file.endsWith(".ts"));
const faults = files.flatMap((file) => faultsIn(root, file.replaceAll(sep, "/")));
for (const fault of faults) console.error(fault);
if (faults.length > 0) process.exitCode = 1;
else console.log(`The imports of ${files.length} files point down the layers.`);
