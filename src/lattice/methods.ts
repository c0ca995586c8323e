// The methods that suit a search, and the one portfolio in which they take turns for any use.
import { type Row, zeros } from "../matrix/basics.ts";
import { verify } from "../run/errors.ts";
import { type Candidate, runBest } from "../run/portfolio.ts";
import { byCollision } from "./collision/method.ts";
import { Enumeration } from "./enumeration/method.ts";
import {
  collisionCost,
  fittedCost,
  HOPELESS,
  HOPELESS_BITS,
  hopelessCost,
  LONG_WALK_STEPS,
  tableProofCost,
  tableSurveyCost,
} from "./estimates.ts";
import { fittedTo } from "./fitted/method.ts";
import { byProgram } from "./fitted/program.ts";
import { Cubes } from "./gauge/cubes.ts";
import { Gauge } from "./gauge/gauge.ts";
import { lazily } from "./lattice.ts";
import { Levels } from "./levels.ts";
import { type Cost, type Ending, type Method, proveByFalling, type Reduction, surveyByWalking } from "./method.ts";
import type { Measure } from "./norm.ts";
import { pigeonhole } from "./pigeonhole.ts";
import type { Search } from "./search.ts";
import { byTable } from "./table/method.ts";
import { byTree } from "./tree.ts";

export interface Use {
  readonly work: (method: Method) => void;
  /** The level of its walk; none for a proof. */
  readonly level?: bigint;
  /** The call ends with this use, so shards may split it. */
  readonly ending?: Ending | undefined;
  /** The work on vectors that any walk must visit, though they are of no use to it. */
  readonly wastedSteps?: number;
  /** A fitted search that only this use has. */
  readonly extra?: { readonly search: string; readonly work: () => void };
}

function byImage(search: Search, tree: Method): Method[] {
  const levels = lazily(() => new Levels(search), search.run);
  const isHopeless = search.volumeBits > HOPELESS_BITS;
  const tableCost = (level?: bigint): Cost =>
    level === undefined ? tableProofCost(levels()) : tableSurveyCost(levels(), level);
  return [
    byTable(levels, isHopeless ? () => HOPELESS : tableCost),
    byCollision(search, levels, (level) => (isHopeless ? hopelessCost(tree.cost()) : collisionCost(levels(), level))),
  ];
}

export class Methods {
  readonly search: Search<Measure>;
  readonly reduction: Reduction;
  private readonly forced: string;
  private readonly tree: Method;
  /** The search, if its value is a sum or a maximum over the coordinates, as the group's methods need. */
  private readonly separable: Search | undefined;
  private methods: Method[] | undefined;

  constructor(search: Search<Measure>, forced: string) {
    this.search = search;
    this.forced = forced;
    if (search.norm instanceof Gauge) {
      const cubes = new Cubes(search as Search<Gauge>);
      this.reduction = cubes;
      this.tree = cubes.method;
    } else {
      const normed = search as Search;
      const enumeration = new Enumeration(normed);
      this.reduction = enumeration;
      this.tree = byTree(normed, enumeration);
      if (!normed.norm.form) this.separable = normed;
    }
  }

  /** The tree walk, and the searches for the case that its ball fits the body badly, if there is such a case. */
  private enumerations(): Method[] {
    const { search, separable, tree, reduction } = this;
    const { norm } = search;
    const byNorm = separable ? fittedTo(separable, reduction) : [];
    const fitted = norm instanceof Gauge ? [byProgram(search, () => [norm.facets], reduction)] : byNorm;
    if (fitted.length === 0) return [tree];
    const others = fitted.map(
      (own): Method => ({
        name: "enumeration",
        cost: (level) => fittedCost(search, tree, level),
        prove: proveByFalling(search, own.walk, () => reduction.reducedRows()),
        survey: surveyByWalking(search, own.walk),
        ...own,
      }),
    );
    // Work that is split has no budget, and a walk that should be short is long only if the fit is bad.
    return [tree.cost().steps < LONG_WALK_STEPS ? { ...tree, splits: [] } : tree, ...others];
  }

  private all(): Method[] {
    const { search, separable, tree } = this;
    const isWeighed = separable && (this.forced !== "enumeration" || search.run.explains);
    return [...(isWeighed ? byImage(separable, tree) : []), ...this.enumerations()];
  }

  /** Runs a use with the forced method, or with those that `auto` chooses, until one of them finishes it. */
  run({ work, level, ending, wastedSteps = 0, extra }: Use): void {
    const { search, tree, forced } = this;
    const { run } = search;
    const standsIn = !this.separable && (forced === "table" || forced === "collision");
    const candidate = (method: string, cost: Cost, label: string | undefined, work: () => void): Candidate => ({
      method,
      steps: cost.steps,
      bytes: cost.bytes,
      unsure: cost.unsure === true,
      search() {
        run.facts.search = label;
        if (standsIn) run.facts.reason = `${forced} needs an ℓp norm on the coordinates`;
        work();
      },
    });
    const costOf = (method: Method): Cost => {
      const cost = method.cost(level);
      return wastedSteps > 0 ? { ...cost, steps: cost.steps + wastedSteps } : cost;
    };
    const candidateOf = (method: Method): Candidate => {
      const plain = candidate(method.name, costOf(method), method.search, () => work(method));
      return ending && method.splits?.includes(ending) ? { ...plain, splits: true } : plain;
    };
    const candidates = (): Candidate[] => {
      this.methods ??= this.all();
      const own = extra && candidate(tree.name, fittedCost(search, tree), extra.search, extra.work);
      return [...this.methods.map(candidateOf), ...(own ? [own] : [])];
    };
    const { steps, bytes } = costOf(tree);
    const quick = candidate(tree.name, { steps, bytes }, tree.search, () => work(tree));
    runBest(candidates, standsIn ? tree.name : forced, run, quick);
  }

  /** Takes what needs no search: a bound from each coordinate alone, and the vectors that the pigeonhole gives. */
  glance(): void {
    const { search, separable } = this;
    const { run } = search;
    run.method = "pigeonhole";
    run.facts.search = undefined;
    run.facts.reason = search.target
      ? "the answer takes no search: it is the rounded target, or the lattice's only vector"
      : "a coordinate has image zero, or two have the same image up to sign";
    if (separable) pigeonhole(separable);
  }

  /** A best vector, proved so in the search's incumbent. There must be one. */
  best(ending?: Ending): Row {
    const { search } = this;
    const { incumbent } = search;
    this.glance();
    if (search.rank === 0) {
      search.offer(zeros(search.dimension));
      incumbent.close();
    }
    if (!incumbent.proved) this.run({ work: (method) => method.prove(), ending });
    verify(incumbent.proved && incumbent.best !== undefined, "the search ends with a proof");
    return incumbent.best.witness.vector;
  }
}
