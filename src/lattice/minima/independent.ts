// The least independent vectors among those seen. Independent sets form a matroid, so it is enough to exchange each new
// vector for the highest one that it depends on. Every vector seen then stays in the span of those of at most its value.
import { compare, productSteps } from "../../exact/integer.ts";
import { dot, entryBits, identity, pick, type Row, type Rows, transpose, zeros } from "../../matrix/basics.ts";
import { frameOf } from "../../matrix/frame.ts";
import { solveRegular } from "../../matrix/solve.ts";
import type { Run } from "../../run/run.ts";
import type { Measure } from "../norm.ts";
import type { Search } from "../search.ts";

export interface Member {
  readonly vector: Row;
  readonly value: bigint;
  /** dual · x is `scale` times this member's coefficient in x. */
  readonly dual: Row;
}

const rising = (members: Member[]): Member[] => members.sort((a, b) => compare(a.value, b.value));

export class Independent {
  /** As many as the rank, rising. */
  members: readonly Member[];
  private scale: bigint;
  private readonly run: Run;

  constructor(rows: Rows, search: Search<Measure>) {
    const { run, dimension } = search;
    const { columns } = frameOf(rows, run);
    const block = rows.map((row) => pick(row, columns));
    const duals = transpose(solveRegular(block, identity(rows.length, run), run).scaled, run).map((short) => {
      const dual = zeros(dimension);
      for (const [k, column] of columns.entries()) dual[column] = short[k];
      return dual;
    });
    this.members = rising(rows.map((vector, i) => ({ vector, value: search.valueOf(vector), dual: duals[i] })));
    this.scale = dot(duals[0], rows[0]);
    this.run = run;
  }

  get highest(): bigint {
    return this.members[this.members.length - 1].value;
  }

  offer(vector: Row, value: bigint): void {
    const { members, scale, run } = this;
    const steps = vector.length * productSteps(entryBits([vector, members[0].dual]));
    let k = members.length - 1;
    for (; k >= 0 && members[k].value > value && dot(members[k].dual, vector) === 0n; k--) run.spend(steps);
    if (k < 0 || members[k].value <= value) return;
    // A fraction-free pivot: the duals are minors of the members, so the division is exact.
    const { dual } = members[k];
    const pivot = dot(dual, vector);
    const exchanged = members.map((member, i) => {
      if (i === k) return { vector, value, dual };
      run.spend(4 * steps);
      const part = dot(member.dual, vector);
      return { ...member, dual: member.dual.map((x, j) => (pivot * x - part * dual[j]) / scale) };
    });
    this.members = rising(exchanged);
    this.scale = pivot;
  }
}
