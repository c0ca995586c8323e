// Bundles the command line and its threads. Node loads one CommonJS file much sooner than a graph of ES modules.
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

/** Commander loads child_process for subcommands that are programs of their own. We have none, and it is slow to load. */
const lazyChildProcess = {
  name: "lazy-child-process",
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ path, importer }) =>
      importer.includes("commander") ? { path, namespace: "lazy" } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: "lazy" }, () => ({
      contents: 'exports.spawn = (...parts) => require("child_process").spawn(...parts);',
    }));
  },
};

/** esbuild leaves regular expressions unescaped, and one character beyond ASCII slows the decoding of the whole file. */
const asAscii = (code) =>
  code.replace(/[^\0-\x7f]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`);

/** The licence of each package that went into the bundles. */
function licences(inputs) {
  const folders = inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set(folders)].sort().map((folder) => {
    const { name, version } = readJson(`${folder}/package.json`);
    const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    if (!file) throw new Error(`${name} is bundled, but has no licence file`);
    return `===== ${name} ${version} =====\n\n${readFileSync(`${folder}/${file}`, "utf8").trim()}\n`;
  });
  return `The files in this folder include code from these packages.\n\n${notices.join("\n")}`;
}

export async function buildCli(outdir = "dist/bin") {
  const { metafile, outputFiles } = await build({
    entryPoints: {
      subdet: "src/cli/launch.ts",
      bundle: "src/cli/bundle.ts",
      worker: "src/cli/worker.ts",
    },
    outdir,
    outExtension: { ".js": ".cjs" },
    bundle: true,
    platform: "node",
    format: "cjs",
    target: "node20",
    // import() becomes a require() on first use, which spares starting Node's loader of ES modules.
    supported: { "dynamic-import": false },
    // Start-up pays for every byte. Names are kept, and lines stay short, so that a stack trace still reads.
    minifyWhitespace: true,
    legalComments: "none",
    lineLimit: 200,
    external: ["piscina", "./bundle.cjs"],
    // The first use of `performance` loads a module, which takes a twentieth of Node's own start.
    define: { VERSION: JSON.stringify(readJson("package.json").version), "performance.now": "uptimeMilliseconds" },
    footer: { js: "function uptimeMilliseconds(){return process.uptime()*1000}" },
    plugins: [lazyChildProcess],
    metafile: true,
    write: false,
    logLevel: "warning",
  });
  mkdirSync(outdir, { recursive: true });
  for (const { path, text } of outputFiles) writeFileSync(path, asAscii(text));
  chmodSync(`${outdir}/subdet.cjs`, 0o755);
  writeFileSync(`${outdir}/THIRD-PARTY-LICENSES.txt`, licences(Object.keys(metafile.inputs)));
}
