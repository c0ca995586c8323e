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
  isTiny,
  LONG_WALK_STEPS,
  NEGLIGIBLE,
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

function costOf(method: Method, { level, wastedSteps = 0 }: Use): Cost {
  const { steps, bytes, unsure = false } = method.cost(level);
  return { steps: steps + wastedSteps, bytes, unsure };
}

export class Methods {
  readonly search: Search<Measure>;
  readonly reduction: Reduction;
  private readonly forced: string;
  private readonly tree: Method;
  /** The search, if its value is a sum or a maximum over the coordinates, as the group's methods need. */
  private readonly separable: Search | undefined;
  /** The forced method does not apply, so the tree walk runs in its place. */
  private readonly standsIn: boolean;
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
    this.standsIn = !this.separable && (forced === "table" || forced === "collision");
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

  private candidate(
    method: string,
    label: string | undefined,
    cost: Cost,
    work: () => void,
    splits = false,
  ): Candidate {
    const { steps, bytes, unsure = false } = cost;
    const { facts } = this.search.run;
    const search = (): void => {
      facts.search = label;
      if (this.standsIn) facts.reason = `${this.forced} needs an ℓp norm on the coordinates`;
      work();
    };
    return { method, steps, bytes, unsure, splits, search };
  }

  private candidates(use: Use): Candidate[] {
    const { search, tree } = this;
    const { work, ending, extra } = use;
    this.methods ??= this.all();
    const walks = this.methods.map((method) => {
      const splits = ending && method.splits?.includes(ending);
      return this.candidate(method.name, method.search, costOf(method, use), () => work(method), splits);
    });
    return extra ? [...walks, this.candidate(tree.name, extra.search, fittedCost(search, tree), extra.work)] : walks;
  }

  /** Runs a use with the forced method, or with those that `auto` chooses, until one of them finishes it. */
  run(use: Use): void {
    const { search, tree } = this;
    const cost = use.level === undefined && isTiny(search) ? NEGLIGIBLE : costOf(tree, use);
    const quick = this.candidate(tree.name, tree.search, cost, () => use.work(tree));
    runBest(() => this.candidates(use), this.standsIn ? tree.name : this.forced, search.run, quick);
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
