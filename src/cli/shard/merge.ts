// The merge command. It solves the problem again up to the work that was split, takes that work from the shards, and
// lets the solver finish, so the answer passes the same exact checks as any other.

import { recheck } from "../../api/recheck.ts";
import { solve } from "../../api/solve.ts";
import { unpack } from "../../async/parcel.ts";
import { withFileName } from "../../formats/file-name.ts";
import type { AnyResult } from "../../model/any.ts";
import { withTeam } from "../../model/options.ts";
import { InputError } from "../../run/errors.ts";
import type { Plan } from "../../run/share.ts";
import { printable } from "../../run/words.ts";
import { exitCodeOf } from "../exit.ts";
import type { MergeFlags } from "../flags.ts";
import { chunksOf, fileNameOf } from "../input.ts";
import { print } from "../print.ts";
import { planDigest, type Question, readRecord, type ShardRecord } from "./record.ts";

const MOST_NAMED = 10;
const ELSEWHERE = "the shards took another path than this run; run them and merge with one version of Node";

type Filed = ShardRecord & { readonly file: string };

async function recordsIn(operand: string): Promise<Filed[]> {
  const fileName = fileNameOf(operand);
  const chunks: Buffer[] = [];
  for await (const chunk of chunksOf(fileName)) chunks.push(chunk);
  const lines = String(Buffer.concat(chunks)).match(/\S.*/g);
  return withFileName(fileName, () => {
    if (!lines) throw new InputError("the file is empty, so its shard has not finished");
    return lines.map((line) => ({ ...readRecord(line), file: printable(fileName ?? "standard input") }));
  });
}

/** The shards in order, if they are those of one problem, each exactly once. */
function wholeSet(records: readonly Filed[]): Filed[] {
  const [{ digest, count, file }] = records;
  const byIndex = new Map<number, Filed>();
  for (const record of records) {
    const name = `shard ${record.index}/${record.count}`;
    if (record.digest !== digest) {
      throw new InputError(`${record.file}: ${name} is of a different problem, or other options, than ${file}`);
    }
    if (record.count !== count) throw new InputError(`${record.file}: ${name} is not one of ${count}, as in ${file}`);
    const twin = byIndex.get(record.index);
    if (twin) throw new InputError(`${name} is doubled: it is given twice, in ${twin.file} and in ${record.file}`);
    byIndex.set(record.index, record);
  }
  const missing: string[] = [];
  for (let k = 1; k <= count && missing.length <= MOST_NAMED; k++) if (!byIndex.has(k)) missing.push(`${k}/${count}`);
  if (missing.length === 1) throw new InputError(`shard ${missing[0]} is missing`);
  if (missing.length > 1) {
    const named = missing.slice(0, MOST_NAMED).join(", ") + (missing.length > MOST_NAMED ? " and more" : "");
    throw new InputError(`shards ${named} are missing`);
  }
  return records.toSorted((a, b) => a.index - b.index);
}

function replay({ problem, options }: Question, shards: readonly Filed[]): AnyResult {
  const split = <Part>(plan: Plan<unknown, Part>): Part => {
    const digest = planDigest(plan);
    return shards.reduce((sofar, { work }) => {
      if (work.kind !== "share" || work.plan !== digest) throw new InputError(ELSEWHERE);
      return plan.task.merge(sofar, work.part as Part);
    }, plan.nothing);
  };
  const keepWhole = (): never => {
    throw new InputError(ELSEWHERE);
  };
  return solve(problem, withTeam(options, { splitter: { split, keepWhole } }));
}

export async function runMerge(operands: readonly string[], flags: MergeFlags): Promise<number> {
  const records: Filed[] = [];
  for (const operand of operands) records.push(...(await recordsIn(operand)));
  const shards = wholeSet(records);
  const question = shards[0].question as Question;
  // A result is whole, or says `limit` with a bound that holds for the whole.
  const results = shards.flatMap(({ work }) => (work.kind === "result" ? [unpack(work.result)] : []));
  const result = results.find(({ status }) => status !== "limit") ?? results[0] ?? replay(question, shards);
  recheck(question.problem, result);
  print(question.problem, result, flags);
  return exitCodeOf(result);
}
