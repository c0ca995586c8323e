// Random walks in a group, and every solution of one by brute force.
import fc from "fast-check";
import { imageOf } from "../../src/matrix/quotient.ts";
import { between, listOf, straddling } from "../support/arbitraries.js";

const residues = (modulus) => fc.noBias(fc.bigInt({ min: 0n, max: modulus - 1n }));
const small = (low, high) => between(low, high).map(BigInt);
const signed = fc.tuple(straddling, fc.constantFrom(-1n, 0n, 1n)).map(([size, sign]) => size * sign);

export const SMALL_GROUPS = fc.constantFrom([], [2n], [5n], [101n], [8n, 4n], [9n, 3n, 3n], [2n, 2n, 2n]);
export const LARGE_GROUPS = straddling.map((modulus) => [modulus]);

function choiceLists(d, cost) {
  const lopsided = fc
    .tuple(between(0, 3), listOf(3, cost))
    .map(([count, costs]) => costs.slice(0, count).map((cost, k) => ({ shift: [1, -1, 2][k], cost })));
  const even = cost.map((cost) => [1, -1].map((shift) => ({ shift, cost })));
  return fc.oneof(listOf(d, lopsided), listOf(d, even));
}

/** Walks with up to two equations and costs of any size. The goal is the image of some choices, or next to it. */
export const walksIn = (groups) =>
  fc
    .tuple(
      between(1, 6),
      groups,
      fc.constantFrom(0, 0, 1, 2),
      fc.constantFrom(small(0, 0), small(0, 4), small(1, 90), straddling),
    )
    .chain(([d, factors, equations, cost]) =>
      fc
        .tuple(
          fc.tuple(...factors.map((modulus) => listOf(d, residues(modulus)))),
          listOf(equations, fc.oneof(listOf(d, small(-3, 3)), listOf(d, small(-3, 3)), listOf(d, signed))),
          choiceLists(d, cost),
          listOf(d, between(0, 3)),
          small(-1, 2),
          fc.boolean(),
        )
        .map(([congruences, sides, choices, picks, slack, isWide]) => {
          const system = { rows: [...congruences, ...sides], moduli: [...factors, ...sides.map(() => 0n)] };
          const picked = choices.map((list, i) => list[picks[i]] ?? { shift: 0, cost: 0n });
          const budget = picked.reduce((sum, { cost }) => sum + (isWide ? 2n : 1n) * cost, slack);
          const goal = imageOf(
            system,
            picked.map(({ shift }) => BigInt(shift)),
          );
          return { system, goal, choices, least: 0n, budget: budget < 0n ? 0n : budget, symmetric: false };
        }),
    );

export function solutions({ system, goal, choices, budget }) {
  let all = [{ shifts: [], cost: 0n }];
  for (const list of choices) {
    all = all.flatMap(({ shifts, cost }) =>
      [{ shift: 0, cost: 0n }, ...list].map((choice) => ({
        shifts: [...shifts, choice.shift],
        cost: cost + choice.cost,
      })),
    );
  }
  return all.filter(
    ({ shifts, cost }) => cost <= budget && String(imageOf(system, shifts.map(BigInt))) === String(goal),
  );
}

export function shellsAmong(found) {
  const costs = [...new Set(found.map(({ cost }) => cost))].sort((a, b) => (a < b ? -1 : 1));
  return costs.map((cost) => ({ cost, count: BigInt(found.filter((solution) => solution.cost === cost).length) }));
}

export const sortedKeys = (lists) => [...lists].map(String).sort();
