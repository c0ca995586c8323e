// Schnorr–Euchner enumeration. It walks the integer x with Σ rₖ(xₖ − cₖ)² ≤ radius, where cₖ = tₖ − Σ_{j>k} xⱼ μⱼₖ,
// from the top level down and nearest first. The caller has widened the radius by the rounding error. The walk
// returns at each leaf and after each slice of nodes, and goes on from there at the next call.
import { from, get, set } from "../vector";

const DONE = 0;
const LEAF = 1;
const PAUSED = 2;

// How a gauge measures a vector v, given its bound.
const BALL = 0; //    by the radius alone
const POWER = 1; //   ‖v‖ₚ ≤ bound
const CUBE = 2; //    ‖v‖∞ ≤ bound
const RANGE = 3; //   max v − min v ≤ bound, where Σ v = 0
const SIMPLEX = 4; // v is a point of bound · (the standard simplex), less its centre

// A level is eight doubles: r and t from the caller, x for the caller, and the walk's own state.
const SQUARE = 0;
const TARGET = 8;
const X = 16;
const CENTRE = 24;
const STEP = 32;
const TURN = 40;
const ABOVE = 48; // the part of the squared length that the higher levels give
const STALE = 56; // i32: the highest level whose x has changed since this level's sums were taken
const LEVEL_BYTES = 64;

let levels: usize = 0;
let mu: usize = 0;
let sums: usize = 0;
let count: i32 = 0;
let lowest: i32 = 0;
let symmetric = false;
let current: i32 = 0;
let visited: i32 = 0;

let gauge = BALL;
let power: f64 = 2;
let stars: usize = 0;
let projections: usize = 0;
let dimension: i32 = 0;
let slack: f64 = 0;

/**
 * Starts a walk on n levels, whose leaves are at level `leafLevel`. Row k of `muArray`, of n + 1 entries, holds μⱼₖ
 * at j. With `halved`, the highest nonzero x is positive.
 */
export function enumerationLevels(
  levelArray: usize,
  muArray: usize,
  sumArray: usize,
  n: i32,
  leafLevel: i32,
  halved: bool,
): void {
  levels = levelArray;
  mu = muArray;
  sums = sumArray;
  count = n;
  lowest = leafLevel;
  symmetric = halved;
  current = n - 1;
  gauge = BALL;
  for (let k = 0; k < n; k++) {
    const level = levels + k * LEVEL_BYTES;
    set(sums, k * (n + 1) + n, load<f64>(level, TARGET));
    store<i32>(level, n - 1, STALE);
  }
  const top = levels + current * LEVEL_BYTES;
  enter(top, load<f64>(top, TARGET), 0);
}

/**
 * Adds a gauge to the walk just started. Row k of `starArray` is b*ₖ, and row n of `projectionArray` is the part of v
 * that no level changes. A projection may be off by `error` in length.
 */
export function enumerationGauge(
  kind: i32,
  p: f64,
  starArray: usize,
  projectionArray: usize,
  d: i32,
  error: f64,
): void {
  gauge = kind;
  power = p;
  stars = starArray;
  projections = projectionArray;
  dimension = d;
  slack = error;
}

export function enumerationNodes(): i32 {
  return visited;
}

function enter(level: usize, centre: f64, above: f64): void {
  const x = nearest<f64>(centre);
  const step = copysign<f64>(1, centre - x);
  store<f64>(level, centre, CENTRE);
  store<f64>(level, x, X);
  store<f64>(level, step, STEP);
  store<f64>(level, step, TURN);
  store<f64>(level, above, ABOVE);
}

function advance(level: usize, halved: bool): void {
  if (halved && load<f64>(level, ABOVE) === 0) {
    store<f64>(level, load<f64>(level, X) + 1, X);
    return;
  }
  const step = load<f64>(level, STEP);
  const turn = -load<f64>(level, TURN);
  store<f64>(level, load<f64>(level, X) + step, X);
  store<f64>(level, turn, TURN);
  store<f64>(level, turn - step, STEP);
}

/**
 * Whether some v within the gauge's bound may have this projection π. Since ‖π‖² = ⟨π, v⟩, Hölder's inequality gives
 * ‖π‖² ≤ bound · (the dual gauge of π). At level 0, π is v itself and is measured directly.
 */
function admits(k: i32, offset: f64, bound: f64): bool {
  const projection = from(projections, k * dimension);
  const above = from(projection, dimension);
  const star = from(stars, k * dimension);
  let square: f64 = 0;
  let sum: f64 = 0;
  let high: f64 = 0;
  let low: f64 = 0;
  for (let i = 0; i < dimension; i++) {
    const entry = get(above, i) + offset * get(star, i);
    set(projection, i, entry);
    square += entry * entry;
    sum += abs<f64>(entry);
    high = entry > high ? entry : high;
    low = entry < low ? entry : low;
  }
  const largest = max<f64>(high, -low);
  if (k === 0) {
    if (gauge === SIMPLEX) return -low - slack <= bound / (dimension as f64);
    if (gauge === RANGE) return high - low - 2 * slack <= bound;
    if (largest - slack > bound) return false;
    if (gauge !== POWER) return true;
    let total: f64 = 0;
    for (let i = 0; i < dimension; i++) {
      const entry = max<f64>(abs<f64>(get(projection, i)) - slack, 0) / bound;
      total += power === 1 ? entry : entry ** power;
    }
    return !(total > 1 + 1e-9);
  }
  const length = sqrt<f64>(square) - slack;
  if (length <= 0) return true;
  const sumNorm = sum + slack * sqrt<f64>(dimension as f64);
  if (gauge === SIMPLEX) return length * length <= bound * (high + slack);
  if (gauge === RANGE) return length * length <= bound * sumNorm * 0.5;
  if (gauge === CUBE) return length * length <= bound * sumNorm;
  if (power <= 1) return length * length <= bound * (largest + slack);
  // The dual norm lies between ℓ₂ and ℓ₁ or ℓ∞, and is at most their weighted geometric mean.
  return length <= bound * ((power < 2 ? largest + slack : sumNorm) / length) ** abs<f64>(2 / power - 1);
}

/** T is u8 for a plain ball, and u16 with a gauge. */
function walk<T>(radius: f64, bound: f64, slice: i32): i32 {
  const n = count;
  const halved = symmetric;
  const leafLevel = lowest;
  const rowBytes = ((n + 1) as usize) << 3;
  const base = levels;
  const muBase = mu;
  const sumBase = sums;
  let k = current;
  let level = base + k * LEVEL_BYTES;
  let state = PAUSED;
  let nodes = 0;
  for (; nodes < slice; nodes++) {
    const offset = load<f64>(level, X) - load<f64>(level, CENTRE);
    const square = load<f64>(level, ABOVE) + offset * offset * load<f64>(level, SQUARE);
    if (square > radius) {
      if (++k === n) {
        state = DONE;
        break;
      }
      level += LEVEL_BYTES;
      inline.always(advance(level, halved));
    } else if (sizeof<T>() === 2 && !admits(k, offset, bound)) {
      inline.always(advance(level, halved));
    } else if (k === leafLevel) {
      state = LEAF;
      break;
    } else {
      const stale = load<i32>(level, STALE);
      const row = (k - 1) * rowBytes;
      let centre = get(sumBase + row, stale + 1);
      for (let j = stale; j >= k; j--) {
        centre -= load<f64>(base + j * LEVEL_BYTES, X) * get(muBase + row, j);
        set(sumBase + row, j, centre);
      }
      store<i32>(level, k--, STALE);
      level -= LEVEL_BYTES;
      store<i32>(level, max<i32>(stale, load<i32>(level, STALE)), STALE);
      inline.always(enter(level, centre, square));
    }
  }
  current = k;
  visited = nodes;
  return state;
}

/** Walks on for at most `slice` nodes. `afterLeaf` says that the last call stopped at a leaf. */
export function enumerationNext(radius: f64, bound: f64, slice: i32, afterLeaf: bool): i32 {
  if (afterLeaf) advance(levels + current * LEVEL_BYTES, symmetric);
  return gauge === BALL ? walk<u8>(radius, bound, slice) : walk<u16>(radius, bound, slice);
}
