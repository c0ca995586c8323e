// LLL on rows of integers held exactly in doubles. The Gram–Schmidt data are rounded and only guide it: every row
// operation is exact, so the rows always span the same lattice. It gives up when an entry could pass 2⁵³.
import { spend } from "../host";
import { dot, from, get, set, subtractMultiple, swap } from "../vector";

const EXACT_BELOW: f64 = 9e15;
/** Past this quotient, cancellation has cost enough digits that the projections are taken again. */
const TRUSTED_QUOTIENT: f64 = 64;

let rows: usize = 0;
let stars: usize = 0;
let mu: usize = 0;
let squares: usize = 0;
let lengths: usize = 0;
let count: i32 = 0;
let width: i32 = 0;

/** `rowArray` and `starArray` are n × columns, and `muArray` n × n. `squareArray` gets each ‖b*‖². */
export function lllRows(
  rowArray: usize,
  starArray: usize,
  muArray: usize,
  squareArray: usize,
  lengthArray: usize,
  n: i32,
  columns: i32,
): void {
  rows = rowArray;
  stars = starArray;
  mu = muArray;
  squares = squareArray;
  lengths = lengthArray;
  count = n;
  width = columns;
}

function orthogonalise(k: i32): void {
  const star = from(stars, k * width);
  memory.copy(star, from(rows, k * width), (width as usize) << 3);
  set(lengths, k, sqrt<f64>(dot(star, star, width)));
  for (let j = 0; j < k; j++) {
    const other = from(stars, j * width);
    const factor = dot(star, other, width) / get(squares, j);
    set(mu, k * count + j, factor);
    if (factor !== 0) subtractMultiple(star, other, factor, width);
  }
  set(squares, k, dot(star, star, width));
}

function sizeReduce(k: i32): bool {
  const row = from(rows, k * width);
  const coefficients = from(mu, k * count);
  for (let pass = 0; pass < 12; pass++) {
    orthogonalise(k);
    let largest: f64 = 0;
    let length = get(lengths, k);
    for (let j = k - 1; j >= 0; j--) {
      if (abs<f64>(get(coefficients, j)) <= 0.501) continue;
      const quotient = nearest<f64>(get(coefficients, j));
      length += abs<f64>(quotient) * get(lengths, j);
      if (!(length < EXACT_BELOW)) return false;
      subtractMultiple(row, from(rows, j * width), quotient, width);
      subtractMultiple(coefficients, from(mu, j * count), quotient, j);
      set(coefficients, j, get(coefficients, j) - quotient);
      largest = max<f64>(largest, abs<f64>(quotient));
    }
    if (largest > TRUSTED_QUOTIENT) continue;
    if (largest > 0) set(lengths, k, sqrt<f64>(dot(row, row, width)));
    return get(squares, k) > 0;
  }
  return false;
}

/** Reduces row k and moves it down as far as Lovász's condition asks. Returns the next row to visit, or −1. */
function visit(k: i32, delta: f64): i32 {
  if (!sizeReduce(k)) return -1;
  let place = k;
  let square = get(squares, k);
  for (; place > 0; place--) {
    const factor = get(mu, k * count + place - 1);
    square += factor * factor * get(squares, place - 1);
    if (square >= delta * get(squares, place - 1)) break;
    swap(from(rows, place * width), from(rows, (place - 1) * width), width);
  }
  return place === k ? k + 1 : place;
}

/** Reduces the rows before `end`, of which those before `start` are reduced already. Returns whether it finished. */
export function lllReduce(start: i32, end: i32, delta: f64): bool {
  // Rounding can make swaps cycle. No honest run on entries below 2⁵³ comes near this many visits.
  let visits = 2000 * (end as f64) * (end as f64);
  for (let k = start; k < end; visits--) {
    spend(((k + 2) as f64) * ((width as f64) * 0.5 + 10));
    k = visit(k, delta);
    if (k < 0 || visits < 0) return false;
  }
  return true;
}
