import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { TASKS } from "../../src/crew/tasks.ts";
import { Threads } from "../../src/crew/threads.ts";
import { Run } from "../../src/run/run.ts";
import { SharedWork } from "../../src/run/share.ts";
import { listing } from "./tasks.js";

function shared(jobs, { pieces = 100, limits, waits = jobs > 1, ...input } = {}) {
  const helped = new Int32Array(new SharedArrayBuffer(waits ? 8 : 4));
  const run = new Run(limits);
  const crew = new Threads(new URL("tasks.js", import.meta.url), jobs);
  run.crew = crew;
  try {
    const found = new SharedWork({ task: listing, input: { helped, ...input }, pieces, nothing: [] }).finish(run);
    return { found, steps: run.steps, isHelped: helped[0] > 0, threads: crew.hands.length };
  } finally {
    crew.close();
  }
}

test.each([undefined, 55])("any number of threads finds the same in the same steps, ending at %s", (enoughAt) => {
  const alone = shared(1, { enoughAt });
  expect(alone.found.map(([index]) => index)).toEqual([...Array((enoughAt ?? 99) + 1).keys()]);
  for (const jobs of [2, 3])
    expect(shared(jobs, { enoughAt })).toEqual({ ...alone, isHelped: true, threads: jobs - 1 });
});

test("one piece starts no thread, and neither does work that would pass the memory limit on two", () => {
  expect(shared(4, { pieces: 1 }).threads).toBe(0);
  expect(shared(4, { bytes: 2 ** 25, limits: { memoryLimit: 40 }, waits: false }).threads).toBe(0);
});

test.each([
  [1e7, {}, 0],
  [1e10, {}, 2],
  [1e10, { memoryLimit: 20 }, 1],
])("%d expected steps under the limits %j start %d threads ahead", (steps, limits, threads) => {
  const crew = new Threads(new URL("tasks.js", import.meta.url), 3);
  crew.expect(steps, new Run(limits));
  expect(crew.hands).toHaveLength(threads);
  crew.close();
});

test("a thread that dies or fails is an error", () => {
  expect(() => shared(2, { inHand: "exit" })).toThrow("a worker thread died");
  expect(() => shared(2, { inHand: "throw" })).toThrow(/a worker thread failed.*at a loss/);
});

test("the time limit holds while another thread has the last piece", () => {
  expect(() => shared(2, { inHand: "stall", limits: { timeLimit: 1 } })).toThrow("stopped at the time limit");
});

test("every task of the source is listed for the hands, under a name of its own", () => {
  const files = readdirSync("src", { recursive: true }).filter((file) => file.endsWith(".ts"));
  const declared = files.flatMap((file) => readFileSync(`src/${file}`, "utf8").match(/const \w+: Task</g) ?? []);
  expect(new Set(TASKS.map(({ name }) => name)).size).toBe(declared.length);
});
