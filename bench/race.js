// subdet against its peers, a family at a time.
import { checkedAnswer, sameFraction } from "./check.js";
import { FAMILIES } from "./families.js";
import { Instances, list } from "./instances.js";
import { PEERS, TimedOut } from "./peers.js";
import { CLI, folder, measured, median, saved } from "./process.js";

export const asJson = (problem) =>
  JSON.stringify(problem, (_, value) => (typeof value === "bigint" ? String(value) : value));
const agree = (a, b) => (typeof a === "string" || typeof b === "string" ? a === b : sameFraction(a, b));
const shown = (seconds) => `${seconds.toPrecision(seconds < 1 ? 2 : 3)} s`;

/** A peer's time on one instance. One that times out, fails or disagrees is charged the cap. */
function attempt(name, problem, ours, cap) {
  try {
    const { answer, seconds } = PEERS[name].solve(problem, { cap, folder });
    if (ours === undefined || agree(answer, ours))
      return { seconds: Math.min(seconds, cap), outcome: seconds > cap ? "timed out" : "agreed" };
    console.error(`  ${name} says ${answer}, and subdet's checked witness gives ${ours}`);
    return { seconds: cap, outcome: "disagreed" };
  } catch (error) {
    return { seconds: cap, outcome: error instanceof TimedOut ? "timed out" : "failed" };
  }
}

function race(family, seed, cap) {
  const problems = FAMILIES[family].make(new Instances(seed));
  const file = saved("family.jsonl", problems.map((problem) => `${asJson(problem)}\n`).join(""));
  const runs = list(3, () => measured([CLI, "batch", file, "--jobs", "1", "--time-limit", String(cap)]));
  const answers = runs[0].stdout
    .trim()
    .split("\n")
    .map((line, k) => checkedAnswer(problems[k], JSON.parse(line)));
  if (answers.length !== problems.length) throw new Error(`${family}: results are missing. ${runs[0].stderr}`);
  const ours = median(runs.map(({ seconds }) => seconds));
  const unsolved = answers.filter((answer) => answer === undefined).length;
  const peers = FAMILIES[family].peers.filter((name) => PEERS[name].version());
  const attempts = problems.map((problem, k) => peers.map((name) => attempt(name, problem, answers[k], cap)));
  const best = attempts.map((tries) => tries.toSorted((a, b) => a.seconds - b.seconds)[0]);
  const cells = [
    `\`${family}\``,
    problems.length,
    `${unsolved ? "> " : ""}${shown(ours)}`,
    `${Math.max(...runs.map((run) => run.mebibytes))} MiB`,
  ];
  if (peers.length === 0) return [...cells, "none installed", "", "", ""];
  const theirs = best.reduce((sum, { seconds }) => sum + seconds, 0);
  const isCapped = best.some(({ outcome }) => outcome !== "agreed");
  const notes = peers.flatMap((name, p) =>
    ["timed out", "failed", "disagreed"].flatMap((outcome) => {
      const count = attempts.filter((tries) => tries[p].outcome === outcome).length;
      return count ? `${name} ${outcome} on ${count}` : [];
    }),
  );
  if (unsolved) notes.unshift(`subdet timed out on ${unsolved}`);
  const sign = isCapped && unsolved ? "≈ " : isCapped ? "> " : unsolved ? "< " : "";
  const ratio = `${sign}${Number((theirs / ours).toPrecision(2))}`;
  return [
    ...cells,
    peers.join(", "),
    `${isCapped ? "> " : ""}${shown(theirs)}`,
    theirs < ours ? `**${ratio}**` : ratio,
    notes.join("; "),
  ];
}

export function raceTable(families, seed, cap) {
  const rows = families.map((family) => {
    const row = race(family, seed, cap);
    console.error(row.join(" | "));
    return row;
  });
  return [["Family", "Cases", "subdet", "Peak memory", "Peers", "Their time", "Ratio", "Notes"], ...rows];
}
