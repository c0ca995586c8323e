// The resume record of a batch: a small JSON file beside the output. docs/batch.md describes it. Records are stored
// data, so every later release must go on reading version 1.
import { closeSync, fsyncSync, openSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { isRecord } from "../../model/fields.ts";

const FORMAT = "subdet-batch";
const VERSION = 1;
const LARGEST_RECORD = 2 ** 16;

/** A start of the output, and the lines that it answers. */
export interface Checkpoint {
  readonly results: number;
  /** The SHA-256 of those lines, each as its number, a space, its text and a line feed. */
  readonly input: string;
  readonly bytes: number;
  /** The SHA-256 of those bytes. */
  readonly output: string;
  readonly exitCode: number;
}

export interface ResumeRecord {
  /** The flags that shape the output, such as "--shard 1/4 --time-limit 10". */
  readonly flags: string;
  /** What is safely on disk. */
  readonly done: Checkpoint;
  /** What the output holds once the write in progress ends. */
  readonly next: Checkpoint;
}

export const recordPathOf = (output: string): string => `${output}.resume`;

function isCheckpoint(value: unknown): value is Checkpoint {
  if (!isRecord(value)) return false;
  const counts = [value.results, value.bytes, value.exitCode];
  const areCounts = counts.every((count) => Number.isSafeInteger(count) && Number(count) >= 0);
  return areCounts && typeof value.input === "string" && typeof value.output === "string";
}

/** The record, or why the file is none. Nothing if there is no such file. */
export function readRecord(path: string): ResumeRecord | "damaged" | "from a later release" | undefined {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) return undefined;
  if (!stats.isFile() || stats.size > LARGEST_RECORD) return "damaged";
  const text = readFileSync(path, "utf8");
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    return "damaged";
  }
  if (!isRecord(value) || value.format !== FORMAT) return "damaged";
  if (Number(value.version) > VERSION) return "from a later release";
  const { flags, done, next } = value;
  return typeof flags === "string" && isCheckpoint(done) && isCheckpoint(next) ? { flags, done, next } : "damaged";
}

/** Replaces the record in one step: a kill leaves the old one or the new one. */
export function writeRecord(path: string, record: ResumeRecord): void {
  const draft = `${path}.new`;
  const descriptor = openSync(draft, "w");
  try {
    writeFileSync(descriptor, `${JSON.stringify({ format: FORMAT, version: VERSION, ...record })}\n`);
    fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
  renameSync(draft, path);
}
