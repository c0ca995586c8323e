// The entry of a worker thread. It answers lines for one time slice, and leaves the rest to be shared out again.
import { type Answers, answerLine, type Settings } from "./answer.ts";
import type { Line } from "./lines.ts";

const SLICE_MILLISECONDS = 150;
const MOST_CHARACTERS = 2 ** 22;

export interface Task {
  readonly lines: readonly Line[];
  readonly settings: Settings;
}

/** The answers to the first `count` lines of a task. */
export interface Report extends Answers {
  readonly count: number;
  readonly milliseconds: number;
}

export function work({ lines, settings }: Task): Report {
  const started = performance.now();
  Object.freeze(settings.options);
  let [text, code, count] = ["", 0, 0];
  do {
    const answer = answerLine(lines[count++], settings);
    text += answer.text;
    code = Math.max(code, answer.code);
  } while (count < lines.length && text.length < MOST_CHARACTERS && performance.now() - started < SLICE_MILLISECONDS);
  return { text, code, count, milliseconds: performance.now() - started };
}
