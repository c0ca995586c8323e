// The choice among the methods, for counting and for listing. Whatever a method has counted when it is cut short is a
// lower bound, since its segments and planes are disjoint parts of the polytope.
import { max } from "../../exact/integer.ts";
import { addMultiple, combine, type Row } from "../../matrix/basics.ts";
import { aside } from "../../run/aside.ts";
import { InputError, verify } from "../../run/errors.ts";
import { type Candidate, runBest, Unsuited } from "../../run/portfolio.ts";
import type { Run } from "../../run/run.ts";
import type { Tally } from "../../run/tally.ts";
import { type AffineLattice, pointOf } from "../integral.ts";
import { type Count, type Form, NO_POINTS, type Segment } from "./body.ts";
import { isWorthFactoring } from "./estimates.ts";
import { type Layers, type Methods, methodsOfForm, type Offer, offer } from "./methods.ts";

/** An endless list is priced as one of this length. */
const USUAL_LIST = 1e5;

const SCOPES: Readonly<Record<string, string>> = {
  group: "a simplex, or a parallelepiped without its interior; cones sums over the groups of any polytope",
  halving: "one equation or inequality on variables with bounds",
};

/** The error for a method that was asked for and does not apply. */
export const outOfScope = (method: string): InputError =>
  new InputError(`method: ${method} applies to ${SCOPES[method]}`);

function* pointsOn(
  { first, step, count }: Segment,
  { contains }: Methods,
  lattice: AffineLattice,
  run: Run,
): Generator<bigint[]> {
  const start = first();
  const end: Row = start.map((x, j) => x + (count - 1n) * step[j]);
  // The polytope is convex, so the two ends vouch for the points between them.
  if (contains && count > 0n) verify(contains(start) && (count === 1n || contains(end)), "the point is inside");
  const point = pointOf(lattice, start, run);
  const stride = lattice.basis && count > 1n ? combine(step, lattice.basis, run) : step;
  for (let left = count; left > 0n; left--) {
    yield [...point];
    if (left > 1n) addMultiple(point, stride, 1n);
  }
}

/** The points one at a time. There are no turns, so the estimates alone choose the walk. */
export function* eachPointBy(methods: Methods, lattice: AffineLattice, run: Run): Generator<bigint[]> {
  const stepsOf = ({ made }: Methods["walks"][number]): number => made().listingSteps(USUAL_LIST);
  const cheapest = methods.walks.reduce((best, walk) => (stepsOf(walk) < stepsOf(best) ? walk : best));
  for (const segment of cheapest.made().segments()) yield* pointsOn(segment, methods, lattice, run);
}

export class Chooser {
  /** There are at least this many points. */
  bound = 0n;
  private readonly method: string;
  private readonly run: Run;

  constructor(method: string, run: Run) {
    this.method = method;
    this.run = run;
  }

  /**
   * Fills the list. Gives the count too if the list has room for all points, unless a method that cannot list was
   * asked for.
   */
  list(methods: Methods, lattice: AffineLattice, tally: Tally): Count | undefined {
    const { run } = this;
    const mayCount = this.method === "auto" || methods.walks.some(({ method }) => method === this.method);
    let found: Count | undefined;
    const search = (segments: Iterable<Segment>): void => {
      let [count, interior] = [0n, 0n];
      // The longest list so far is the one to show at a limit.
      const points: bigint[][] = [];
      for (const segment of segments) {
        [count, interior] = [count + segment.count, interior + segment.interior];
        this.bound = max(this.bound, count);
        for (const point of pointsOn(segment, methods, lattice, run)) {
          if (points.length >= tally.limit) return;
          if (points.length === tally.items.length) tally.items = points;
          if (tally.items === points) tally.list(point);
          else points.push(point);
        }
      }
      found = { count, interior };
    };
    this.choose(methods.walks, mayCount ? this.method : "auto", ({ method, made }) => ({
      method,
      steps: made().listingSteps(tally.limit),
      bytes: 0,
      unsure: true,
      search: () => search(made().segments()),
    }));
    return mayCount ? found : undefined;
  }

  /** Counts a product by its factors, and anything else by the best of its methods and the `others`. */
  count(methods: Methods, others: readonly Offer[], isLast: boolean): Count {
    const { walks, sums, factors, layers } = methods;
    const isGeneral = this.method === "cones" || this.method === "enumeration";
    const mayFactor = isGeneral || (this.method === "auto" && !this.isQuick(walks[0]));
    const parts = mayFactor ? factors?.() : undefined;
    if (parts && parts.length > 1) return this.product(parts);
    const rivals = [...walks, ...sums, ...others];
    const byLayers = layers && this.method === "auto" ? [this.layered(layers, rivals)] : [];
    return this.countBy([...walks, ...byLayers, ...sums, ...others], isLast);
  }

  /** Only a reduced basis shows whether there are layers. Unless all rivals are dear, that waits for a share of the turns. */
  private layered({ steps, found }: Layers, rivals: readonly Offer[]): Offer {
    const { run } = this;
    const counted: Count[] = [];
    function* counts(): Generator<Count> {
      const layers = found();
      if (!layers) throw new Unsuited("the polytope is not thin");
      for (const [k, layer] of layers.entries()) {
        counted[k] ??= aside(run, () => new Chooser("auto", run).count(methodsOfForm(layer, run), [], false));
        yield layer.inner ? counted[k] : { ...counted[k], interior: 0n };
      }
      run.facts.search = "a few layers across the thinnest way, each counted by itself";
    }
    const leads = (): boolean => rivals.every(({ made }) => made().steps > steps) && found() !== undefined;
    return offer("enumeration", () => ({ steps: leads() ? steps : Infinity, counts }));
  }

  countBy(offers: readonly Offer[], isLast: boolean): Count {
    let found = NO_POINTS;
    this.choose(offers, this.method, ({ method, made }) => ({
      method,
      steps: made().steps,
      bytes: made().bytes ?? 0,
      // The work of halving is known beforehand.
      unsure: method !== "halving",
      splits: isLast && made().splits === true,
      search: () => {
        found = NO_POINTS;
        for (const { count, interior } of made().counts(isLast)) {
          found = { count: found.count + count, interior: found.interior + interior };
          this.bound = max(this.bound, found.count);
        }
      },
    }));
    return found;
  }

  /** Whether a parallelepiped's own walk is over before its factors could be set up. */
  private isQuick({ method, made }: Offer): boolean {
    return method === "group" && !isWorthFactoring(made().steps);
  }

  private product(factors: readonly Form[]): Count {
    let found: Count = { count: 1n, interior: 1n };
    for (const [k, factor] of factors.entries()) {
      const chooser = new Chooser(this.method, this.run);
      const before = found.count;
      const { walks, sums } = methodsOfForm(factor, this.run);
      try {
        const { count, interior } = chooser.countBy([...walks, ...sums], false);
        found = { count: found.count * count, interior: found.interior * interior };
      } finally {
        // A factor that has not been looked at may be empty, so only the last one proves a bound.
        if (k + 1 === factors.length) this.bound = max(this.bound, before * chooser.bound);
      }
      if (found.count === 0n) break;
    }
    this.run.facts.search = `a product of ${factors.length} polytopes, each counted by itself`;
    return found;
  }

  private choose<Kind extends Offer>(
    offers: readonly Kind[],
    forced: string,
    candidateOf: (offer: Kind) => Candidate,
  ): void {
    const { run } = this;
    const asked = offers.filter(({ method }) => forced === "auto" || method === forced);
    if (asked.length === 0) throw outOfScope(forced);
    const quick = forced === "auto" ? candidateOf(offers[0]) : undefined;
    runBest(() => (run.explains ? offers : asked).map(candidateOf), forced, run, quick);
  }
}
