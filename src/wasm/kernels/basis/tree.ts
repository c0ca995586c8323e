// The host's calls on one tree: its walk, the gauge that prunes it, and the sweep. Each `Open` lays its state out at
// the address that it is given, and returns the end of that state.
import { spend } from "../host";
import { Gauge } from "./gauge";
import { Sweep } from "./sweep";
import { Walk } from "./walk";

const NODE_STEPS: f64 = 6;

export function walkOpen(
  address: usize,
  n: i32,
  squares: usize,
  targets: usize,
  shares: usize,
  path: usize,
  mu: usize,
  halved: bool,
): usize {
  const walk = Walk.at(address, n);
  walk.squares = squares;
  walk.targets = targets;
  walk.shares = shares;
  walk.path = path;
  walk.mu = mu;
  walk.halved = halved;
  return walk.end;
}

export function walkCount(walk: Walk, counts: usize, scale: f64): void {
  walk.counts = counts;
  walk.countScale = scale;
}

export function walkStart(walk: Walk, roof: i32, floor: i32): void {
  walk.start(roof, floor);
}

export function walkNext(walk: Walk, radius: f64, bound: f64, slice: i32): i32 {
  const gauge = walk.gauge;
  if (gauge) gauge.bound = bound;
  const state = walk.next(radius, slice);
  let steps = 100 + NODE_STEPS * (walk.nodes as f64);
  if (gauge) {
    steps += gauge.steps;
    gauge.steps = 0;
  }
  spend(steps);
  return state;
}

export function gaugeOpen(
  address: usize,
  walk: Walk,
  kind: i32,
  power: f64,
  dimension: i32,
  directions: usize,
  lengths: usize,
  fixed: usize,
  slack: f64,
  firstSought: i32,
): usize {
  const gauge = Gauge.at(address, walk.n, dimension, fixed);
  gauge.kind = kind;
  gauge.power = power;
  gauge.directions = directions;
  gauge.lengths = lengths;
  gauge.slack = slack;
  gauge.firstSought = firstSought;
  walk.gauge = gauge;
  return gauge.end;
}

export function sweepOpen(address: usize, walk: Walk, widest: i32): usize {
  return Sweep.at(address, walk, widest).end;
}

export function sweepStart(sweep: Sweep, limits: usize): void {
  sweep.start(limits);
}

export function sweepAdd(sweep: Sweep, roof: i32): bool {
  return sweep.add(roof);
}

export function sweepFinish(sweep: Sweep): bool {
  return sweep.finish();
}
