// A valid inequality Σ vₖ qₖ ≤ limit that is being added up in doubles, with a bound on the error of each part.
// `settle` trades a coefficient's error for a higher limit, after which that coefficient is exact as it stands.
import { tameAbove, ULP, up } from "../../lp/rounding.ts";
import type { Lists } from "../../lp/sparse.ts";

export class SafeSum {
  count = 0;
  readonly places: Int32Array;
  readonly values: Float64Array;
  /** Positive at each place that is listed. */
  private readonly errors: Float64Array;
  private side = 0;
  private sideError = 0;

  constructor(quantities: number) {
    this.places = new Int32Array(quantities);
    this.values = new Float64Array(quantities);
    this.errors = new Float64Array(quantities);
  }

  /** At least the true limit. It is not finite if an error could not be settled. */
  get limit(): number {
    return tameAbove(up(this.side + this.sideError));
  }

  clear(): void {
    const { places, values, errors } = this;
    for (let k = 0; k < this.count; k++) {
      values[places[k]] = 0;
      errors[places[k]] = 0;
    }
    this.count = 0;
    this.side = 0;
    this.sideError = 0;
  }

  /** Becomes another sum, or its negative if that one is an equation with the limit 0. */
  copy(other: SafeSum, sign: number): void {
    this.clear();
    for (let k = 0; k < other.count; k++) {
      const place = other.places[k];
      this.places[k] = place;
      this.values[place] = sign * other.values[place];
      this.errors[place] = other.errors[place];
    }
    this.count = other.count;
  }

  /** Adds to a coefficient. The term may be off by ULP of its size, as a product with a model's entry is. */
  add(place: number, term: number): void {
    if (term === 0) return;
    if (this.errors[place] === 0) this.places[this.count++] = place;
    const sum = this.values[place] + term;
    this.values[place] = sum;
    this.errors[place] += ULP * (2 * Math.abs(term) + Math.abs(sum));
  }

  addRow({ starts, indices, values }: Lists, i: number, factor: number): void {
    for (let at = starts[i], end = starts[i + 1]; at < end; at++) this.add(indices[at], factor * values[at]);
  }

  addToLimit(term: number): void {
    this.side += term;
    this.sideError += ULP * (2 * Math.abs(term) + Math.abs(this.side));
  }

  /** The exact coefficient of a quantity within these bounds. It is 0 if it was at most `negligible` and can be dropped. */
  settle(place: number, low: number, high: number, negligible: number): number {
    const value = this.values[place];
    const error = this.errors[place];
    if (Math.abs(value) <= negligible) {
      const least = Math.min(this.leastOf(value + 2 * error, low, high), this.leastOf(value - 2 * error, low, high));
      if (least > -Infinity) {
        this.addToLimit(-least);
        return 0;
      }
    }
    // The coefficient is moved past its error, and past what is negligible, to the side on which a bound pays for that.
    const isLow = Math.abs(low) <= Math.abs(high);
    const shift = Math.abs(value) <= negligible ? 2 * (negligible + error) : 2 * error;
    this.addToLimit(3 * shift * Math.abs(isLow ? low : high));
    return isLow ? value - shift : value + shift;
  }

  private leastOf(factor: number, low: number, high: number): number {
    return factor === 0 ? 0 : factor * (factor > 0 ? low : high);
  }
}
