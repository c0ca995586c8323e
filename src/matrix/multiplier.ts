// Products of one matrix with very many small vectors.
import { nearest } from "../exact/machine.ts";
import { addMultiple, type Row, type Rows, zeros } from "./basics.ts";

/** x ↦ x · rows. Doubles do the work if Σ|xᵢ| times the largest entry is below 2⁵², since every sum is then exact. */
export function multiplier(rows: Rows): (x: Row) => bigint[] {
  const doubles = rows.map((row) => row.map(nearest));
  const largest = doubles.reduce((most, row) => row.reduce((sofar, x) => Math.max(sofar, Math.abs(x)), most), 0);
  const sums = new Float64Array(rows[0].length);
  return (x) => {
    let size = 0;
    sums.fill(0);
    for (let i = 0; i < x.length; i++) {
      if (x[i] === 0n) continue;
      const [factor, row] = [nearest(x[i]), doubles[i]];
      size += Math.abs(factor);
      for (let j = 0; j < sums.length; j++) sums[j] += factor * row[j];
    }
    const product = zeros(sums.length);
    if (size * largest < 2 ** 52) for (let j = 0; j < sums.length; j++) product[j] = BigInt(sums[j]);
    else for (let i = 0; i < x.length; i++) if (x[i] !== 0n) addMultiple(product, rows[i], x[i]);
    return product;
  };
}
