// Runs what the manual shows: its ```js and ```console blocks, the @example of each export, and examples/.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";

const filesIn = (folder, ending) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(folder, name));
const PAGES = ["README.md", ...filesIn("docs", ".md")];
const blocks = (language) =>
  PAGES.flatMap((page) =>
    [...readFileSync(page, "utf8").matchAll(new RegExp(`^\`\`\`${language}\n([^]*?)^\`\`\``, "gm"))].map(
      ([, code], k) => [page, k + 1, code],
    ),
  );

// Examples run in a scratch folder, where `subdet` is both the command and the package, and may write files.
const scratch = mkdtempSync(join(tmpdir(), "subdet-docs-"));
for (const name of ["examples", "dist", "package.json", "node_modules", "schema"])
  symlinkSync(resolve(name), join(scratch, name));
symlinkSync(resolve("dist/bin/subdet.cjs"), join(scratch, "subdet"));
afterAll(() => rmSync(scratch, { recursive: true }));

const inScratch = (command, words) =>
  spawnSync(command, words, {
    cwd: scratch,
    encoding: "utf8",
    timeout: 100_000,
    env: { ...process.env, PATH: scratch + delimiter + process.env.PATH },
  });

/** Runs a module in which each `expression; // => value` is an assertion. */
function runModule(code) {
  const asserting = code.replace(/^(\s*)(\S.*); \/\/ => (.*)$/gm, "$1same($2, $3);");
  const { status, stderr } = inScratch(process.execPath, [
    "--input-type=module",
    "-e",
    `import { deepStrictEqual as same } from "node:assert";\n${asserting}`,
  ]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
}

test.each(blocks("js"))("%s: library example %i", (_page, _number, code) => runModule(code));

test.each(blocks("console"))("%s: shell example %i", (_page, _number, session) => {
  for (const [, command, output] of session.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm)) {
    expect(inScratch("sh", ["-c", command]).stdout, command).toBe(output);
  }
});

test.each(filesIn("examples", ".js"))("%s passes its own check", (file) => {
  const { status, stderr } = inScratch(process.execPath, [file]);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
});

test.each(PAGES)("%s links to files that exist", (page) => {
  const targets = [...readFileSync(page, "utf8").matchAll(/\]\((?!https?:)([^)#]+)/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(dirname(page), target)))).toEqual([]);
});

describe("doc comments", async () => {
  const names = [
    ...Object.keys(await import("../src/index.ts")),
    ...Object.keys(await import("../src/formats/index.ts")),
  ];
  const source = filesIn("src", ".ts")
    .map((file) => readFileSync(file, "utf8"))
    .join("\n");

  test.each(names)("%s has an example that runs", (name) => {
    const declared = new RegExp(
      `@example\n((?: \\*(?!/).*\n)+) \\*/\nexport (?:async )?(?:function|class|const) ${name}\\b`,
    );
    expect(source).toMatch(declared);
    const imports = 'Object.assign(globalThis, await import("subdet"), await import("subdet/formats"));';
    runModule(`${imports}\n${declared.exec(source)[1].replace(/^ \* ?/gm, "")}`);
  });
});
