// The output file of a batch, which a killed run can resume. Before each append the record names the output both
// without it and with it. Whenever the run dies, the file is thus one of the two, or the first with a torn tail that
// is known to be ours. Nothing is changed until the output and the input have both matched the record.
import { createHash, type Hash } from "node:crypto";
import { constants, fdatasyncSync, fstatSync, ftruncateSync, openSync, readSync, statSync, writeSync } from "node:fs";
import { InputError } from "../../run/errors.ts";
import { printable } from "../../run/words.ts";
import type { BatchFlags } from "../flags.ts";
import { causeOf, codeOf, OutputError } from "../terminal.ts";
import type { Answers } from "./answer.ts";
import type { Line } from "./lines.ts";
import { type Checkpoint, readRecord, recordPathOf, writeRecord } from "./record.ts";
import type { Destination } from "./sink.ts";

const READ_BYTES = 2 ** 20;

const digestOf = (hash: Hash): string => hash.copy().digest("hex");

function shapingFlags({ shard, method, timeLimit, memoryLimit, rationalize, problem, limit }: BatchFlags): string {
  const flags = [
    shard && shard.count > 1 && `--shard ${shard.index}/${shard.count}`,
    method && method !== "auto" && `--method ${method}`,
    timeLimit !== undefined && `--time-limit ${timeLimit}`,
    memoryLimit !== undefined && `--memory-limit ${memoryLimit}`,
    rationalize && "--rationalize",
    problem && `--format palp --problem ${problem}`,
    limit !== undefined && `--limit ${limit}`,
  ];
  return flags.filter(Boolean).join(" ");
}

export class OutputFile implements Destination {
  /** Each append waits for the disk twice, so they are kept rare. */
  readonly milliseconds = 250;
  /** What the file holds. */
  state: Checkpoint;
  private readonly path: string;
  private readonly flags: string;
  private readonly inputHash = createHash("sha256");
  private readonly outputHash = createHash("sha256");
  private descriptor: number | undefined;
  /** The size at which this run last saw the file. It is past `state.bytes` if a tail is torn. */
  private size = 0;
  /** The lines of the earlier run that the input has yet to show. */
  private unmatched: number;

  constructor(path: string, flags: BatchFlags) {
    this.path = path;
    this.flags = shapingFlags(flags);
    this.state = {
      results: 0,
      input: digestOf(this.inputHash),
      bytes: 0,
      output: digestOf(this.outputHash),
      exitCode: 0,
    };
    this.guarded(() => this.inspect());
    this.unmatched = this.state.results;
  }

  /** Of the next lines of the input, those that the file does not answer yet. */
  unanswered(lines: readonly Line[]): readonly Line[] {
    if (this.unmatched === 0) {
      this.guarded(() => this.open());
      return lines;
    }
    const answered = lines.slice(0, this.unmatched);
    this.hashInput(answered);
    this.unmatched -= answered.length;
    if (this.unmatched === 0 && digestOf(this.inputHash) !== this.state.input)
      throw this.refusal("it came from other input");
    return lines.slice(answered.length);
  }

  /** Says that the input has ended, and that every answer has been appended. */
  finish(): void {
    if (this.unmatched > 0)
      throw this.refusal(
        `it came from other input: it has ${this.unmatched} more results than this input has problems`,
      );
    if (this.size > this.state.bytes) this.append([], { text: "", code: this.state.exitCode });
  }

  append(lines: readonly Line[], { text, code }: Answers): void {
    const bytes = Buffer.from(text);
    const done = this.state;
    this.hashInput(lines);
    this.outputHash.update(bytes);
    const next = {
      results: done.results + lines.length,
      input: digestOf(this.inputHash),
      bytes: done.bytes + bytes.length,
      output: digestOf(this.outputHash),
      exitCode: code,
    };
    this.guarded(() => {
      const descriptor = this.open();
      if (fstatSync(descriptor).size !== this.size)
        throw new OutputError(`${printable(this.path)}: another process is writing to it`);
      if (this.size > done.bytes) ftruncateSync(descriptor, done.bytes);
      writeRecord(recordPathOf(this.path), { flags: this.flags, done, next });
      for (let at = 0; at < bytes.length; ) at += writeSync(descriptor, bytes, at, bytes.length - at, done.bytes + at);
      fdatasyncSync(descriptor);
    });
    this.state = next;
    this.size = next.bytes;
  }

  private open(): number {
    this.descriptor ??= openSync(this.path, constants.O_RDWR | constants.O_CREAT);
    return this.descriptor;
  }

  private hashInput(lines: readonly Line[]): void {
    this.inputHash.update(lines.map(({ number, text }) => `${number} ${text ?? ""}\n`).join(""));
  }

  /** Finds the checkpoint that the file holds, or refuses the file. */
  private inspect(): void {
    const stats = statSync(this.path, { throwIfNoEntry: false });
    if (stats && !stats.isFile()) throw this.refusal("it is not a regular file");
    const recordPath = recordPathOf(this.path);
    const record = readRecord(recordPath);
    if (typeof record === "string") throw this.refusal(`its record ${printable(recordPath)} is ${record}`);
    this.size = stats?.size ?? 0;
    if (this.size === 0) return;
    if (!record)
      throw this.refusal(`it exists, and no record ${printable(recordPath)} shows it to be the output of a batch`);
    if (record.flags !== this.flags) {
      throw this.refusal(
        `it was written with ${printable(record.flags) || "no flags"}, and this run has ${this.flags || "none"}`,
      );
    }
    this.state = this.size >= record.next.bytes ? record.next : record.done;
    if (this.size <= record.next.bytes) this.hashOutput(this.state.bytes);
    if (digestOf(this.outputHash) !== this.state.output || this.size > record.next.bytes) {
      throw this.refusal("it has been changed since the batch wrote it");
    }
  }

  private hashOutput(length: number): void {
    const buffer = Buffer.allocUnsafe(READ_BYTES);
    for (let at = 0, count = 1; at < length && count > 0; at += count) {
      count = readSync(this.open(), buffer, 0, Math.min(READ_BYTES, length - at), at);
      this.outputHash.update(buffer.subarray(0, count));
    }
  }

  private refusal(cause: string): InputError {
    return new InputError(
      `${printable(this.path)}: will not be written, since ${cause}; give another --output, or remove it`,
    );
  }

  /** Runs file operations, and words their failure. */
  private guarded(work: () => void): void {
    try {
      work();
    } catch (error) {
      throw codeOf(error) ? new OutputError(`${printable(this.path)}: cannot be written: ${causeOf(error)}`) : error;
    }
  }
}
