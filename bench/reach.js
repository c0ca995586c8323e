// The largest dimension that one thread solves in a fixed time, in each norm.
import { Instances, list } from "./instances.js";
import { CLI, saved, timed } from "./process.js";
import { asJson } from "./race.js";

const SECONDS = 10;
const MODULUS = 2n ** 61n - 1n;
const [EASY, HOPELESS] = [10, 74];

function generator(n) {
  const multiplier = new Instances(1).bits(60);
  const matrix = [list(n, (k) => multiplier ** BigInt(k) % MODULUS)];
  return { problem: "svp", congruences: { matrix, moduli: [MODULUS] } };
}

const KINDS = {
  "A generator modulo 2⁶¹ − 1": generator,
  "A determinant of 10 bits a dimension": (n) => new Instances(1).largeDeterminant(n),
};
const NORMS = { ℓ1: 1, ℓ2: 2, "ℓ∞": "inf" };

function isSolved(problem) {
  const file = saved("reach.jsonl", asJson(problem));
  const { status, stderr } = timed([CLI, "batch", file, "--jobs", "1", "--time-limit", String(SECONDS)]);
  if (status !== 0 && status !== 3) throw new Error(`exit code ${status}, ${stderr}`);
  return status === 0;
}

/** By bisection, so a lucky or an unlucky lattice may move it by one or two. */
function largest(make, norm) {
  let [solved, unsolved] = [EASY, HOPELESS];
  while (unsolved - solved > 1) {
    const n = (solved + unsolved) >> 1;
    if (isSolved({ ...make(n), norm })) solved = n;
    else unsolved = n;
  }
  return unsolved === HOPELESS ? `≥ ${solved}` : solved;
}

const mapped = (record, change) => Object.fromEntries(Object.entries(record).map(([key, x]) => [key, change(x)]));

export const reach = () => mapped(KINDS, (make) => mapped(NORMS, (norm) => largest(make, norm)));
