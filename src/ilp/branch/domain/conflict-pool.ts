// Learned conflicts: when all the bounds of one hold but for the last, the opposite of that one follows. Each conflict
// is watched at its first two bounds, and is looked at only when one of those comes to hold.
import type { Box } from "../../../lp/rough-model.ts";
import type { Run } from "../../../run/run.ts";
import { type Conflict, holds, opposite, type Reason } from "./trail.ts";

/** When the conflicts have this many bounds in all, the half that has been idle longest is forgotten. */
const MOST_BOUNDS = 60_000;
/** So it is when they take more than this share of the work, over a stretch of this many new ones. */
const [MOST_SHARE, STRETCH] = [0.1, 500];
const BOUND_BYTES = 100;

interface Narrowable extends Box {
  exclude(end: number, value: number, reason: Reason): void;
}

const isExcluded = (box: Box, end: number, value: number): boolean => holds(box, end ^ 1, opposite(end, value));

function swap({ ends, values }: Conflict, a: number, b: number): void {
  const end = ends[a];
  const value = values[a];
  ends[a] = ends[b];
  values[a] = values[b];
  ends[b] = end;
  values[b] = value;
}

export class ConflictPool {
  /** The conflicts of one bound. Their opposites hold at the root. */
  readonly units: Conflict[] = [];
  private all: Conflict[] = [];
  /** Those that have not been checked since the search backed out of their node. */
  private fresh: Conflict[] = [];
  private readonly watchers: (Conflict[] | undefined)[];
  private readonly mostBounds: number;
  private bounds = 0;
  private clock = 0;
  private stretch = { added: 0, work: 0, started: 0 };
  private readonly run: Run;

  constructor(variables: number, run: Run) {
    this.watchers = new Array(2 * variables).fill(undefined);
    this.mostBounds = Math.min(MOST_BOUNDS, run.room / (8 * BOUND_BYTES));
    this.run = run;
  }

  /** The bounds come latest first, so the watched ones are the first to be undone. */
  add(ends: number[], values: number[]): void {
    const conflict = { ends, values, used: ++this.clock };
    this.fresh.push(conflict);
    if (ends.length === 1) {
      this.units.push(conflict);
      return;
    }
    this.all.push(conflict);
    this.watch(conflict, 0);
    this.watch(conflict, 1);
    this.bounds += ends.length;
    const { stretch, run } = this;
    if (this.bounds > this.mostBounds) this.forget();
    if (++stretch.added < STRETCH) return;
    if (stretch.work > MOST_SHARE * (run.steps - stretch.started)) this.forget();
    this.stretch = { added: 0, work: 0, started: run.steps };
  }

  private watch(conflict: Conflict, place: number): void {
    const end = conflict.ends[place];
    this.watchers[end] ??= [];
    this.watchers[end].push(conflict);
  }

  private forget(): void {
    this.all.sort((a, b) => b.used - a.used);
    for (const conflict of this.all.splice(this.all.length >> 1)) {
      this.bounds -= conflict.ends.length;
      conflict.used = -1;
    }
    this.watchers.forEach((list, end) => {
      this.watchers[end] = list?.filter((conflict) => conflict.used >= 0);
    });
    this.run.steps += 500 * this.all.length + 10 * this.watchers.length;
  }

  /** Applies the conflicts that were learned since the last call. Gives one whose bounds all hold. */
  checkFresh(domain: Narrowable): Conflict | undefined {
    if (this.fresh.length === 0) return undefined;
    for (const conflict of this.fresh.splice(0)) {
      const { ends, values } = conflict;
      const first = ends.findIndex((end, k) => !holds(domain, end, values[k]));
      if (first < 0) return conflict;
      const isLast = ends.every((end, k) => k <= first || holds(domain, end, values[k]));
      if (isLast && !isExcluded(domain, ends[first], values[first]))
        domain.exclude(ends[first], values[first], conflict);
    }
    return undefined;
  }

  /** Follows a change to this end. Gives a conflict whose bounds all hold. */
  follow(end: number, domain: Narrowable): Conflict | undefined {
    const list = this.watchers[end];
    if (list === undefined) return undefined;
    let steps = 0;
    let failure: Conflict | undefined;
    for (let at = list.length - 1; at >= 0 && failure === undefined; at--) {
      const conflict = list[at];
      const { ends, values } = conflict;
      if (ends[0] === end) swap(conflict, 0, 1);
      steps += 20;
      if (!holds(domain, end, values[1]) || isExcluded(domain, ends[0], values[0])) continue;
      let k = 2;
      while (k < ends.length && holds(domain, ends[k], values[k])) k++;
      steps += 3 * k;
      if (k < ends.length) {
        swap(conflict, 1, k);
        this.watch(conflict, 1);
        list[at] = list[list.length - 1];
        list.pop();
        continue;
      }
      conflict.used = ++this.clock;
      if (holds(domain, ends[0], values[0])) failure = conflict;
      else domain.exclude(ends[0], values[0], conflict);
    }
    this.run.steps += steps;
    this.stretch.work += steps;
    return failure;
  }
}
