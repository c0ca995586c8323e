// Tells the records of an MPS file from its headers and comments. A line is split at spaces unless that leaves a name
// unknown and its fixed columns make sense, so names with spaces need no flag.

import { quote, suggestion } from "../../run/words.ts";
import type { Source } from "../source.ts";
import type { LinearModel } from "./linear-model.ts";
import {
  type Field,
  fixedFields,
  freeFields,
  READ_SECTIONS,
  REFUSED_SECTIONS,
  SECTIONS,
  SYNONYMS,
} from "./mps-layout.ts";

/** In fixed format, a record whose name is blank is indented at least this far. */
const BLANK_NAME = 12;

export class MpsLines {
  section = "";
  private readonly source: Source;
  private readonly model: LinearModel;
  private readonly rows: ReadonlyMap<string, unknown>;
  private readonly hasObjective: () => boolean;
  private lineStart = 0;
  private lineEnd = 0;

  /** How a line reads depends on the names declared above it, which the caller adds to `model` and `rows` as it goes. */
  constructor(source: Source, model: LinearModel, rows: ReadonlyMap<string, unknown>, hasObjective: () => boolean) {
    this.source = source;
    this.model = model;
    this.rows = rows;
    this.hasObjective = hasObjective;
  }

  /** Hands each record to `take`, up to ENDATA. */
  read(take: (fields: Field[]) => void): void {
    const { source } = this;
    for (let start = 0; start < source.text.length && this.section !== "ENDATA"; start = this.lineEnd + 1) {
      this.lineStart = start;
      this.lineEnd = source.lineEnd(start);
      if (source.text[start] === "*") continue;
      const fields = freeFields(source, start, this.lineEnd);
      if (fields.length === 0 || this.isIndentedComment(fields)) continue;
      if (!this.opensSection(fields)) take(this.withSpacedNames(fields));
      else if (this.section.startsWith("OBJ") && fields.length > 1) take(fields.slice(1));
    }
    if (this.section !== "ENDATA") throw source.unexpected(source.text.length, "ENDATA", "; the file may be cut short");
    this.afterEnd();
  }

  /** The present line, from this field on. */
  restFrom({ at }: Field): string {
    return this.source.text.slice(at, this.lineEnd).trim();
  }

  /** Whether the present record leaves out its name. */
  hasBlankName(fields: Field[]): boolean {
    return fields.length % 2 === 0 && fields[0].at - this.lineStart >= BLANK_NAME;
  }

  checkCount(fields: Field[], counts: readonly number[], expected: string): void {
    if (counts.includes(fields.length)) return;
    const line = this.restFrom(fields[0]);
    throw this.source.error(fields[0].at, `expected ${expected}, got ${quote(line.replace(/\s+/g, " "))}`);
  }

  /** Only column 1 opens a comment, since a name may start with a star. An indented line that is no record is skipped too. */
  private isIndentedComment(fields: Field[]): boolean {
    const [{ text, at }] = fields;
    if (text[0] !== "*") return false;
    if (this.section === "OBJNAME") return fields.length > 1 || this.hasObjective();
    if (!["COLUMNS", "RHS", "RANGES"].includes(this.section)) return true;
    const endsLikeRecord = /^(?:[-+.\d]|'?INT(?:ORG|END))/i.test(fields[fields.length - 1].text);
    const namesRow = this.rows.has(text) || this.rows.has(fields[1]?.text);
    if (fields.length > 1 && (/^\*+$/.test(text) ? this.hasPairs(fields) : namesRow || endsLikeRecord)) return false;
    this.source.warnOnce(at, "this line is no record, and was skipped; a comment has its * in column 1");
    return true;
  }

  /** Solvers stop at ENDATA, and files keep notes or priorities below it. More of a model is refused. */
  private afterEnd(): void {
    const { source, lineEnd } = this;
    const rest = source.text.slice(lineEnd);
    const first = rest.search(/^[ \t]*[^\s*]/m);
    if (first < 0) return;
    for (const { 1: word, 2: more, index } of rest.matchAll(/^([A-Za-z]+)\b(.*)/gm)) {
      const refused = REFUSED_SECTIONS.get(word);
      if (refused) throw this.model.unsupported(lineEnd + index, refused);
      const isHeader = word !== "NAME" && word !== "ENDATA" && SECTIONS.has(word.toUpperCase()) && more.trim() === "";
      if (isHeader) throw source.unexpected(lineEnd + index, "nothing after ENDATA that belongs to a model");
    }
    source.warn(lineEnd + first, "the text after ENDATA was ignored");
  }

  /** Starts a section if the line opens one. Free format lets a record begin in the first column, too. */
  private opensSection(fields: Field[]): boolean {
    const [{ text, at }] = fields;
    if (fields.length > 1 && at > this.lineStart && this.section !== "") return false;
    const word = text.toUpperCase();
    if (!SECTIONS.has(word)) {
      const isRecord = fields.length > 1 || this.section.startsWith("OBJ") || REFUSED_SECTIONS.has(this.section);
      if (isRecord && this.section !== "" && this.section !== "NAME") return false;
      throw this.source.unexpected(at, "a section such as ROWS", suggestion(word, READ_SECTIONS));
    }
    const section = SYNONYMS.get(word) ?? word;
    const takesWords =
      section === "NAME" ? this.rows.size === 0 : section.startsWith("OBJ") || REFUSED_SECTIONS.has(section);
    if (
      fields.length > 1 &&
      (!takesWords || (section !== "NAME" && fields.length > 2 && this.rows.has(fields[1].text)))
    )
      return false;
    this.section = section;
    return true;
  }

  /** Whether the fields are a name and one or two pairs that each open with a row. */
  private hasPairs(fields: Field[]): boolean {
    const { rows } = this;
    return (
      (fields.length === 3 || fields.length === 5) &&
      rows.has(fields[1].text) &&
      (fields.length === 3 || rows.has(fields[3].text))
    );
  }

  private withSpacedNames(fields: Field[]): Field[] {
    const { section, rows } = this;
    const names = section === "BOUNDS" ? this.model.variables : rows;
    const isPlain =
      section === "ROWS"
        ? fields.length === 2
        : section === "BOUNDS"
          ? fields.length <= 4 && names.has(fields[2]?.text) && !names.has(`${fields[2].text} ${fields[3]?.text}`)
          : this.hasPairs(fields);
    if (isPlain) return fields;
    const fixed = fixedFields(this.source, this.lineStart, this.lineEnd);
    const fits =
      fixed &&
      (section === "ROWS" ? fixed[0].text !== "" : names.has(fixed[2].text) || /^'MARKER'$/i.test(fixed[2].text));
    const chosen = fits ? fixed.filter(({ text }) => text !== "") : fields;
    // From the third field on, a dollar sign opens a comment.
    const comment = chosen.findIndex(({ text }, i) => i >= 2 && text.startsWith("$") && !names.has(text));
    return comment < 0 ? chosen : chosen.slice(0, comment);
  }
}
