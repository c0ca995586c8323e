// Very many small lattices in one process, and one hard lattice on several threads.
import { availableParallelism } from "node:os";
import { Instances, list } from "./instances.js";
import { call, PEERS } from "./peers.js";
import { CLI, measured, median, saved } from "./process.js";
import { asJson } from "./race.js";

const rounded = (seconds) => Number(seconds.toPrecision(3));

/** The spectral test of 10,000 multipliers modulo a prime of 40 bits, in dimensions 3 to 10. */
export function spectral() {
  const [g, modulus] = [new Instances(1), 2n ** 40n - 87n];
  const multipliers = list(10_000, () => 2n + (g.bits(64) % (modulus - 2n)));
  const lines = multipliers.flatMap((a) =>
    list(8, (extra) => {
      const row = list(3 + extra, (k) => a ** BigInt(k) % modulus);
      return `{"problem":"svp","congruences":{"matrix":[[${row}]],"moduli":[${modulus}]}}\n`;
    }),
  );
  const file = saved("spectral.jsonl", lines.join(""));
  const runs = list(3, () => measured([CLI, "batch", file, "--jobs", "1"]));
  const table = { subdet: { seconds: rounded(median(runs.map(({ seconds }) => seconds))) } };
  if (!PEERS.PARI.version()) return table;
  const script = `{ foreach([${multipliers}], a, for(n = 3, 10,
    L = matid(n); L[1,] = vector(n, k, -lift(Mod(a, ${modulus})^(k - 1))); L[1, 1] = ${modulus};
    L = L * qflll(L); print(round(qfminim(L~ * L, , 0, 2 * (n < 5))[2])))) }\n`;
  const theirs = list(3, () => call("gp", ["-q", "-s", "256M"], script, 600));
  const values = runs[0].stdout.match(/.+/g).map((line) => JSON.parse(line).value);
  if (values.join("\n") !== theirs[0].text.trim()) throw new Error("subdet and PARI disagree on the spectral test");
  return { ...table, "a PARI loop": { seconds: rounded(median(theirs.map(({ seconds }) => seconds))) } };
}

export function threads() {
  const file = saved("hard.json", asJson(new Instances(1).largeDeterminant(52)));
  const runs = [1, availableParallelism()].map((jobs) => [jobs, measured([CLI, "svp", file, "--jobs", String(jobs)])]);
  if (runs.some(([, run]) => run.status !== 0 || run.stdout !== runs[0][1].stdout)) throw new Error("the runs differ");
  return Object.fromEntries(
    runs.map(([jobs, { seconds, mebibytes }]) => [`--jobs ${jobs}`, { seconds: rounded(seconds), MiB: mebibytes }]),
  );
}
