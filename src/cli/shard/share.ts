// One shard's run. It follows the same path as every other shard up to the work that is split, and does its pieces.

import { pack } from "../../async/parcel.ts";
import type { AnyResult } from "../../model/any.ts";
import type { Splitter } from "../../run/share.ts";
import { resultJson } from "../../text/json.ts";
import { EXIT, exitCodeOf } from "../exit.ts";
import type { Shard } from "../flags.ts";
import { writeOut } from "../terminal.ts";
import { digestOf, planDigest, type Question, recordFields, type Work } from "./record.ts";

/** Unwinds the solver once the shard has done its part. */
class Finished {
  readonly work: Work;

  constructor(work: Work) {
    this.work = work;
  }
}

function workOf({ index, count }: Shard, solveWith: (splitter: Splitter) => AnyResult): Work {
  try {
    const result = solveWith({
      split(plan, share) {
        throw new Finished({ kind: "share", plan: planDigest(plan), part: share(index - 1, count) });
      },
      keepWhole() {
        if (index > 1) throw new Finished({ kind: "nothing" });
      },
    });
    return { kind: "result", result: pack(result) };
  } catch (signal) {
    if (signal instanceof Finished) return signal.work;
    throw signal;
  }
}

/** Prints the shard's record, and gives the exit code. */
export function runShard(question: Question, shard: Shard, solveWith: (splitter: Splitter) => AnyResult): number {
  const work = workOf(shard, solveWith);
  const { problem, id } = question.problem;
  const record = { ...shard, digest: digestOf(question), question: shard.index === 1 ? question : undefined, work };
  const result = work.kind === "result" ? work.result.content : undefined;
  const stop = result?.status === "limit" && exitCodeOf(result) === EXIT.limit ? result : undefined;
  const status = stop ? { status: stop.status, reason: stop.reason } : { status: "shard" };
  writeOut(`${resultJson({ ...status, problem, ...recordFields(record) }, id)}\n`);
  return stop ? EXIT.limit : EXIT.answered;
}
