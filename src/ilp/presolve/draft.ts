// A model while presolve works on it. Every rule keeps two facts, which together keep the optimum:
//   (1) each point of the draft lifts, by the steps in `undo`, to a point of the given model with the same cost;
//   (2) for each point of the given model, the draft has one that costs no more.
// No rule adds points in the variables that it keeps, so a bound that holds at all points once does so from then on.
import { add, multiply, subtract } from "../../exact/arithmetic.ts";
import { abs, bitLength, productSteps } from "../../exact/integer.ts";
import type { Exact } from "../../exact/rational.ts";
import type { Model } from "../../lp/model.ts";
import type { Run } from "../../run/run.ts";
import { inUnits } from "../scale.ts";
import { ceilOf, crosses, type End, floorOf, higherEnd, isSame, lowerEnd } from "../terms.ts";
import { type Activity, withTerm } from "./activity.ts";
import { type Dated, Recent } from "./recent.ts";

/** Ends presolve with an answer. "unbounded" means that the cost falls without end if there is any point. */
export class Verdict {
  readonly status: "infeasible" | "unbounded";

  constructor(status: Verdict["status"]) {
    this.status = status;
  }
}

/** A nonzero coefficient, with its places in its row's and its column's lists. */
export interface Entry {
  readonly row: Row;
  readonly column: Column;
  value: bigint;
  inRow: number;
  inColumn: number;
}

/** A row changes with the bounds of its variables too. */
export interface Row extends Dated<Row> {
  /** No other row has had it. */
  readonly index: number;
  /** In no order. */
  readonly entries: Entry[];
  min: End;
  max: End;
  /** How many of its variables are continuous. */
  continuous: number;
  isLive: boolean;
  /** Its range over the bounds and over the implied bounds, if known since its last change. */
  activity: Activity | undefined;
  impliedActivity: Activity | undefined;
  /** Scratch, for comparing two columns. It is undefined between uses. */
  mark: Entry | undefined;
}

/** A change in one of its rows is no change of a column. */
export interface Column extends Dated<Column> {
  /** Its place in the given model. */
  readonly index: number;
  readonly entries: Entry[];
  cost: Exact;
  lower: End;
  upper: End;
  /** Bounds that all points meet, at least as tight as the others. They are no part of the model. */
  impliedLower: End;
  impliedUpper: End;
  /** How often propagation has moved them. */
  moves: number;
  isInteger: boolean;
  isLive: boolean;
  /** The number of the last pass that has listed it. */
  listed: number;
  /** Scratch, for comparing two rows. It is undefined between uses. */
  mark: Entry | undefined;
}

export const isEquation = ({ min, max }: Row): boolean => min !== null && isSame(min, max);

export const isBinary = ({ isInteger, lower, upper }: Column): boolean =>
  isInteger && typeof lower === "bigint" && upper === lower + 1n;

/** The memory of a draft, measured on the heap of V8. */
export const draftBytes = (nonzeros: number, lines: number): number => 110 * nonzeros + 400 * lines;
const ENTRY_STEPS = 40;
/** Up to this many entries, summing a row afresh costs no more than keeping its range up to date. */
const SHORT_ROW = 16;

export class Draft {
  rows: Row[];
  columns: Column[];
  /** The given cost is this plus the columns' costs. */
  constant: Exact = 0n;
  /** A common denominator of the costs. */
  costScale = 1n;
  /** Each step gives values to variables that have left. They run from the last to the first. */
  readonly undo: ((x: Exact[], run: Run) => void)[] = [];
  /** Rises with every change. */
  clock = 1;
  readonly recentRows = new Recent<Row>();
  readonly recentColumns = new Recent<Column>();
  readonly run: Run;
  /** The number of variables in the given model. */
  readonly width: number;
  readonly entrySteps: number;
  private height = 0;

  constructor(model: Model, run: Run) {
    this.run = run;
    this.width = model.cost.length;
    this.columns = model.cost.map((cost, index) => {
      const [lower, upper, isInteger] = [model.lower[index], model.upper[index], model.isInteger[index]];
      run.spend(100);
      if (crosses(lower, upper)) throw new Verdict("infeasible");
      // biome-ignore format: one line for the column, and one for its state
      return {
        index, entries: [], cost, lower, upper, isInteger, impliedLower: lower, impliedUpper: upper,
        moves: 0, isLive: true, listed: 0, mark: undefined, changed: 0, older: undefined, newer: undefined,
      };
    });
    for (const column of this.columns) this.recentColumns.note(column, this.clock);
    const fixed = model.lower.map((low, j) => (isSame(low, model.upper[j]) ? low : null));
    let largest = 0n;
    this.rows = [];
    for (const { columns, values, min, max } of model.rows) {
      const row = this.addRow(min, max);
      for (let k = 0; k < columns.length; k++) {
        const value = fixed[columns[k]];
        if (value === null) this.link(row, this.columns[columns[k]], values[k]);
        else this.shift(row, values[k], value);
        if (values[k] > largest || values[k] < -largest) largest = abs(values[k]);
      }
      run.spend(100 + 60 * columns.length);
    }
    this.entrySteps = ENTRY_STEPS + productSteps(bitLength(largest));
  }

  /** Counts the work on this many entries. */
  spend(entries: number): void {
    this.run.spend((entries + 1) * this.entrySteps);
  }

  /** Forgets the rows and columns that have left. */
  sweep(): void {
    this.run.spend(5 * (this.rows.length + this.columns.length));
    this.rows = this.rows.filter(({ isLive }) => isLive);
    this.columns = this.columns.filter(({ isLive }) => isLive);
  }

  /** The rows and columns that are left. The draft's cost is `unit` times the model's, plus the constant. */
  asModel(): { readonly model: Model; readonly unit: Exact } {
    this.sweep();
    const { columns } = this;
    const rows = new Map(this.rows.map((row) => [row, { columns: [] as number[], values: [] as bigint[] }]));
    columns.forEach(({ entries }, j) => {
      this.spend(entries.length);
      for (const { row, value } of entries) {
        const terms = rows.get(row);
        terms?.columns.push(j);
        terms?.values.push(value);
      }
    });
    const costs = columns.map(({ cost }) => cost);
    const { values: cost, unit } = inUnits(costs, this.run);
    const model: Model = {
      cost,
      rows: Array.from(rows, ([{ min, max }, { columns, values }]) => ({ columns, values, min, max })),
      lower: columns.map(({ lower }) => lower),
      upper: columns.map(({ upper }) => upper),
      isInteger: columns.map(({ isInteger }) => isInteger),
    };
    return { model, unit };
  }

  addRow(min: End, max: End): Row {
    // biome-ignore format: the row, and then its state
    const row: Row = {
      index: this.height++, entries: [], min, max, continuous: 0,
      isLive: true, activity: undefined, impliedActivity: undefined, mark: undefined,
      changed: 0, older: undefined, newer: undefined,
    };
    this.rows.push(row);
    this.touch(row);
    return row;
  }

  touch(row: Row): void {
    this.recentRows.note(row, ++this.clock);
    row.activity = undefined;
    row.impliedActivity = undefined;
  }

  touchColumn(column: Column): void {
    this.recentColumns.note(column, ++this.clock);
    for (const { row } of column.entries) this.touch(row);
    this.run.spend(5 * column.entries.length);
  }

  /** Puts a variable's terms into the known ranges of its rows, or takes them out. */
  private account(column: Column, times: 1 | -1): void {
    const { entries, lower, upper, impliedLower, impliedUpper } = column;
    for (const { row, value } of entries) {
      const { activity, impliedActivity, continuous } = row;
      this.touch(row);
      if (row.entries.length <= SHORT_ROW) continue;
      row.activity = activity && withTerm(activity, value, lower, upper, times);
      if (impliedActivity && continuous > 0) {
        row.impliedActivity = withTerm(impliedActivity, value, impliedLower, impliedUpper, times);
      }
    }
    this.spend(entries.length);
  }

  /** Adds an entry. The caller touches the row. */
  link(row: Row, column: Column, value: bigint): void {
    const entry = { row, column, value, inRow: row.entries.length, inColumn: column.entries.length };
    row.entries.push(entry);
    column.entries.push(entry);
    if (!column.isInteger) row.continuous++;
  }

  /** Removes an entry, and moves the last ones of its row and its column into its places. */
  unlink({ row, column, inRow, inColumn }: Entry): void {
    const [lastInRow, lastInColumn] = [row.entries.pop() as Entry, column.entries.pop() as Entry];
    if (inRow < row.entries.length) {
      row.entries[inRow] = lastInRow;
      lastInRow.inRow = inRow;
    }
    if (inColumn < column.entries.length) {
      column.entries[inColumn] = lastInColumn;
      lastInColumn.inColumn = inColumn;
    }
    if (!column.isInteger) row.continuous--;
    this.touch(row);
    this.recentColumns.note(column, this.clock);
  }

  dropRow(row: Row): void {
    this.spend(row.entries.length);
    while (row.entries.length > 0) this.unlink(row.entries[row.entries.length - 1]);
    row.isLive = false;
    this.touch(row);
  }

  /** The caller has seen to its cost, and to a step that gives it a value. */
  dropColumn(column: Column): void {
    this.spend(column.entries.length);
    while (column.entries.length > 0) this.unlink(column.entries[column.entries.length - 1]);
    column.isLive = false;
    this.clock++;
  }

  setLimits(row: Row, min: End, max: End): void {
    if (crosses(min, max)) throw new Verdict("infeasible");
    row.min = min;
    row.max = max;
    if (min === null && max === null) this.dropRow(row);
    else this.touch(row);
  }

  /** Multiplies a row by a positive integer. */
  scale(row: Row, factor: bigint): void {
    if (factor === 1n) return;
    for (const entry of row.entries) entry.value *= factor;
    this.spend(row.entries.length);
    this.setLimits(row, row.min && multiply(row.min, factor), row.max && multiply(row.max, factor));
  }

  /** Takes the constant a · x off both limits. The caller touches the row. */
  shift(row: Row, a: bigint, x: Exact): void {
    if (x === 0n) return;
    const amount = typeof x === "bigint" ? a * x : multiply(a, x);
    if (row.min !== null) row.min = subtract(row.min, amount);
    if (row.max !== null) row.max = subtract(row.max, amount);
  }

  fix(column: Column, value: Exact): void {
    this.account(column, -1);
    for (const entry of column.entries.toReversed()) {
      const { row } = entry;
      const { activity, impliedActivity } = row;
      this.shift(row, entry.value, value);
      this.unlink(entry);
      row.activity = activity;
      row.impliedActivity = impliedActivity;
    }
    if (value !== 0n) {
      this.constant = add(this.constant, multiply(column.cost, value));
      // A point starts as all zeros.
      this.undo.push((x) => {
        x[column.index] = value;
      });
    }
    this.dropColumn(column);
  }

  /** Narrows the bounds to these, rounded inwards for an integer. A variable that has one value left is fixed. */
  narrow(column: Column, low: End, high: End): void {
    const { isInteger } = column;
    const lower = higherEnd(column.lower, isInteger && low !== null ? ceilOf(low) : low);
    const upper = lowerEnd(column.upper, isInteger && high !== null ? floorOf(high) : high);
    if (lower === column.lower && upper === column.upper) return;
    this.bound(column, lower, upper, lower, upper);
  }

  /** Records bounds that all points meet, for a continuous variable. */
  imply(column: Column, low: End, high: End): void {
    this.bound(column, column.lower, column.upper, low, high);
  }

  private bound(column: Column, lower: End, upper: End, low: End, high: End): void {
    const impliedLower = higherEnd(column.impliedLower, low);
    const impliedUpper = lowerEnd(column.impliedUpper, high);
    if (crosses(impliedLower, impliedUpper)) throw new Verdict("infeasible");
    if (impliedLower !== null && isSame(impliedLower, impliedUpper)) {
      this.fix(column, impliedLower);
      return;
    }
    this.account(column, -1);
    Object.assign(column, { lower, upper, impliedLower, impliedUpper });
    this.account(column, 1);
    this.recentColumns.note(column, ++this.clock);
  }
}
