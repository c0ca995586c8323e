// The dual ratio test, with Harris's tolerance and bound flipping. Candidates are passed in order of cost/size for
// as long as sending them to their other bound leaves the leaving row short of its own.

export const COST_WITHIN = 1e-9;
/** With more candidates than this, they are first halved around a trial ratio, so that the test takes linear time. */
const FEW = 48;

export class RatioTest {
  /** After `choose`, the first `passed` of these go to their other bound. */
  readonly variables: Int32Array;
  passed = 0;
  count = 0;
  work = 0;
  private readonly sizes: Float64Array;
  private readonly costs: Float64Array;
  /** What each candidate's whole range does for the row. */
  private readonly reaches: Float64Array;
  private largest = 0;

  constructor(variables: number) {
    this.variables = new Int32Array(variables);
    this.sizes = new Float64Array(variables);
    this.costs = new Float64Array(variables);
    this.reaches = new Float64Array(variables);
  }

  add(variable: number, size: number, cost: number, range: number): void {
    const k = this.count++;
    this.variables[k] = variable;
    this.sizes[k] = size;
    this.costs[k] = cost;
    this.reaches[k] = size * range;
  }

  /** Brings the candidates in [from, to) whose ratio is at most `limit` to the front, and says where they end. */
  private split(from: number, to: number, limit: number): number {
    const { variables, sizes, costs, reaches } = this;
    let end = from;
    for (let k = from; k < to; k++) {
      const size = sizes[k];
      const cost = costs[k];
      if (!(cost <= limit * size)) continue;
      const variable = variables[k];
      const reach = reaches[k];
      variables[k] = variables[end];
      sizes[k] = sizes[end];
      costs[k] = costs[end];
      reaches[k] = reaches[end];
      variables[end] = variable;
      sizes[end] = size;
      costs[end] = cost;
      reaches[end++] = reach;
    }
    this.work += 2 * (to - from) + 4 * (end - from);
    return end;
  }

  private reachOf(from: number, to: number): number {
    let sum = 0;
    for (let k = from; k < to; k++) sum += this.reaches[k];
    return sum;
  }

  /** The longest step that leaves no reduced cost wrong by more than the tolerance. */
  private harris(from: number, to: number): number {
    const { sizes, costs } = this;
    let limit = Infinity;
    for (let k = from; k < to; k++) {
      if (costs[k] + COST_WITHIN < limit * sizes[k]) limit = (costs[k] + COST_WITHIN) / sizes[k];
    }
    return Math.max(limit, 0);
  }

  /** The variable to enter when the row is `shortfall` from its bound, or −1 if all of them together fall short. */
  choose(shortfall: number): number {
    const { sizes, costs, variables } = this;
    let [from, to, left] = [0, this.count, shortfall];
    let chosen = -1;
    this.largest = 0;
    this.work = 0;
    for (let round = 0; from < to; round++) {
      const middle = (from + to) >> 1;
      if (round % 2 === 1 && to - from > FEW) {
        const end = this.split(from, to, Math.max(0, costs[middle] + COST_WITHIN) / sizes[middle]);
        const reach = this.reachOf(from, end);
        if (reach >= left) to = end;
        else [from, left] = [end, left - reach];
        continue;
      }
      const end = this.split(from, to, this.harris(from, to));
      if (end === from) break;
      let best = from;
      for (let k = from + 1; k < end; k++) if (sizes[k] > sizes[best]) best = k;
      // A shorter step is better than a pivot that is far smaller than one already seen.
      if (sizes[best] >= Math.min(0.1, 0.01 * this.largest)) {
        chosen = variables[best];
        this.passed = from;
        this.largest = Math.max(this.largest, sizes[best]);
      }
      left -= this.reachOf(from, end);
      if (left <= 0) return chosen;
      from = end;
    }
    return to < this.count ? chosen : -1;
  }
}
