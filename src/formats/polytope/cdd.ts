// The .ine and .ext files of cdd and lrs: a name and options, `begin`, the counts and rows, `end`, and more options.
// Both programs read options word by word, so one counts wherever it stands on a line.
import { quote, suggestion } from "../../run/words.ts";
import type { Inequalities, Vertices } from "../content.ts";
import type { Source } from "../source.ts";
import { type Block, verticesOf, WordReader } from "../word-reader.ts";

const LINEARITY = ["linearity", "equality", "partial_enum"];
const MEANINGFUL = [...LINEARITY, "nonnegative", "maximize", "minimize", "h-representation", "v-representation"];
/** Options that ask for another polyhedron than the one written. */
const REFUSED = /^(?:project|preprojection|eliminate|extract|strict_inequality|truncate|voronoi|bound)$/;
/** Options that only steer cdd or lrs, or choose what they print. */
const HARMLESS =
  /^(?:(?:input_)?(?:adjacency|incidence)|allbases|cache|countonly|criss-cross|debug|digits|dual-simplex|dualperturb|(?:dynout|stdout)_off|estimates|geometric|lex(?:min|max)|logfile_on|lponly|(?:max|min)(?:depth|index|cutoff)|maxcobases|maxoutput|mixcutoff|printcobasis|printslack|random|redund|seed|startingcobasis|threads|triangulation|verbose|volume)$/;

/** A word outside `begin` and `end`. It is read once the counts are known. */
interface Option {
  readonly word: string;
  readonly at: number;
  readonly afterEnd: boolean;
  readonly opensLine: boolean;
  /** A word that is no option comes before it on its line, so that it may be part of a title. */
  readonly inProse: boolean;
}

const atBegin = ({ word, opensLine, source, end }: WordReader): boolean =>
  word === "begin" && (opensLine || /^\s+[\d*]+\s+\d/.test(source.text.slice(end, end + 80)));

function optionsOf(words: WordReader, afterEnd: boolean): Option[] {
  const options: Option[] = [];
  for (let inProse = false; !words.done && !atBegin(words); words.advance()) {
    const { start: at, opensLine } = words;
    const word = words.word.replace(/imise$/, "imize").replace(/(?<=-representation)\W+$/, "");
    if (opensLine) inProse = false;
    const isArgument = words.atNumber && (!opensLine || MEANINGFUL.includes(options.at(-1)?.word ?? ""));
    if (isArgument) continue;
    options.push({ word: word === "hull" && !inProse ? "v-representation" : word, at, afterEnd, opensLine, inProse });
    inProse ||= !MEANINGFUL.includes(word) && !HARMLESS.test(word);
  }
  return options;
}

/** Whether a word that names an option is one here. `words` stands at the word after it. */
function counts({ word, at, opensLine, inProse }: Option, words: WordReader): boolean {
  const endsLine = words.opensLine || words.done;
  if (word.endsWith("representation")) return true;
  const isClear = word === "nonnegative" ? endsLine || MEANINGFUL.includes(words.word) : words.atNumber;
  if (isClear || (!inProse && !(LINEARITY.includes(word) && (endsLine || !opensLine)))) return true;
  words.source.warn(
    at,
    `${quote(word)} ${inProse ? "was read as part of a title" : "lists no rows"}, and has no effect`,
  );
  return false;
}

/** Passes over a name or an option that does not bear on the problem, and refuses any that might. */
function skipOption(words: WordReader, { word, at, afterEnd, inProse }: Option): void {
  const { source } = words;
  if (HARMLESS.test(word)) return;
  if (REFUSED.test(word) && (afterEnd || (words.atNumber && !words.opensLine))) {
    throw source.error(at, `the option ${quote(word)} changes the polyhedron, and is not supported`);
  }
  if (inProse) return;
  const hint = suggestion(word, MEANINGFUL);
  const isProse = !afterEnd && !words.atNumber && !words.opensLine;
  if (hint && !isProse) throw source.unexpected(at, "an option", `${hint} Put * before a comment`);
  if (afterEnd && /^[-+]?\d/.test(word)) throw source.unexpected(at, 'an option after "end"');
  if (afterEnd) source.warn(at, `${quote(word)} is no known option, and was skipped`);
}

function readBody(words: WordReader): Block & { readonly width: number } {
  const { source } = words;
  if (words.done) throw source.unexpected(words.start, '"begin"');
  words.advance(true);
  const [height, width] = words.size(0, 2);
  if (!/^(?:integer|rational|real)$/.test(words.word))
    throw source.unexpected(words.start, "integer, rational or real");
  words.advance();
  const block = words.block(height, width);
  if (words.word !== "end") throw source.unexpected(words.start, '"end"');
  words.advance();
  return { ...block, width };
}

/** `expectsVertices` says that the file's name promises a V-representation. */
export function readCdd(source: Source, expectsVertices: boolean): Inequalities | Vertices {
  const words = new WordReader(source);
  const before = optionsOf(words, false);
  const body = readBody(words);
  const after = optionsOf(words, true);
  if (!words.done) throw source.error(words.start, 'expected one polyhedron, got a second "begin"');
  const dimension = body.width - 1;
  const equations = new Set<number>();
  /** The offset of each option that was given. */
  const given = new Map<string, number>();
  let lastMark: Option | undefined;
  let objective: Inequalities["objective"];
  for (const option of [...before, ...after]) {
    const { word, at } = option;
    words.end = at;
    words.advance();
    words.advance();
    if (!MEANINGFUL.includes(word)) skipOption(words, option);
    if (!MEANINGFUL.includes(word) || !counts(option, words)) continue;
    if (LINEARITY.includes(word)) words.indices("row", body.rows.length, equations);
    else if (word === "maximize" || word === "minimize") {
      if (objective) throw source.error(at, "expected one objective, got a second");
      objective = { sense: word, row: words.row(body.width, () => "the objective, whose constant comes first") };
    }
    if (word === "nonnegative" && option.afterEnd) {
      source.warn(at, 'every variable was taken to be at least 0, though lrs heeds this option only before "begin"');
    }
    // A title may name the other representation. As in cdd, the later word wins.
    if (word.endsWith("representation")) {
      if (lastMark && (lastMark.inProse || option.inProse)) given.delete(lastMark.word);
      lastMark = option;
    }
    if (words.atNumber && !option.inProse) throw source.unexpected(words.start, `the end of the option ${word}`);
    given.set(LINEARITY.includes(word) ? "linearity" : word, at);
  }
  const vertexMark = given.get("v-representation");
  if (vertexMark === undefined) {
    if (expectsVertices && !given.has("h-representation")) {
      source.warn(0, "with no V-representation line the rows are inequalities, as in cdd and lrs");
    }
    const nonnegative = new Set(given.has("nonnegative") ? Array.from({ length: dimension }, (_, j) => j) : []);
    return { holds: "inequalities", rows: body.rows, dimension, equations, nonnegative, objective };
  }
  for (const option of ["h-representation", "nonnegative", ...(equations.size > 0 ? ["linearity"] : [])]) {
    const at = given.get(option);
    if (at !== undefined) throw source.error(at, `expected a bounded set of vertices, which cannot have ${option}`);
  }
  if (body.rows.length === 0) throw source.error(vertexMark, "expected at least one vertex, got none");
  return { holds: "vertices", rows: verticesOf(source, body) };
}
