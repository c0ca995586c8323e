// When each heuristic runs. In the tree they take turns within a share of the work, which grows with their success.
// A new heuristic is a file beside this one and an entry in a list below.
import type { Box } from "../../lp/rough-model.ts";
import type { Pausing } from "../branch/exact-tree.ts";
import type { Parts } from "../branch/parts.ts";
import { isFractional } from "../branch/relaxation.ts";
import { dive, divingRules } from "./diving.ts";
import { corePart, type PartSearch, partAround, searchPart } from "./neighbourhood.ts";
import { fixInTurn, locksOf, roundFreely } from "./rounding.ts";

/** Their share of the work if they never succeed, and what success at every call would add. */
const [LEAST_SHARE, EARNED_SHARE] = [0.05, 0.4];
const SHARE_WITH_NO_POINT = 0.3;
/** The most work of one call, for each entry of the model. */
const [FIXING_STEPS, DIVING_STEPS, PART_STEPS] = [1000, 5000, 20_000];
/** A part also gets this share of all the work so far. */
const PART_SHARE = 0.02;
const DEEPEST_NESTING = 1;

/** The first core has this many variables for each row. It doubles each time that it has been searched to the end. */
const CORE_FOR_EACH_ROW = 3;

type Look = () => Pausing<unknown>;

export class Heuristics {
  private readonly parts: Parts;
  private readonly locks: Int32Array;
  private readonly size: number;
  private readonly dives: Look[];
  private readonly searches: Look[];
  private readonly started: number;
  private spent = 0;
  private calls = 0;
  private successes = 0;

  constructor(parts: Parts, nesting: number, search: PartSearch) {
    const { rough, incumbent } = parts;
    const [locks, size] = [locksOf(rough), 1000 + rough.rows.size + rough.cost.length];
    this.parts = parts;
    this.locks = locks;
    this.size = size;
    this.started = parts.run.steps;
    this.dives = divingRules(parts, locks).map(
      (rule) =>
        function* () {
          dive(parts, rule, locks, DIVING_STEPS * size);
          yield;
        },
    );
    const within = (box: Box): Pausing<boolean> =>
      searchPart(parts, box, search, PART_STEPS * size + PART_SHARE * (parts.run.steps - this.started));
    const amongRoundings: Look = () => within(partAround(parts, undefined));
    const nearIncumbent: Look = () => within(partAround(parts, incumbent.point));
    let core = Math.min(CORE_FOR_EACH_ROW * rough.rows.count + 10, rough.integers.length / 4);
    const inCore: Look = function* () {
      if (yield* within(corePart(parts, core))) core *= 2;
    };
    this.searches = nesting < DEEPEST_NESTING ? [amongRoundings, inCore, nearIncumbent] : [];
  }

  /** Each variable at the bound that fewer rows mind, or else nearest to 0. */
  beforeRelaxation(): void {
    const { parts, locks } = this;
    const { domain, rough, incumbent } = parts;
    if (incumbent.best !== undefined || rough.integers.length < rough.cost.length) return;
    const wanted = (j: number): number => {
      const bound = locks[2 * j] < locks[2 * j + 1] ? domain.upper[j] : domain.lower[j];
      return Number.isFinite(bound) ? bound : 0;
    };
    fixInTurn(parts, rough.integers, wanted, FIXING_STEPS * this.size);
  }

  /** Rounds the first solution, from its largest values down. */
  afterRelaxation(): void {
    const { parts, locks } = this;
    const { values } = parts.relaxation;
    const order = parts.rough.integers.toSorted((a, b) => values[b] - values[a]);
    const wanted = (j: number): number =>
      isFractional(values[j]) && locks[2 * j] <= locks[2 * j + 1] ? Math.ceil(values[j]) : Math.round(values[j]);
    fixInTurn(parts, order, wanted, FIXING_STEPS * this.size);
  }

  round(fractional: readonly number[]): void {
    roundFreely(this.parts, this.locks, fractional);
  }

  /** Each starts from a solved relaxation. */
  atRoot(): Look[] {
    return [this.dives[0], ...this.searches].map((look) => () => this.counted(look));
  }

  /** Says whether one ran, so that the relaxation must be solved again. */
  *atNode(): Pausing<boolean> {
    const share =
      (this.parts.incumbent.best === undefined ? SHARE_WITH_NO_POINT : LEAST_SHARE) +
      (EARNED_SHARE * this.successes) / (this.calls + 1);
    if (this.spent > share * (this.parts.run.steps - this.started)) return false;
    const looks = [...this.dives, ...this.searches];
    yield* this.counted(looks[this.calls % looks.length]);
    return true;
  }

  private *counted(look: Look): Pausing {
    const { run, incumbent } = this.parts;
    const [before, best] = [run.steps, incumbent.point];
    yield* look();
    this.spent += run.steps - before;
    this.calls++;
    if (incumbent.point !== best) this.successes++;
  }
}
