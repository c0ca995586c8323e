// Clique merging (Achterberg, Bixby, Gu, Rothberg and Weninger, 2020). A "literal" says that a variable with two values
// is at its upper one, 2j, or at its lower one, 2j + 1. In a clique, no two literals hold together. A row that says just
// this takes in each literal that excludes all of its own. All points meet it still, and it replaces the rows within it.
import { subtract } from "../../exact/arithmetic.ts";
import { abs } from "../../exact/integer.ts";
import { floorOf } from "../terms.ts";
import { activityOf, totalOf } from "./activity.ts";
import { type Column, type Draft, isBinary, type Row } from "./draft.ts";
import type { Rule } from "./rule.ts";

/** The literals that a pass may look at: at first, for each one in a clique, and for each in a row that it drops. */
const [FIRST_LOOKS, LOOKS_PER_LITERAL, LOOKS_PER_DROP] = [1e5, 30, 500];

interface Clique {
  readonly literals: readonly number[];
  /** A row that says this and no more. */
  row: Row | undefined;
  /** Scratch: how many of its literals another clique has. */
  shared: number;
}

/** Two terms that each take over half of a row's room exclude one another. */
function cliqueOf(draft: Draft, row: Row, isMax: boolean): Clique | undefined {
  const [limit, otherLimit] = isMax ? [row.max, row.min] : [row.min, row.max];
  const extreme = limit === null ? null : totalOf(activityOf(draft, row)[isMax ? "least" : "most"]);
  if (limit === null || extreme === null) return undefined;
  const room = floorOf(isMax ? subtract(limit, extreme) : subtract(extreme, limit));
  draft.spend(row.entries.length);
  const large = row.entries.filter(({ column, value }) => 2n * abs(value) > room && isBinary(column));
  if (large.length < 2) return undefined;
  const isAll = otherLimit === null && large.length === row.entries.length;
  return {
    literals: large.map(({ column, value }) => 2 * column.index + (value > 0n === isMax ? 0 : 1)),
    row: isAll && large.every(({ value }) => abs(value) <= room) ? row : undefined,
    shared: 0,
  };
}

class Graph {
  looks = FIRST_LOOKS;
  private readonly cliquesWith: Clique[][] = [];
  private readonly stamps: Int32Array;
  private stamp = 0;

  constructor(cliques: readonly Clique[], width: number) {
    this.stamps = new Int32Array(2 * width);
    for (const clique of cliques) {
      this.looks += LOOKS_PER_LITERAL * clique.literals.length;
      for (const literal of clique.literals) {
        this.cliquesWith[literal] ??= [];
        this.cliquesWith[literal].push(clique);
      }
    }
  }

  /** The literals of other variables that this one excludes, of those `among` if they are given. */
  private excluded(literal: number, among?: readonly number[]): number[] {
    const { stamps } = this;
    const stamp = ++this.stamp;
    const found: number[] = [];
    stamps[literal] = stamps[literal ^ 1] = stamp;
    for (const { literals } of this.cliquesWith[literal]) {
      this.looks -= literals.length;
      for (const other of literals) {
        if (!among && stamps[other] !== stamp) found.push(other);
        stamps[other] = stamp;
      }
    }
    return among ? among.filter((other) => stamps[other] === stamp && other >> 1 !== literal >> 1) : found;
  }

  /** The clique with literals added until no more fit. */
  grown({ literals }: Clique): number[] {
    const grown = [...literals];
    let rest = this.excluded(grown[0]);
    for (let k = 1; rest.length > 0 && this.looks > 0; k++) {
      if (k === grown.length) grown.push(rest[0]);
      rest = this.excluded(grown[k], rest);
    }
    return grown;
  }

  /** The cliques that are rows and lie within these literals. */
  rowsWithin(literals: readonly number[]): Clique[] {
    const met = literals.flatMap((literal) => this.cliquesWith[literal]);
    const within = met.filter((clique) => ++clique.shared === clique.literals.length && clique.row);
    for (const clique of met) clique.shared = 0;
    this.looks -= 4 * met.length;
    return within;
  }
}

function addClique(draft: Draft, literals: readonly number[], columns: ReadonlyMap<number, Column>): void {
  const row = draft.addRow(null, 1n);
  for (const literal of literals) {
    const column = columns.get(literal >> 1) as Column;
    const isUpper = literal % 2 === 0;
    draft.link(row, column, isUpper ? 1n : -1n);
    draft.shift(row, isUpper ? -1n : 1n, (isUpper ? column.lower : column.upper) as bigint);
  }
  draft.spend(3 * literals.length);
}

export const cliqueMerging: Rule = (draft) => {
  const cliques = draft.rows
    .flatMap((row) => (row.isLive ? [cliqueOf(draft, row, true), cliqueOf(draft, row, false)] : []))
    .filter((clique) => clique !== undefined);
  const graph = new Graph(cliques, draft.width);
  const columns = new Map(draft.columns.map((column) => [column.index, column]));
  for (const clique of cliques.sort((a, b) => b.literals.length - a.literals.length)) {
    const { looks } = graph;
    if (!clique.row || looks <= 0) continue;
    const literals = graph.grown(clique);
    const within = graph.rowsWithin(literals);
    draft.run.spend(200 + 4 * (looks - graph.looks));
    // A longer row in place of one would slow the relaxation, and a cut can add it when it is needed.
    if (within.length < 2) continue;
    for (const smaller of within) {
      draft.dropRow(smaller.row as Row);
      smaller.row = undefined;
      graph.looks += LOOKS_PER_DROP * smaller.literals.length;
    }
    addClique(draft, literals, columns);
  }
};
