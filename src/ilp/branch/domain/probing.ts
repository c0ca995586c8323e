// What each value of a 0/1 variable implies, found by trying it at the root. A value that fails is ruled out, and a
// bound that both values imply holds. The implications are kept for the cuts. A "literal" is the end that the value
// sets: 2j for xⱼ at its upper bound, since that raises the lower one, and 2j + 1 for xⱼ at its lower bound.
import type { Run } from "../../../run/run.ts";
import type { Domain } from "./domain.ts";
import { boundAt } from "./trail.ts";

/** The bounds that a literal implies. */
export interface Implied {
  readonly ends: readonly number[];
  readonly values: readonly number[];
}

const NOTHING: Implied = { ends: [], values: [] };
const MOST_KEPT = 2e6;
const KEPT_BYTES = 16;

export class Probing {
  /** The literals whose implications are known, in the order in which they were found. */
  readonly probed: number[] = [];
  private readonly implied: (Implied | undefined)[];
  private readonly domain: Domain;
  private room: number;
  private readonly run: Run;

  constructor(domain: Domain, run: Run) {
    this.domain = domain;
    this.implied = new Array(domain.latest.length).fill(undefined);
    this.room = Math.min(MOST_KEPT, run.room / (8 * KEPT_BYTES));
    this.run = run;
  }

  /** Whether the variable has just two values at the root. */
  isBinary(j: number): boolean {
    const { root, isInteger } = this.domain;
    return isInteger[j] === 1 && root.upper[j] - root.lower[j] === 1;
  }

  /** Nothing if the literal fails. */
  private attempt(literal: number): Implied | undefined {
    const { domain } = this;
    const [ends, values]: number[][] = [[], []];
    const isPossible = domain.assume(literal, boundAt(domain, literal ^ 1));
    for (let place = 1; isPossible && place < domain.changes.length; place++) {
      const { end, value } = domain.changes[place];
      if (domain.latest[end] !== place) continue;
      ends.push(end);
      values.push(value);
    }
    domain.undo(0);
    if (!isPossible) return undefined;
    const implied = { ends, values };
    if (this.implied[literal] === undefined) this.probed.push(literal);
    this.room -= ends.length;
    this.implied[literal] = this.room > 0 ? implied : NOTHING;
    return implied;
  }

  /** What a literal of a binary variable implies. If that is not known yet, it is found only with the domain at the root. */
  of(literal: number): Implied {
    const known = this.implied[literal];
    if (known || this.domain.changes.length > 0 || this.room <= 0) return known ?? NOTHING;
    return this.attempt(literal) ?? NOTHING;
  }

  /** Tries both values of each variable, for about this many steps since the last success. False if no point is left. */
  tighten(variables: Iterable<number>, patience: number): boolean {
    const { domain, run } = this;
    const bounds = new Float64Array(domain.latest.length).fill(Number.NaN);
    let end = run.steps + patience;
    for (const j of variables) {
      if (run.steps > end) break;
      if (!this.isBinary(j)) continue;
      const started = run.steps;
      const high = this.attempt(2 * j);
      const low = this.attempt(2 * j + 1);
      if (!high && !domain.impose(2 * j + 1, domain.lower[j])) return false;
      if (!low && !domain.impose(2 * j, domain.root.upper[j])) return false;
      if (high && low) {
        for (let k = 0; k < high.ends.length; k++) bounds[high.ends[k]] = high.values[k];
        for (let k = 0; k < low.ends.length; k++) {
          const other = bounds[low.ends[k]];
          const weaker = (low.ends[k] & 1 ? Math.max : Math.min)(other, low.values[k]);
          if (!Number.isNaN(other) && !domain.impose(low.ends[k], weaker)) return false;
        }
        for (const changed of high.ends) bounds[changed] = Number.NaN;
      }
      if (domain.changes.length === 0) continue;
      if (!domain.propagate()) return false;
      domain.commit();
      end += 10 * (run.steps - started);
    }
    return true;
  }
}
