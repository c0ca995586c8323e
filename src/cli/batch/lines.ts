// The lines of a batch, streamed in bounded memory from plain or gzipped input in UTF-8, UTF-16 or a legacy code page.
import { decodeLegacy, decodeStrictly, encodingOf, isGzip } from "../../formats/encoding.ts";
import { inFile, withFileName } from "../../formats/file-name.ts";
import { PalpSplitter } from "../../formats/polytope/palp.ts";
import { LIMITS } from "../../model/limits.ts";
import { InputError } from "../../run/errors.ts";

export interface Line {
  /** Counted from 1, blank lines included. */
  readonly number: number;
  /** `null` for a line past the size limit. */
  readonly text: string | null;
  /** For a polytope of a PALP list, whose lines travel as one: its place in the list. */
  readonly id?: number;
}

type Chunks = AsyncGenerator<Buffer>;

const [LINE_FEED, CARRIAGE_RETURN] = [10, 13];
/** Enough to show gzip or UTF-16, and no more than the shortest line that a caller may be waiting on. */
const SIGNATURE_BYTES = 2;

/** The first bytes, and the chunks again from their start. */
async function peek(chunks: Chunks): Promise<[head: Buffer, all: Chunks]> {
  let head: Buffer = Buffer.alloc(0);
  while (head.length < SIGNATURE_BYTES) {
    const { done, value } = await chunks.next();
    if (done) break;
    head = head.length === 0 ? value : Buffer.concat([head, value]);
  }
  async function* all(): Chunks {
    yield head;
    yield* chunks;
  }
  return [head, all()];
}

async function* unpacked(chunks: Chunks, place: string): Chunks {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  try {
    // A failure anywhere in the pipeline surfaces in the iteration, so the callback has nothing to do.
    yield* pipeline(chunks, createGunzip({ chunkSize: 2 ** 18 }), () => {});
  } catch (error) {
    throw error instanceof InputError ? error : new InputError(`${place}the gzip data is damaged or cut short`);
  }
}

async function* transcoded(chunks: Chunks, encoding: string): Chunks {
  const decoder = new TextDecoder(encoding);
  for await (const chunk of chunks) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  yield Buffer.from(decoder.decode());
}

async function plainBytes(input: Chunks, fileName: string | undefined): Promise<Chunks> {
  let [head, chunks] = await peek(input);
  if (isGzip(head)) [head, chunks] = await peek(unpacked(chunks, inFile(fileName, "")));
  const encoding = withFileName(fileName, () => encodingOf(head));
  return encoding === "utf-8" ? chunks : transcoded(chunks, encoding);
}

/** Each line is decoded on its own terms, so that its text does not depend on how the input was cut into chunks. */
function decodeLines(bytes: Buffer): string[] {
  const split = (text: string): string[] => text.split(text.includes("\r") ? /\r\n?|\n/ : "\n");
  const text = decodeStrictly(bytes, "utf-8");
  if (text !== undefined) return split(text);
  return split(bytes.toString("latin1")).map((raw) => {
    const line = Buffer.from(raw, "latin1");
    return decodeStrictly(line, "utf-8") ?? decodeLegacy(line);
  });
}

class LineSplitter {
  private count = 0;
  /** The start of a line whose end has not come. */
  private pending: Buffer[] = [];
  private pendingBytes = 0;
  /** The line in progress is past the limit, and has been reported. */
  private isSkipping = false;
  private afterReturn = false;

  push(bytes: Buffer): Line[] {
    if (bytes.length === 0) return [];
    let chunk = this.afterReturn && bytes[0] === LINE_FEED ? bytes.subarray(1) : bytes;
    this.afterReturn = bytes[bytes.length - 1] === CARRIAGE_RETURN;
    const firstEnd = Math.min(...[LINE_FEED, CARRIAGE_RETURN].map((end) => chunk.indexOf(end) >>> 0), chunk.length);
    const lines: Line[] = [];
    if (!this.isSkipping && this.pendingBytes + firstEnd > LIMITS.fileBytes) {
      lines.push({ number: this.count + 1, text: null });
      [this.pending, this.pendingBytes, this.isSkipping] = [[], 0, true];
    }
    if (this.isSkipping) {
      chunk = chunk.subarray(firstEnd);
      this.isSkipping = chunk.length === 0;
    }
    const whole = Math.max(chunk.lastIndexOf(LINE_FEED), chunk.lastIndexOf(CARRIAGE_RETURN)) + 1;
    if (whole > 0) {
      const texts = decodeLines(Buffer.concat([...this.pending, chunk.subarray(0, whole)]));
      [this.pending, this.pendingBytes] = [[], 0];
      for (let i = 0; i < texts.length - 1; i++) {
        // A mark opens each of several files that were joined.
        const text = texts[i].charCodeAt(0) === 0xfeff ? texts[i].slice(1) : texts[i];
        this.count++;
        if (text.trim() !== "") lines.push({ number: this.count, text });
      }
    }
    if (whole < chunk.length) this.pending.push(chunk.subarray(whole));
    this.pendingBytes += chunk.length - whole;
    return lines;
  }
}

/** The lines that are not blank, a block at a time. */
export async function* linesOf(input: Chunks, fileName: string | undefined): AsyncGenerator<Line[]> {
  const splitter = new LineSplitter();
  for await (const chunk of await plainBytes(input, fileName)) yield splitter.push(chunk);
  yield splitter.push(Buffer.from([LINE_FEED]));
}

/** The polytopes of a PALP list, a block at a time. Each is numbered by its first line. */
export async function* polytopesOf(blocks: AsyncGenerator<Line[]>): AsyncGenerator<Line[]> {
  const found: Line[] = [];
  const splitter = new PalpSplitter((polytope) => found.push(polytope));
  for await (const lines of blocks) {
    for (const { text, number } of lines) splitter.push(text, number);
    yield found.splice(0);
  }
  splitter.finish();
  yield found;
}
