// Gathers the answers of a batch, in input order, and writes them out in bulk.
import { QUIET_SECONDS, showStatus, writeOut } from "../terminal.ts";
import type { Answers } from "./answer.ts";
import type { Line } from "./lines.ts";

const MOST_WAITING = 2 ** 22;

/** Where answers go. */
export interface Destination {
  /** The least time between two writes. With 0, answers go out whenever the batch has to wait. */
  readonly milliseconds: number;
  /** Appends the answers to these lines. Their code is the highest of the whole run. */
  append(lines: readonly Line[], answers: Answers): void;
}

export const STANDARD_OUTPUT: Destination = { milliseconds: 0, append: (_lines, { text }) => writeOut(text) };

/** While lines are being solved one after another, answers wait this long for company. */
const GATHER_MILLISECONDS = 50;

export class Sink {
  /** The highest exit code so far. */
  code: number;
  private readonly destination: Destination;
  private readonly showsProgress: boolean;
  private readonly started = performance.now();
  private lastFlush = this.started;
  private lines: Line[] = [];
  private text = "";
  private size = 0;
  private count = 0;
  private timer: NodeJS.Timeout | undefined;
  private failure: unknown;

  constructor(destination: Destination, code: number, showsProgress: boolean) {
    this.destination = destination;
    this.code = code;
    this.showsProgress = showsProgress;
  }

  write(lines: readonly Line[], { text, code }: Answers): void {
    for (const line of lines) {
      this.lines.push(line);
      this.size += line.text?.length ?? 0;
    }
    this.text += text;
    this.size += text.length;
    this.code = Math.max(this.code, code);
    this.tick();
  }

  /** Writes what has waited long enough. A slow line calls this too, so that it holds back no earlier answer. */
  tick(): void {
    const interval = Math.max(GATHER_MILLISECONDS, this.destination.milliseconds);
    if (this.size > MOST_WAITING || performance.now() - this.lastFlush >= interval) this.flush();
  }

  /** Says that the batch is about to wait, for input or for its threads. */
  pause(): void {
    const { milliseconds } = this.destination;
    if (milliseconds === 0) this.flush();
    else if (this.lines.length > 0) this.timer ??= setTimeout(() => this.flushLater(), milliseconds);
  }

  flush(): void {
    if (this.failure) throw this.failure;
    const { lines, text, code } = this;
    [this.lines, this.text, this.size] = [[], "", 0];
    if (this.timer) clearTimeout(this.timer);
    this.timer = undefined;
    try {
      if (lines.length > 0) this.destination.append(lines, { text, code });
    } catch (error) {
      this.failure = error;
      throw error;
    }
    this.count += lines.length;
    this.lastFlush = performance.now();
    this.showProgress();
  }

  showProgress(): void {
    const seconds = (performance.now() - this.started) / 1000;
    if (!this.showsProgress || seconds < QUIET_SECONDS) return;
    const rate = this.count / seconds;
    showStatus(`${seconds.toFixed(0)} s  ${this.count} results  ${rate.toFixed(rate < 10 ? 2 : 0)} a second`);
  }

  private flushLater(): void {
    try {
      this.flush();
    } catch {
      // A timer has no caller to tell. The failure is kept, and the next flush throws it.
    }
  }
}
