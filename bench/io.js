// Measures input and output: reading each format at 1 MB and 10 MB, refusals at the limits, start-up, and batch
// throughput. Every figure comes from a process of its own, and each part gives a table as an object of rows.
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { list } from "./instances.js";
import { CLI, DIST, folder, measured, median, saved, timed } from "./process.js";

let seed = 1;
function below(bound) {
  seed = (seed * 48271) % 2147483647;
  return seed % bound;
}

const WIDTH = 200;
const row = () => list(WIDTH, () => below(19999) - 9999);
const rows = (height, separator) => list(height, () => row().join(separator));
const names = list(WIDTH, (j) => `x${j}`);
const terms = () =>
  row()
    .map((entry, j) => `${entry < 0 ? "" : "+"}${entry} x${j}`)
    .join(" ");

/** For each format: the problem, and a file with this many rows. */
const WRITERS = {
  json: ["hnf", (height) => JSON.stringify({ matrix: list(height, row) })],
  brackets: ["hnf", (height) => `[[${rows(height, " ").join("]\n[")}]]`],
  table: ["hnf", (height) => rows(height, ",").join("\n")],
  "4ti2": ["hnf", (height) => `${height} ${WIDTH}\n${rows(height, " ").join("\n")}`],
  cdd: ["ilp", (height) => `begin\n${height} ${WIDTH} integer\n${rows(height, " ").join("\n")}\nend`],
  latte: ["ilp", (height) => `${height} ${WIDTH}\n${rows(height, " ").join("\n")}`],
  lp: [
    "ilp",
    (height) =>
      `Min\n x0\nst\n${list(height, (i) => ` c${i}: ${terms()} <= 1\n`).join("")}General\n ${names.join(" ")}\nEnd`,
  ],
  mps: [
    "ilp",
    (height) => {
      const columns = names.map((name) => list(height, (i) => ` ${name} c${i} ${below(9999) + 1}\n`).join(""));
      return `ROWS\n N obj\n${list(height, (i) => ` L c${i}\n`).join("")}COLUMNS\n M 'MARKER' 'INTORG'\n${columns.join("")}ENDATA`;
    },
  ],
};

function fileOfSize(format, bytes) {
  const write = WRITERS[format][1];
  return write(Math.round((500 * bytes) / write(500).length));
}

export function read() {
  const reader = saved(
    "read.mjs",
    `import { readFileSync } from "node:fs";
     import { readProblem } from "${new URL("formats/index.js", DIST)}";
     const [file, format, problem] = process.argv.slice(2);
     const started = performance.now();
     readProblem(readFileSync(file), { format, problem });
     console.log(Math.round(performance.now() - started));`,
  );
  const table = {};
  for (const [format, [problem]] of Object.entries(WRITERS)) {
    table[format] = {};
    for (const size of [1, 10]) {
      const done = measured([reader, saved("input", fileOfSize(format, size * 1e6)), format, problem]);
      if (done.status !== 0) throw new Error(done.stderr);
      Object.assign(table[format], {
        [`ms at ${size} MB`]: Number(done.stdout),
        [`MiB at ${size} MB`]: done.mebibytes,
      });
    }
  }
  return table;
}

/** Each input breaks its limit as late as it can. */
export function refuse() {
  const large = (format) => fileOfSize(format, 15.5e6);
  const inputs = {
    "file size": ["hnf", "big.txt", () => Buffer.alloc(2 ** 28, "1 ")],
    "unpacked size": ["hnf", "bomb.gz", () => gzipSync(Buffer.alloc(2 ** 29, "1 "))],
    "entries, table": ["hnf", "column.csv", () => "1\n".repeat(8e6)],
    "entries, brackets": ["hnf", "column.txt", () => `[${"[1]".repeat(5.5e6)}]`],
    "entries, json": ["hnf", "row.json", () => `{"matrix":[[${"1,".repeat(8e6)}1]]}`],
    "entries, counts": ["hnf", "counts.mat", () => "100000 100000\n1 2"],
    "exponent, lp": ["ilp", "long.lp", () => large("lp").replace("General", " x0 <= 1e99999\nGeneral")],
    "exponent, mps": ["ilp", "long.mps", () => large("mps").replace("ENDATA", " y c0 1e99999\nENDATA")],
    "digits, table": ["hnf", "digits.csv", () => `${large("table")}\n${"9".repeat(60_000)}`],
    "exponent, brackets": ["hnf", "exponent.txt", () => `${large("brackets").slice(0, -2)}e99999]]`],
    "exponent, json": ["hnf", "exponent.json", () => `${large("json").slice(0, -3)}e99999]]}`],
    "nesting, json": ["hnf", "deep.json", () => `{"matrix":${"[".repeat(1e7)}`],
    "norm, json": ["svp", "norm.json", () => `${large("json").replace("matrix", "basis").slice(0, -1)},"norm":5000}`],
  };
  const runs = Object.entries(inputs).map(([limit, [command, name, make]]) => {
    const run = measured([CLI, command, saved(name, make())]);
    if (run.status !== 2 || !/limit|≤/.test(run.stderr))
      throw new Error(`${limit}: exit code ${run.status}, ${run.stderr}`);
    console.error(`${limit}: ${run.seconds.toFixed(2)} s, ${run.mebibytes} MiB`);
    return run;
  });
  const most = (key) => Math.max(...runs.map((run) => run[key]));
  return `Each of ${runs.length} inputs that break a limit as late as they can is refused within ${most("seconds").toFixed(1)} s and ${most("mebibytes")} MiB.`;
}

export function start() {
  const commands = {
    "node -e 0": ["-e", "0"],
    svp: [CLI, "svp", saved("tiny.txt", "[[5 0][1 3]]")],
    ilp: [CLI, "ilp", saved("tiny.lp", "Max\n 5 x + 4 y\nst\n 6 x + 4 y <= 23\nGeneral\n x y\nEnd")],
    "batch --jobs 1": [CLI, "batch", "--jobs", "1", saved("tiny.jsonl", '{"problem":"svp","basis":[[5,0],[1,3]]}')],
  };
  const rounds = list(31, () => Object.values(commands).map((words) => timed(words)));
  if (rounds[0].some(({ status }) => status !== 0)) throw new Error("a trivial problem failed");
  const medians = rounds[0].map((_, k) => median(rounds.map((round) => round[k].seconds)));
  const figures = medians.map((seconds) => ({
    ms: Math.round(seconds * 1000),
    ratio: Number((seconds / medians[0]).toFixed(2)),
  }));
  return Object.fromEntries(Object.keys(commands).map((name, k) => [name, figures[k]]));
}

/** Lattice 4-simplices of volume below 200. */
export function batch() {
  const count = 150_000;
  const line = (id) => {
    const volume = 2 + below(198);
    const apex = [...list(3, () => below(volume)), volume];
    const vertices = [[0, 0, 0, 0], [1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0], apex];
    return `${JSON.stringify({ id, problem: "width", vertices })}\n`;
  };
  const input = saved("simplices.jsonl", list(count, line).join(""));
  const table = {};
  for (const flags of [
    ["--jobs", "1"],
    ["--jobs", "2"],
    ["--jobs", "2", "--output", join(folder, "widths.jsonl")],
  ]) {
    const { status, stderr, seconds, mebibytes } = measured([CLI, "batch", input, ...flags]);
    if (status !== 0) throw new Error(`exit code ${status}, ${stderr.slice(0, 300)}`);
    table[flags.slice(0, 3).join(" ")] = { "lines a second": Math.round(count / seconds), MiB: mebibytes };
  }
  return table;
}
