// Branch and cut on a sparse mixed model. Doubles guide it, and every conclusion is proved: by a bound that allows for
// their errors, or in exact numbers. Once many variables are fixed for good, or rows are found that break a symmetry,
// it starts afresh on the new model.
import { add, divide, multiply, subtract } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import { ExactSimplex } from "../../lp/exact/simplex.ts";
import type { Model } from "../../lp/model.ts";
import { roughModelOf } from "../../lp/rough-model.ts";
import { roughly } from "../../lp/rounding.ts";
import type { Row } from "../../matrix/basics.ts";
import type { Run } from "../../run/run.ts";
import { Heuristics } from "../heuristics/schedule.ts";
import { CutTree } from "./cut-tree.ts";
import { type Pausing, searchExactly } from "./exact-tree.ts";
import type { Goal, Presolved, Presolver } from "./goal.ts";
import { type Lessons, lessonsWithin } from "./history.ts";
import { Incumbent } from "./incumbent.ts";
import { Parts } from "./parts.ts";
import { Referee } from "./referee.ts";
import { Root } from "./root.ts";
import { symmetryRows } from "./symmetry/leaders.ts";

/** The search starts afresh once this share of the integer variables is fixed, unless its tree is past this size. */
const [RESTART_SHARE, RESTART_NODES] = [0.25, 1000];
/** The most rounds of cuts, for the whole model and for a part that a heuristic searches. */
const [ROUNDS, ROUNDS_IN_PART] = [60, 5];
/** The search for symmetries may take this long, and as long again as the root took. */
const SYMMETRY_STEPS = 2e7;

interface Setting {
  readonly presolve: Presolver | undefined;
  /** How many searches for a heuristic this one lies within. */
  readonly nesting: number;
  readonly seeksSymmetry: boolean;
  readonly run: Run;
}

/** The goal as the presolved model sees it. */
function goalWithin({ unit, constant, lift }: Presolved, goal: Goal): Goal {
  const outer = (value: Exact): Exact => add(multiply(unit, value), constant);
  let seen: { best?: Exact; inner?: Exact } = {};
  return {
    best() {
      const best = goal.best();
      if (best !== undefined && best !== seen.best) seen = { best, inner: divide(subtract(best, constant), unit) };
      return seen.inner;
    },
    isOver: goal.isOver,
    offer: (point, value) => goal.offer(lift(point), outer(value)),
    raise: (bound) => goal.raise(outer(bound)),
  };
}

function* searchPresolved(model: Model, goal: Goal, setting: Setting, lessons: Lessons): Pausing {
  const { presolve, run } = setting;
  if (!presolve) yield* searchModel(model, goal, setting, lessons);
  const presolved = presolve?.(model, run);
  if (!presolved) return;
  const within = lessonsWithin(lessons, presolved.kept, roughly(presolved.unit));
  yield* searchModel(presolved.model, goalWithin(presolved, goal), setting, within);
}

function* searchModel(model: Model, goal: Goal, setting: Setting, lessons?: Lessons): Pausing<Row | undefined> {
  const { run, nesting } = setting;
  const rough = roughModelOf(model, run);
  if (!rough || rough.integers.length === 0) {
    const incumbent = new Incumbent(model, rough?.costScale ?? 1, goal, run);
    if (rough) yield* new Referee(model, rough, incumbent, run).settle(rough);
    else yield* searchExactly(model, new ExactSimplex(model, run), model, true, incumbent, run);
    return incumbent.ray;
  }
  const parts = new Parts(model, rough, goal, run, lessons);
  const inner = { ...setting, nesting: nesting + 1, seeksSymmetry: false };
  const heuristics = new Heuristics(parts, nesting, (part, partGoal) =>
    searchPresolved(part, partGoal, inner, parts.history.lessons),
  );
  const root = new Root(parts, heuristics);
  // With a finite bound the model has no points of ever lower cost. So if the smaller model's relaxation is unbounded,
  // it has no point at all, and its ray means nothing.
  const fixedAtFirst = parts.fixedShare;
  const isStale = (): boolean =>
    setting.presolve !== undefined && root.bound > -Infinity && parts.fixedShare >= fixedAtFirst + RESTART_SHARE;
  const started = run.steps;
  let isOver = yield* root.search(nesting === 0 ? ROUNDS : ROUNDS_IN_PART, isStale);
  const seeksSymmetry = !isOver && setting.seeksSymmetry && root.isFractional && root.bound > -Infinity;
  const added = seeksSymmetry ? symmetryRows(model, parts.probing, SYMMETRY_STEPS + run.steps - started, run) : [];
  if (!isOver && added.length === 0 && !isStale()) {
    const tree = new CutTree(parts, heuristics, root.relaxationSteps);
    isOver = yield* tree.search(() => tree.nodes < RESTART_NODES && isStale());
  }
  if (!isOver) {
    const rest = { ...model, ...parts.referee.exactBox(parts.domain.root), rows: model.rows.concat(added) };
    yield* searchPresolved(
      rest,
      goal,
      { ...setting, seeksSymmetry: setting.seeksSymmetry && added.length === 0 },
      parts.history.lessons,
    );
  }
  return parts.incumbent.ray;
}

export class BranchAndCut {
  private readonly work: Pausing<Row | undefined>;
  private readonly run: Run;
  private state: IteratorResult<void, Row | undefined> | undefined;
  /** What stopped the work in the middle of a step, after which it cannot go on. */
  private failure: unknown;

  /** `presolve` serves fresh starts, and the searches around a good point. */
  constructor(model: Model, goal: Goal, run: Run, presolve?: Presolver) {
    this.work = searchModel(model, goal, { presolve, nesting: 0, seeksSymmetry: true, run });
    this.run = run;
  }

  /**
   * Returns once no point of interest is left, or the goal is over, or with an improving ray of the relaxation.
   * After the end of a turn it goes on where it stopped.
   */
  search(): Row | undefined {
    const { run } = this;
    if (this.failure) throw this.failure;
    run.facts.search = "branch and cut";
    while (!this.state?.done) {
      run.expect(0);
      run.asOneStride(() => this.step());
    }
    return this.state.value;
  }

  private step(): { steps: number } {
    const before = this.run.steps;
    try {
      this.state = this.work.next();
    } catch (error) {
      this.failure = error;
      throw error;
    }
    return { steps: this.run.steps - before };
  }
}
