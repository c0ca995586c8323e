// What people paste from an interactive session. The last answer counts, or with none the last input. Everything else
// is blanked, so that each character keeps its line and column.
import type { Source } from "../source.ts";
import { blank } from "../tidy.ts";

/** Julia, Sage, GAP, PARI, Python, MATLAB, Octave, Mathematica, IPython, Macaulay2, polymake, Magma and Maple. */
const PROMPT =
  /^[ \t]*(?:(?:julia|gap|octave(?::\d+)?|polytope )>|sage:|(?:\(\d\d:\d\d\) )?gp ?>|In ?\[\d+\]:=?|i\d+ :|(?:>>?>?|\?)(?= ))/gm;
/** The label of an answer. */
const LABEL = /^\s*(?:%\d+ ?=|Out ?\[\d+\][=:]|o\d+ =)/;
const CONTINUATION = /^[ \t]*(?:\.{3,4}:?|>)(?= )/gm;
/** Lines that describe the matrix below them, or the one above, in Julia, Sage, Magma and Macaulay2. */
const DESCRIPTION = new RegExp(
  [
    String.raw`\d+-element (?:Vector|SubObjectIterator)\{.*:`,
    String.raw`(?:Free module of degree|Vector space of degree|Lattice of rank) \d+.*(?:Integer Ring|Rational Field|degree \d+)`,
    "(?:(?:Echelon |User )basis matrix|Basis(?: matrix)?):(?=\\s*[[(])",
    String.raw`\d+[ \t]+\d+[ \t]*\n[ \t]*o\d+ : Matrix.*`,
    String.raw`o\d+ : (?:Matrix|List).*`,
  ]
    .map((line) => `^[ \\t]*${line}[ \\t]*$`)
    .join("|"),
  "gm",
);

/** The end of the input that starts at an offset: the first line break with no bracket open. */
function inputEnd(text: string, start: number): number {
  let depth = 0;
  for (let at = start; at < text.length; at++) {
    if ("[({".includes(text[at])) depth++;
    else if ("])}".includes(text[at])) depth--;
    else if (text[at] === "\n" && depth <= 0) return at;
  }
  return text.length;
}

/** The stretches of the text that are inputs and answers, in order, without the empty ones. */
function turnsOf(text: string): [start: number, end: number][] {
  const turns: [number, number][] = [];
  let end = 0;
  for (const { 0: prompt, index } of text.matchAll(PROMPT)) {
    if (index < end) continue;
    const start = index + prompt.length;
    turns.push([end, index]);
    end = inputEnd(text, start);
    turns.push([start, end]);
  }
  turns.push([end, text.length]);
  return turns.filter(([from, to]) => /\S/.test(text.slice(from, to)));
}

export function withoutSession(source: Source): Source {
  const opening = source.text.slice(0, 200).trimStart();
  if (/^[-+\d\s.]*$|^[[{(]/.test(opening.split("\n", 1)[0])) return source;
  let kept = source;
  if (opening.search(PROMPT) === 0) {
    const { text } = source;
    const turns = turnsOf(text);
    const [start, end] = turns.at(-1) ?? [0, 0];
    if (turns.length > 2) source.warn(start, "only this last part of the session was read");
    kept = source.withText(blank(text.slice(0, start)) + text.slice(start, end)).without(CONTINUATION);
  }
  // "%1 = …" could be a comment above a table, too.
  const isComment = opening.startsWith("%") && !/^%\d+ ?=\s*(?:\[|Mat\()/.test(opening);
  return isComment ? kept : kept.without(LABEL).without(DESCRIPTION);
}
