// What one shard prints, and `merge` reads: a line of JSON whose `data` holds the shard's work, under a checksum.

import { createHash } from "node:crypto";
import { deserialize, serialize } from "node:v8";
import { type Parcel, pack, unpack } from "../../async/parcel.ts";
import type { AnyProblem, AnyResult } from "../../model/any.ts";
import { isRecord } from "../../model/fields.ts";
import type { Options } from "../../model/problems.ts";
import { InputError } from "../../run/errors.ts";
import type { Plan } from "../../run/share.ts";
import type { Shard } from "../flags.ts";

/** The package's version, which the build fills in. */
declare const VERSION: string;

/** All that decides the path of a search. */
export interface Question {
  readonly problem: AnyProblem;
  readonly options: Pick<Options, "method" | "memoryLimit" | "all" | "limit">;
}

export type Work =
  /** What this shard's pieces of a plan found. */
  | { readonly kind: "share"; readonly plan: string; readonly part: unknown }
  /** The answer to work that was not split, or the best so far of a shard that met a limit. */
  | { readonly kind: "result"; readonly result: Parcel<AnyResult> }
  /** The work could not be split, and is shard 1's. */
  | { readonly kind: "nothing" };

export interface ShardRecord extends Shard {
  /** The digest of the question. */
  readonly digest: string;
  /** Shard 1 alone carries it. */
  readonly question: Question | undefined;
  readonly work: Work;
}

const sha256 = (text: string): string => createHash("sha256").update(text).digest("hex");

/** Equal for equal data, however the engine happens to hold it. */
export function digestOf(value: unknown): string {
  const plain = (_key: string, item: unknown): unknown => {
    if (ArrayBuffer.isView(item)) return Buffer.from(item.buffer, item.byteOffset, item.byteLength).toString("base64");
    return typeof item === "bigint" ? item.toString(16) : item;
  };
  return sha256(JSON.stringify(value, plain));
}

export const planDigest = ({ task, input, pieces }: Plan<unknown, unknown>): string =>
  digestOf([task.name, pieces, input]);

/** The fields that follow a shard's status. */
export function recordFields({ index, count, digest, question, work }: ShardRecord): object {
  const data = serialize({ question: question && pack(question), work }).toString("base64");
  const fields = { shard: index, shards: count, version: VERSION, digest, data };
  return { ...fields, checksum: digestOf(Object.values(fields)) };
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    throw new InputError("expected the JSON that --shard prints, got something else, or only a part of it");
  }
}

export function readRecord(line: string): ShardRecord {
  const fields = parsed(line);
  if (!isRecord(fields) || fields.shard === undefined) {
    const status = isRecord(fields) && typeof fields.status === "string" ? fields.status : undefined;
    throw new InputError(
      `expected the JSON that --shard prints, got ${status === "error" ? "an error" : "other JSON"}`,
    );
  }
  const { shard, shards, version, digest, data, checksum } = fields;
  if (digestOf([shard, shards, version, digest, data]) !== checksum) {
    throw new InputError("this shard was changed or damaged after it was written; run it again");
  }
  if (version !== VERSION) throw new InputError(`this shard is of subdet ${version}; merge it with that version`);
  const { question, work } = deserialize(Buffer.from(data as string, "base64"));
  const place = { index: shard as number, count: shards as number };
  return { ...place, digest: digest as string, question: question && unpack(question), work };
}
