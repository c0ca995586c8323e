// A model as a coloured graph of variables and rows. Colours are hashes, and only guide the search for a symmetry.
// Whether a permutation is one is decided on the model's exact numbers.
import type { Model } from "../../../lp/model.ts";
import { Lists } from "../../../lp/sparse.ts";
import type { Run } from "../../../run/run.ts";

function mix(a: number, b: number): number {
  const x = Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) + Math.imul(b + 1, 0x297a2d39);
  return Math.imul(x ^ (x >>> 13), 0x85ebca6b) ^ (x >>> 16);
}

/** Each list's colour, mixed with those of its entries and of their other ends, in any order. */
function recolour({ count, starts, indices, values }: Lists, others: Int32Array, own: Int32Array): Int32Array {
  const colours = new Int32Array(count);
  for (let k = 0; k < count; k++) {
    let sum = 0;
    for (let at = starts[k]; at < starts[k + 1]; at++) sum = (sum + mix(others[indices[at]], values[at])) | 0;
    colours[k] = mix(own[k], sum);
  }
  return colours;
}

export class ModelGraph {
  /** Two variables, rows or entries are of one kind just if their own numbers are the same. */
  readonly kinds: Int32Array;
  private readonly rowKinds: Int32Array;
  private readonly rows = new Lists();
  private readonly columns: Lists;
  private readonly run: Run;

  constructor({ cost, lower, upper, isInteger, rows }: Model, run: Run) {
    const known = new Map<bigint | string, number>();
    const kindOf = (key: bigint | string): number => known.get(key) ?? known.set(key, known.size).size - 1;
    run.spend(600 * (cost.length + rows.length));
    this.kinds = Int32Array.from(cost, (c, j) => kindOf(`${c} ${lower[j]} ${upper[j]} ${isInteger[j]}`));
    this.rowKinds = Int32Array.from(rows, ({ min, max }) => kindOf(`${min} ${max}`));
    for (const { columns, values } of rows) {
      for (let k = 0; k < columns.length; k++) this.rows.push(columns[k], kindOf(values[k]));
      this.rows.close();
      run.spend(60 * columns.length);
    }
    this.columns = this.rows.transposed(cost.length);
    this.run = run;
  }

  /** Gives one variable a colour of its own, if any, and splits the colours until they tell no more apart. */
  refined(given: Int32Array, singled?: number): Int32Array {
    let colours: Int32Array = given.slice();
    if (singled !== undefined) colours[singled] = mix(colours[singled], -2);
    for (let [before, count] = [-1, 0]; count > before && count < colours.length; ) {
      colours = recolour(this.columns, recolour(this.rows, colours, this.rowKinds), colours);
      [before, count] = [count, new Set(colours).size];
      this.run.spend(10 * (this.rows.size + this.rows.count) + 50 * colours.length);
    }
    return colours;
  }

  /** Whether sending each variable j to images[j] turns the model into itself. */
  isSymmetry(images: Int32Array): boolean {
    const { kinds, rows, columns, run } = this;
    if (new Set(images).size < images.length || !images.every((image, j) => kinds[image] === kinds[j])) return false;
    const touched = new Set<number>();
    images.forEach((image, j) => {
      if (image !== j)
        for (let at = columns.starts[j]; at < columns.starts[j + 1]; at++) touched.add(columns.indices[at]);
    });
    const textOf = (i: number, isMoved: boolean): string => {
      const terms: string[] = [];
      for (let at = rows.starts[i]; at < rows.starts[i + 1]; at++) {
        terms.push(`${isMoved ? images[rows.indices[at]] : rows.indices[at]}:${rows.values[at]}`);
      }
      run.spend(500 + 300 * terms.length);
      return `${this.rowKinds[i]} ${terms.sort()}`;
    };
    const texts = new Set(Array.from(touched, (i) => textOf(i, false)));
    return [...touched].every((i) => texts.has(textOf(i, true)));
  }
}
