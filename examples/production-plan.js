// A mixed model with names: which workshops to open, and how much each should make. Amounts are continuous.
import assert from "node:assert/strict";
import { solveIlp } from "subdet";

const workshops = {
  north: { rent: 90, price: "2.5", hoursEach: 3 },
  south: { rent: 40, price: "3.1", hoursEach: 7 },
  east: { rent: 150, price: "1.9", hoursEach: 2 },
};
const names = Object.keys(workshops);
const each = (entry) => Object.fromEntries(names.flatMap((name) => entry(name, workshops[name])));

const model = {
  minimize: each((name, { rent, price }) => [
    [`open ${name}`, rent],
    [`make ${name}`, price],
  ]),
  constraints: [
    { name: "demand", coefficients: each((name) => [[`make ${name}`, 1]]), min: 80 },
    ...names.map((name) => ({
      name: `hours ${name}`,
      coefficients: { [`make ${name}`]: workshops[name].hoursEach, [`open ${name}`]: -100 },
      max: 0,
    })),
  ],
  lower: 0,
  upper: each((name) => [[`open ${name}`, 1]]),
  continuous: names.map((name) => `make ${name}`),
};

const { value, assignment } = solveIlp(model);
console.log(`The least cost is ${value}:`, assignment);
assert.equal(String(value), "410");

// The landlord of the east workshop withdraws. Which demands now clash?
const tighter = [...model.constraints, { name: "east is let", coefficients: { "open east": 1 }, max: 0 }];
const { status, conflict } = solveIlp({ ...model, constraints: tighter, conflict: true });
console.log(
  status,
  conflict.map((i) => tighter[i].name),
);
assert.equal(conflict.length, 5);
