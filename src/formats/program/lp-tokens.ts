// The tokens of the CPLEX LP format. A section keyword counts at the start of a line, and where a statement has ended.
import { quote } from "../../run/words.ts";
import { isDigit, isSpace, MINUS, NEWLINE, PLUS, POINT, type Source } from "../source.ts";

/** Gurobi may put a level after Lazy Constraints. It is no coefficient if the line ends there, or a label follows. */
const LAZY_LEVEL = String.raw`(?:[ \t]+-?[0-3](?=[ \t]*(?:[\n\\]|$)|[ \t]+[^\s:]+:))?`;
const SECTIONS = {
  maximize: "max(?:imi[sz]e|imum)?",
  minimize: "min(?:imi[sz]e|imum)?",
  constraints: String.raw`subject[ \t]+to|such[ \t]+that|s\.t\.?|st\.?|lazy[ \t]+constraints${LAZY_LEVEL}|user[ \t]+cuts`,
  bounds: "bounds?",
  "general constraints": String.raw`general[ \t]+constraints?|gen[ \t]*cons`,
  general: "generals?|gen|integers?|int",
  binary: "binary|binaries|bin",
  "semi-continuous variables": "semi-continuous|semi-integer|semis?",
  "SOS constraints": "sos[12]?",
  "piecewise-linear objectives": "pwl(?:obj)?",
  scenarios: "scenarios?",
  end: "end",
} as const;

export type Section = keyof typeof SECTIONS;
export type Comparison = "<=" | ">=" | "=";
type Kind = "name" | "label" | "number" | "section" | "+" | "-" | Comparison | "other" | "end of input";

const SECTION_NAMES = Object.keys(SECTIONS) as Section[];
const KEYWORD = new RegExp(`(?:(${Object.values(SECTIONS).join(")|(")}))(?![^\\s\\\\])(?![ \\t]*[:<>=])`, "iy");
/** Keywords that make likely names too. They count only at the start of a line. */
const ABBREVIATION = /^(?:max|min|gen|int|bin|semi|sos[12]?|pwl)$/i;
const NUMBER = /(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?(?:\/\d+)?/y;
const COMPARISON = /<=?|>=?|=[<>=]?/y;
/** An index such as [1,-2] or (a-b), inside which signs belong to the name. */
const INDEX = /\[[^\s[\]\\]{0,255}\]|\([^\s()\\<>=]{0,255}\)/y;
const IN_NAME = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[^\s+\-*^<>=:\\[\]]/.test(String.fromCharCode(code))),
);
const [SPACE, COLON, BACKSLASH] = [32, 58, 92];

function digitsEnd(text: string, at: number): number {
  let end = at;
  while (isDigit(text.charCodeAt(end))) end++;
  return end;
}

function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

export class LpTokens {
  kind: Kind = "other";
  start = 0;
  end = 0;
  opensLine = true;
  /** The text of a name or label, and the meaning of a keyword. */
  name = "";
  section: Section = "end";
  private readonly source: Source;
  private readonly isVariable: (name: string) => boolean;

  constructor(source: Source, isVariable: (name: string) => boolean) {
    this.source = source;
    this.isVariable = isVariable;
    this.advance();
  }

  is(kind: Kind): boolean {
    return this.kind === kind;
  }

  advance(): void {
    const { text } = this.source;
    const at = this.skipSpaces();
    const code = text.charCodeAt(at);
    this.start = at;
    if (at >= text.length) this.set("end of input", at);
    else if (code === PLUS) this.set("+", at + 1);
    else if (code === MINUS) this.set(text[at + 1] === ">" ? "other" : "-", at + 1);
    else if (isDigit(code) || (code === POINT && isDigit(text.charCodeAt(at + 1)))) this.scanNumber(at);
    else if (code >= 60 && code <= 62) {
      const end = matchEnd(COMPARISON, text, at);
      const sign = text.slice(at, end);
      this.set(sign.includes("<") ? "<=" : sign.includes(">") ? ">=" : "=", end);
    } else if (code === 44 || (code < 128 && IN_NAME[code] === 0)) this.set("other", at + 1);
    else if (!this.opensLine || !this.scanKeyword(at)) this.scanName(at);
  }

  /** Where a statement may end, takes a name that is no variable for the keyword that it spells. */
  allowKeyword(): void {
    if (!this.is("name") || this.opensLine || this.isVariable(this.name) || ABBREVIATION.test(this.name)) return;
    this.scanKeyword(this.start);
  }

  private set(kind: Kind, end: number): void {
    this.kind = kind;
    this.end = end;
  }

  private skipSpaces(): number {
    const { text } = this.source;
    let at = this.end;
    this.opensLine = at === 0;
    while (at < text.length) {
      const code = text.charCodeAt(at);
      if (code === NEWLINE) this.opensLine = true;
      if (code === BACKSLASH) at = this.source.lineEnd(at);
      else if (isSpace(code)) at++;
      else break;
    }
    return at;
  }

  private scanNumber(at: number): void {
    const { text } = this.source;
    let end = digitsEnd(text, at);
    if (!isSpace(text.charCodeAt(end))) {
      end = matchEnd(NUMBER, text, at);
      // Some writers label rows by number.
      if (text.charCodeAt(end) === COLON) return void this.scanName(at);
      // Taking in the rest of 1,234 lets the number's reader name the ambiguity.
      end = matchEnd(/[,\u00a0][\d.,\u00a0]*\d/y, text, end);
    }
    this.set("number", end);
  }

  /** A word that is also a variable's name is that variable when indented, and cannot be told apart otherwise. */
  private scanKeyword(at: number): boolean {
    const { text } = this.source;
    KEYWORD.lastIndex = at;
    const match = KEYWORD.exec(text);
    if (!match) return false;
    const end = at + match[0].length;
    const section = SECTION_NAMES[match.findIndex((group, i) => i > 0 && group !== undefined) - 1];
    if (this.isVariable(match[0]) && (section !== "end" || matchEnd(/\s*$/y, text, end) < text.length)) {
      if (text.charCodeAt(at - 1) !== NEWLINE) return false;
      const fix = "indent it if it is the variable, or change its case if it is the keyword";
      throw this.source.error(at, `${quote(match[0])} is ambiguous: it names a variable and a section; ${fix}`);
    }
    this.section = section;
    this.set("section", end);
    return true;
  }

  private scanName(at: number): void {
    const { text } = this.source;
    let end = at;
    while (end < text.length) {
      const code = text.charCodeAt(end);
      const indexEnd = code === 91 || code === 40 ? matchEnd(INDEX, text, end) : end;
      if (indexEnd > end) end = indexEnd;
      else if (code >= 128 || IN_NAME[code] === 1) end++;
      else break;
    }
    this.name = text.slice(at, end);
    let next = end;
    while (text.charCodeAt(next) === SPACE) next++;
    if (text.charCodeAt(next) === COLON) this.set("label", next + 1);
    else this.set("name", end);
    // "Subject To" is a keyword even after a constant or an empty objective.
    if (end - at === 7 && /^subject[ \t]+to\s/i.test(text.slice(at, at + 20))) this.allowKeyword();
  }
}
