// Folds a walk's equations into its group. If |row · z − goal| < M for every z within the budget, then the equation
// holds exactly when it holds modulo M. So the dense tables serve m > 0 too, where the counters stay small.
import { bitLength, max, mod, productSteps } from "../../exact/integer.ts";
import { negated, type Row } from "../../matrix/basics.ts";
import { quotientOfCongruences } from "../../matrix/quotient.ts";
import type { Run } from "../../run/run.ts";
import type { Walk } from "../walk.ts";

/** At least row · z, for every z within the budget. */
function reach(row: Row, { choices, budget }: Walk, run: Run): bigint {
  const scale = budget + 1n;
  const steps = 3 * productSteps(bitLength(scale));
  // For any price ≥ 0, adding price/scale · (budget − cost) lowers nothing, and lets each coordinate choose alone.
  const bound = (price: bigint): bigint => {
    let sum = price * budget;
    choices.forEach((list, i) => {
      if (row[i] === 0n) return;
      sum += list.reduce((most, { shift, cost }) => max(most, scale * row[i] * BigInt(shift) - price * cost), 0n);
      run.spend(list.length * steps);
    });
    return sum / scale;
  };
  let least = bound(0n);
  for (let price = least / 2n; price > 0n; price /= 2n) {
    const next = bound(price);
    if (next >= least) break;
    least = next;
  }
  return least;
}

/** A walk with the same solutions within the budget, and no equations. */
export function folded(walk: Walk, run: Run): Walk {
  const { system, goal } = walk;
  if (!system.moduli.includes(0n)) return walk;
  // With multiples of the group's exponent as moduli, a congruence that an equation implies drops out.
  const exponent = system.moduli[0] || 1n;
  const raised = system.moduli.map((modulus, i) => {
    if (modulus !== 0n) return modulus;
    const row = system.rows[i];
    return (max(reach(row, walk, run) - goal[i], reach(negated(row), walk, run) + goal[i]) / exponent + 1n) * exponent;
  });
  // The group is on (z, 1), so that the image of its last coordinate gives the goal.
  const { rows, moduli } = quotientOfCongruences(
    system.rows.map((row, i) => [...row, goal[i]]),
    raised,
    run,
  );
  return {
    ...walk,
    system: { rows: rows.map((row) => row.slice(0, -1)), moduli },
    goal: rows.map((row, i) => mod(row[walk.choices.length], moduli[i])),
  };
}
