// The benchmark. It rewrites the marked tables of docs/performance.md, and the growth plots beside it.
//   npm run bench -- [PART ...] [--family NAME] [--seed N] [--cap SECONDS]
// The parts are race, spectral, reach, threads, growth, start, batch, read, refuse and estimates.
// With --family or --seed it only prints.
import { readFileSync, writeFileSync } from "node:fs";
import { cpus, totalmem } from "node:os";
import { parseArgs } from "node:util";
import { chart } from "./chart.js";
import { estimatesTable } from "./estimates.js";
import { FAMILIES } from "./families.js";
import { growth } from "./growth.js";
import { batch, read, refuse, start } from "./io.js";
import { PEERS } from "./peers.js";
import { raceTable } from "./race.js";
import { reach } from "./reach.js";
import { spectral, threads } from "./scale.js";

const PAGE = "docs/performance.md";
const options = {
  family: { type: "string", multiple: true },
  seed: { type: "string" },
  cap: { type: "string", default: "30" },
};
const { values, positionals } = parseArgs({ options, allowPositionals: true });
const [seed, cap, writes] = [Number(values.seed ?? 1), Number(values.cap), !values.family && !values.seed];

const markdown = ([head, ...rows]) =>
  [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");

function publish(name, text) {
  console.log(`${text}\n`);
  if (!writes) return;
  const marked = new RegExp(`(<!-- ${name} -->\n)[^]*?(<!-- end -->)`);
  const page = readFileSync(PAGE, "utf8");
  if (!marked.test(page)) throw new Error(`${PAGE} has no place marked for ${name}`);
  writeFileSync(
    PAGE,
    page.replace(marked, (_, open, close) => `${open}${text}\n${close}`),
  );
}

function race() {
  const versions = ["fplll", "PARI", "HiGHS", "CBC", "Normaliz", "FLINT", "polymake"].flatMap((name) =>
    PEERS[name].version() ? `${name} ${PEERS[name].version()}` : [],
  );
  const machine = `${cpus()[0].model.trim()}, ${cpus().length} cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${process.platform}, Node ${process.versions.node}`;
  const table = raceTable(values.family ?? Object.keys(FAMILIES), seed, cap);
  publish("machine", `${machine}. Peers: ${versions.join(", ") || "none"}. The cap is ${cap} s a case.`);
  publish("race", markdown(table));
}

function grow() {
  const { byDimension, byOrder } = growth(seed);
  const span = (line) => line[0].map((first, k) => line.at(-1)[k] / first);
  const rows = Object.keys(byOrder).map((method) => {
    const [orders, ...factors] = span(byOrder[method]);
    const exponents = factors.map((factor) => (Math.log(factor) / Math.log(orders)).toFixed(2));
    return [`\`${method}\``, `× ${span(byDimension[method])[1].toFixed(1)}`, ...exponents];
  });
  const head = ["Method", "Time from n = 40 to n = 400", "Exponent of δ in time", "Exponent of δ in steps"];
  publish("growth", markdown([head, ...rows]));
  if (!writes) return;
  writeFileSync(
    "docs/growth-dimension.svg",
    chart(
      "Search time at δ ≈ 2²⁰",
      "n",
      byDimension.table.map(([n]) => [n, n]),
      byDimension,
    ),
  );
  writeFileSync(
    "docs/growth-order.svg",
    chart(
      "Search time at n = 60",
      "log₂ δ",
      [16, 20, 24, 28, 32, 36].map((bits) => [2 ** bits, bits]),
      byOrder,
    ),
  );
}

const tableOf = (name, measure) => () => {
  const rows = Object.entries(measure());
  publish(
    name,
    markdown([["", ...Object.keys(rows[0][1])], ...rows.map(([label, cells]) => [label, ...Object.values(cells)])]),
  );
};

const PARTS = {
  race,
  growth: grow,
  ...Object.fromEntries(
    Object.entries({ spectral, reach, threads, start, batch, read }).map(([name, measure]) => [
      name,
      tableOf(name, measure),
    ]),
  ),
  refuse: () => publish("refuse", refuse()),
  estimates: () => console.log(markdown(estimatesTable(values.family ?? Object.keys(FAMILIES), seed))),
};
for (const name of positionals.length > 0 ? positionals : values.family ? ["race"] : Object.keys(PARTS)) {
  if (!Object.hasOwn(PARTS, name)) throw new Error(`expected one of ${Object.keys(PARTS).join(", ")}, got ${name}`);
  PARTS[name]();
}
