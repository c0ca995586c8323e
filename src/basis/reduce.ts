// Basis reduction for the searches. Rounds in doubles do the work, and exact LLL finishes where they fall short.
import { multiply, type Rows } from "../matrix/basics.ts";
import type { Run } from "../run/run.ts";
import { embedding, productsOf } from "./cholesky.ts";
import { expectedNodes, NODE_STEPS, stageOf } from "./estimates.ts";
import { type Delta, type Form, Gram } from "./gram.ts";
import { Reduced } from "./reduced.ts";
import { type Rounds, type Tour, withRounds } from "./rounds.ts";

const DELTA = 0.99;
/** Rows that doubles have reduced pass this at once. */
const EXACT_DELTA: Delta = [7n, 8n];

/** A basis that is reduced in exact arithmetic alone. That suits few rows with an inner product of very long numbers. */
export function exactLll(rows: Rows, run: Run, form?: Form): Reduced {
  const gram = Gram.reducing(rows, EXACT_DELTA, run, form);
  return new Reduced(gram.rows, gram, run);
}

/** Says whether the rows settled. */
function improve(rounds: Rounds, tours: readonly Tour[]): boolean {
  if (!rounds.reduce(DELTA)) return false;
  for (const tour of tours) rounds.tour(tour);
  return true;
}

const largestBlock = (tours: readonly Tour[]): number => Math.max(0, ...tours.map(({ blockSize }) => blockSize));

function reducePlain(rows: Rows, tours: readonly Tour[], run: Run): Reduced {
  const { better, enclosure } = withRounds(rows, { blockSize: largestBlock(tours) }, run, (rounds) => {
    const isSettled = improve(rounds, tours);
    return { better: rounds.rows(), enclosure: isSettled && rounds.enclosure() };
  });
  return enclosure ? new Reduced(better, enclosure, run) : exactLll(better, run);
}

function reduceInForm(rows: Rows, form: Form, tours: readonly Tour[], run: Run): Reduced {
  const wanted = { blockSize: largestBlock(tours), transform: true };
  const transform = withRounds(embedding(productsOf(rows, rows.map(form), run), run), wanted, run, (rounds) => {
    improve(rounds, tours);
    return rounds.transform();
  });
  return exactLll(multiply(transform, rows, run), run, form);
}

/** A reduced basis of the lattice of independent rows. */
export function lll(rows: Rows, run: Run, form?: Form): Reduced {
  return form ? reduceInForm(rows, form, [], run) : reducePlain(rows, [], run);
}

/** The same rows, for a caller that needs no data on them. */
export function shortRows(rows: Rows, run: Run): Rows {
  const [isSettled, better] = withRounds(rows, {}, run, (rounds) => [rounds.reduce(DELTA), rounds.rows()] as const);
  return isSettled ? better : exactLll(better, run).rows;
}

export interface Purpose {
  readonly form?: Form | undefined;
  /** The work of one node of the walk. */
  readonly nodeSteps?: number;
}

/** A basis that is reduced as far as the walk ahead repays. It keeps each stage when a turn ends. */
export class Reducer {
  private readonly given: Rows;
  private readonly purpose: Purpose;
  private readonly run: Run;
  private latest: Reduced | undefined;
  /** A stage may leave a worse basis than it found. */
  private best: Reduced | undefined;
  private stages = 0;
  private lastSteps = 0;
  /** The expected work of the walk on the best basis. */
  walkSteps = 0;

  constructor(rows: Rows, run: Run, purpose: Purpose = {}) {
    this.given = rows;
    this.purpose = purpose;
    this.run = run;
  }

  /** `radiusBits` sees each new basis, and says how wide a walk would be. It has seen the result last. */
  reduced(radiusBits: (basis: Reduced) => number): Reduced {
    const { given, run } = this;
    const { form, nodeSteps = NODE_STEPS } = this.purpose;
    this.latest ??= lll(given, run, form);
    for (; ; this.stages++) {
      const latest: Reduced = this.latest;
      const bits = radiusBits(latest);
      const stepsOn = (basis: Reduced): number => nodeSteps * expectedNodes(basis.profile(), bits);
      const best = this.best && stepsOn(this.best) < stepsOn(latest) ? this.best : latest;
      [this.best, this.walkSteps] = [best, stepsOn(best)];
      const tours = stageOf(this.stages, given.length, this.walkSteps, this.lastSteps);
      if (!tours) {
        if (best !== latest) radiusBits(best);
        return best;
      }
      const before = run.steps;
      this.latest = form ? reduceInForm(latest.rows, form, tours, run) : reducePlain(latest.rows, tours, run);
      this.lastSteps = run.steps - before;
    }
  }
}
