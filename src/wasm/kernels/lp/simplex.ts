// The pivot of the simplex method in doubles, on a dense tableau.
import { dot, from, get, set, subtractMultiple } from "../vector";

const NEGLIGIBLE: f64 = 1e-13;

/** Exchanges row r and column c. Marks each row that changed by a 0 in `squares`, and returns their number. */
export function simplexPivot(entries: usize, rows: i32, n: i32, r: i32, c: i32, squares: usize): i32 {
  const top = from(entries, r * n);
  const inverse = 1 / get(top, c);
  for (let j = 0; j < n; j++) set(top, j, -inverse * get(top, j));
  set(top, c, inverse);
  set(squares, r, 0);
  let changed = 1;
  for (let i = 0; i < rows; i++) {
    const row = from(entries, i * n);
    const factor = get(row, c);
    if (i === r || abs<f64>(factor) < NEGLIGIBLE) continue;
    set(row, c, 0);
    subtractMultiple(row, top, -factor, n);
    set(squares, i, 0);
    changed++;
  }
  return changed;
}

export function squaredLength(row: usize, n: i32): f64 {
  return dot(row, row, n);
}
