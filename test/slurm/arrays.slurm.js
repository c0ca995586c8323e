// The manual's two array jobs, on real Slurm, each with a task that is requeued part-way.
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { fill, stream } from "../support/arbitraries.js";
import { Cluster, until } from "./cluster.js";

const cluster = new Cluster();
beforeAll(() => cluster.start());
afterAll(() => cluster.stop());

const path = (name) => join(cluster.folder, name);
const lines = (text) => text.match(/.+/g) ?? [];

function lattice(seed, n) {
  const random = stream(seed);
  const long = () => fill(n, () => BigInt(random(0, 1023))).reduce((sum, digit) => 1024n * sum + digit);
  return { problem: "svp", congruences: { matrix: [fill(n, () => String(long()))], moduli: [String(long())] } };
}

/** Submits three tasks, requeues the first once `isPartWay` holds, and waits for all to succeed. */
async function runArray(script, words, isPartWay) {
  const job = cluster
    .run("sbatch", "--parsable", "--array=1-3", resolve("examples/slurm", script), "3", ...words)
    .trim();
  await until("the first task is part-way", isPartWay);
  cluster.run("scontrol", "requeue", `${job}_1`);
  await until("the array has ended", () => !cluster.run("squeue", "--noheader"));
  const tasks = cluster.run("scontrol", "--oneliner", "show", "job", job);
  expect(tasks.match(/JobState=\w+/g)).toEqual(fill(3, () => "JobState=COMPLETED"));
  expect(lines(tasks).find((line) => line.includes("ArrayTaskId=1 "))).toContain("Restarts=1");
}

test("a batch that is requeued resumes, and its parts are the whole batch", async () => {
  const problems = fill(900, (id) => `${JSON.stringify({ id, ...lattice(id, 34) })}\n`);
  writeFileSync(path("problems.jsonl"), problems.join(""));
  let held = 0;
  await runArray("batch.sh", ["problems.jsonl"], () => {
    held = statSync(path("part-1.jsonl"), { throwIfNoEntry: false })?.size;
    return held > 0;
  });
  expect(statSync(path("part-1.jsonl")).size).toBeGreaterThan(held);
  const dealt = cluster.run("paste", "-d", "\n", "part-1.jsonl", "part-2.jsonl", "part-3.jsonl");
  expect(lines(dealt)).toEqual(lines(cluster.run("subdet", "batch", "problems.jsonl")));
});

test("the shards of one problem merge to its answer, though one was requeued", async () => {
  writeFileSync(path("lattice.json"), JSON.stringify(lattice(1, 52)));
  const isRunning = () => statSync(path("shard-1.json"), { throwIfNoEntry: false })?.size === 0;
  await runArray("one-problem.sh", ["svp", "lattice.json"], isRunning);
  const shards = fill(3, (k) => `shard-${k + 1}.json`);
  expect(shards.map((name) => JSON.parse(readFileSync(path(name), "utf8")).status)).toEqual(fill(3, () => "shard"));
  expect(cluster.run("subdet", "merge", ...shards)).toBe(cluster.run("subdet", "svp", "lattice.json"));
});
