// The CPLEX LP format, as Gurobi, PuLP, Pyomo, SCIP, Zimpl, HiGHS and GLPK write it.

import { order, subtract } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import { suggestion } from "../../run/words.ts";
import type { Source } from "../source.ts";
import { LinearModel, type Row, type Variable } from "./linear-model.ts";
import { type Comparison, LpTokens } from "./lp-tokens.ts";

const KEYWORDS = [
  "Maximize",
  "Minimize",
  "Subject To",
  "Bounds",
  "General",
  "Generals",
  "Integers",
  "Binary",
  "Binaries",
  "End",
];
const FLIPPED = { "<=": ">=", ">=": "<=", "=": "=" } as const;
const INFINITY = /^inf(?:inity)?$/i;

/** One side of a comparison. `mayBeInfinite` holds for inf, and for a number with an exponent such as 1e30. */
interface Side {
  readonly at: number;
  readonly value: Exact | "inf" | "-inf";
  readonly mayBeInfinite: boolean;
}

interface Limits {
  min?: Exact | null;
  max?: Exact | null;
}

/** A suggestion, if the line at an offset or the one above it is nearly a keyword. */
function misspeltKeyword(source: Source, at: number): string {
  const lines = source.text.slice(Math.max(0, at - 80), Math.min(at + 40, source.lineEnd(at))).split("\n");
  const isKeyword = (line: string): boolean => KEYWORDS.some((keyword) => keyword.toLowerCase() === line);
  const suspects = lines
    .slice(-2)
    .map((line) => line.trim().toLowerCase())
    .filter((line) => line.length > 2 && !isKeyword(line));
  return suspects.map((line) => suggestion(line, KEYWORDS)).findLast((hint) => hint !== "") ?? "";
}

class LpReader {
  private readonly source: Source;
  private readonly model: LinearModel;
  private readonly tokens: LpTokens;
  private readonly binaries = new Set<Variable>();

  constructor(source: Source) {
    this.source = source;
    this.model = new LinearModel(source);
    this.tokens = new LpTokens(source, (name) => this.model.variables.has(name));
  }

  read(): LinearModel {
    const { tokens, source } = this;
    if (tokens.is("label") && /^m(?:in|ax)/i.test(tokens.name)) {
      throw source.unexpected(
        tokens.start,
        "Minimize or Maximize with no colon",
        "; this reader takes CPLEX LP, not the format of lp_solve",
      );
    }
    if (!tokens.is("section")) throw this.unexpected("Minimize or Maximize");
    for (let isFirst = true; tokens.is("section") && tokens.section !== "end"; isFirst = false) this.section(isFirst);
    if (tokens.is("end of input")) source.warn(tokens.start, "there is no End line, so the file may be cut short");
    else tokens.advance();
    if (!tokens.is("end of input")) throw source.unexpected(tokens.start, "nothing after End");
    for (const variable of this.binaries) {
      const { lower = null, upper = null } = variable;
      if (lower === null || order(lower, 0n) < 0) variable.lower = 0n;
      if (upper === null || order(upper, 1n) > 0) variable.upper = 1n;
    }
    return this.model;
  }

  private get inSection(): boolean {
    return !this.tokens.is("section") && !this.tokens.is("end of input");
  }

  /** Between two statements: whether the section has another. */
  private goesOn(): boolean {
    this.tokens.allowKeyword();
    return this.inSection;
  }

  private section(isFirst: boolean): void {
    const { tokens, model } = this;
    const { section, start } = tokens;
    tokens.advance();
    if (section === "maximize" || section === "minimize") {
      if (!isFirst) throw this.source.error(start, "expected one objective, at the top of the file, got one here");
      model.sense = section;
      this.objective();
    } else if (section === "constraints") while (this.goesOn()) this.constraint();
    else if (section === "bounds") while (this.goesOn()) this.bound();
    else if (section === "general" || section === "binary") while (this.goesOn()) this.declaration(section);
    else if (this.goesOn()) throw model.unsupported(tokens.start, section);
  }

  /** The error for the current token, which names what is not supported if the token opens it. */
  private unexpected(expected: string): Error {
    const { source, model } = this;
    const { start } = this.tokens;
    const ahead = source.text.slice(start, start + 5);
    if (/^[[^*]/.test(ahead)) return model.unsupported(start, "quadratic terms");
    if (/^<?->/.test(ahead)) return model.unsupported(start, "indicator constraints");
    if (/^s[12] ?::/i.test(ahead)) return model.unsupported(start, "SOS constraints");
    return source.unexpected(start, expected, misspeltKeyword(source, start));
  }

  private objective(): void {
    const { tokens, model } = this;
    if (/^multi-objectives/i.test(this.source.text.slice(tokens.start, tokens.start + 16))) {
      throw model.unsupported(tokens.start, "multiple objectives");
    }
    if (tokens.is("label")) tokens.advance();
    model.constant = this.expression(model.objective);
    const note = this.source.text.indexOf("\\* constant term =");
    if (note >= 0) this.source.warn(note, "GLPK's constant term is only a comment, and is not part of the value");
    if (this.goesOn()) throw this.unexpected('"+", "-" or the next section, such as Subject To');
  }

  /** Reads any signs, and says whether they make a minus. */
  private signs(): boolean {
    const { tokens } = this;
    let isMinus = false;
    for (; tokens.is("+") || tokens.is("-"); tokens.advance()) if (tokens.is("-")) isMinus = !isMinus;
    return isMinus;
  }

  private number(isMinus: boolean): Exact {
    const value = this.source.number(this.tokens.start, this.tokens.end, isMinus);
    this.tokens.advance();
    return value;
  }

  /** Adds terms to the row for as long as signs join them, and gives the sum of the constants. */
  private expression(row: Row): Exact {
    const { tokens, model } = this;
    let constant: Exact = 0n;
    if (!tokens.is("+") && !tokens.is("-") && !tokens.is("number") && !tokens.is("name")) return constant;
    do {
      const isMinus = this.signs();
      const { start } = tokens;
      if (!tokens.is("number") && !tokens.is("name")) throw this.unexpected("a number or a variable");
      const hasNumber = tokens.is("number");
      const value = hasNumber ? this.number(isMinus) : isMinus ? -1n : 1n;
      if (hasNumber && this.source.text[tokens.start] === "*") {
        tokens.advance();
        if (!tokens.is("name")) throw this.unexpected("a variable");
      }
      if (tokens.is("name")) {
        model.addTerm(row, model.variable(tokens.name, tokens.start), value, start);
        tokens.advance();
      } else constant = model.sum(constant, value, start);
    } while (tokens.is("+") || tokens.is("-"));
    return constant;
  }

  private get atComparison(): boolean {
    return this.tokens.is("<=") || this.tokens.is(">=") || this.tokens.is("=");
  }

  private comparison(expected = '"<=", ">=" or "="'): Comparison {
    if (!this.atComparison) throw this.unexpected(expected);
    const comparison = this.tokens.kind as Comparison;
    this.tokens.advance();
    return comparison;
  }

  private get atValue(): boolean {
    return this.tokens.is("number") || (this.tokens.is("name") && INFINITY.test(this.tokens.name));
  }

  private side(): Side {
    const { tokens } = this;
    const at = tokens.start;
    const isMinus = this.signs();
    if (!this.atValue) throw this.unexpected("a number; variables go on the left");
    const mayBeInfinite = /[ei]/i.test(this.source.text.slice(tokens.start, tokens.end));
    if (tokens.is("number")) return { at, value: this.number(isMinus), mayBeInfinite };
    tokens.advance();
    return { at, value: isMinus ? "-inf" : "inf", mayBeInfinite };
  }

  /** Whether a lone number and a comparison come next, as in "2 <= x + y <= 5". Moves nothing. */
  private opensWithLimit(): boolean {
    const { tokens } = this;
    const { kind, start, end, opensLine, name } = tokens;
    this.signs();
    let opens = this.atValue;
    if (opens) {
      tokens.advance();
      opens = this.atComparison;
    }
    if (opens) {
      // "0 >= -5" at the end of a line is a whole constraint with no variables.
      tokens.advance();
      this.signs();
      if (this.atValue) {
        tokens.advance();
        opens = !tokens.opensLine && this.inSection;
      }
    }
    Object.assign(tokens, { kind, start, end, opensLine, name });
    return opens;
  }

  /** Records `expression + constant comparison side` as limits on the expression. */
  private impose(limits: Limits, comparison: Comparison, { at, value, mayBeInfinite }: Side, constant: Exact): void {
    if ((comparison !== "<=" && limits.min !== undefined) || (comparison !== ">=" && limits.max !== undefined)) {
      throw this.source.error(at, "expected a range with both comparisons pointing the same way");
    }
    if (typeof value === "string") {
      if (comparison !== (value === "inf" ? "<=" : ">="))
        throw this.source.error(at, `nothing can be ${comparison} ${value}`);
      limits[value === "inf" ? "max" : "min"] = null;
      return;
    }
    const limit = subtract(value, constant);
    const side = comparison === ">=" ? "min" : "max";
    if (comparison === "=") [limits.min, limits.max] = [limit, limit];
    else limits[side] = mayBeInfinite && this.model.isNoLimit(value, side, at) ? null : limit;
  }

  /** Reads the comparisons around a middle part, which `middle` reads and whose constant it gives. */
  private limits(middle: () => Exact): Limits {
    const limits: Limits = {};
    const left = this.opensWithLimit() ? { side: this.side(), comparison: this.comparison() } : undefined;
    const constant = middle();
    if (left) this.impose(limits, FLIPPED[left.comparison], left.side, constant);
    if (!left || this.atComparison) this.impose(limits, this.comparison(), this.side(), constant);
    return limits;
  }

  private constraint(): void {
    const { tokens } = this;
    const row = this.model.addRow(tokens.is("label") ? tokens.name : undefined, tokens.start);
    if (tokens.is("label")) tokens.advance();
    const { min = null, max = null } = this.limits(() => this.expression(row));
    row.min = min;
    row.max = max;
    if (this.goesOn() && !tokens.opensLine && !tokens.is("label")) {
      throw this.unexpected("the end of the constraint; the right side must be one number");
    }
  }

  private variable(): Variable {
    const { tokens } = this;
    if (!tokens.is("name")) throw this.unexpected("a variable");
    const variable = this.model.variable(tokens.name, tokens.start);
    tokens.advance();
    return variable;
  }

  private bound(): void {
    const { tokens } = this;
    const limits: Limits = {};
    const left = tokens.is("name") && !this.atValue ? undefined : { side: this.side(), comparison: this.comparison() };
    const variable = this.variable();
    if (left) this.impose(limits, FLIPPED[left.comparison], left.side, 0n);
    if (!left && tokens.is("name") && tokens.name.toLowerCase() === "free") {
      [limits.min, limits.max] = [null, null];
      tokens.advance();
    } else if (!left || this.atComparison)
      this.impose(limits, this.comparison('"<=", ">=", "=" or "free"'), this.side(), 0n);
    if (limits.min !== undefined) variable.lower = limits.min;
    if (limits.max !== undefined) variable.upper = limits.max;
  }

  private declaration(section: "general" | "binary"): void {
    const { name, start, opensLine } = this.tokens;
    const isNew = !this.model.variables.has(name);
    const variable = this.variable();
    // A misspelt keyword would otherwise pass for an unused variable, and put the names below it in the wrong section.
    const hint = isNew && opensLine && /^[a-z]{5,}$/i.test(name) ? suggestion(name, KEYWORDS) : "";
    if (hint) throw this.source.unexpected(start, "a variable of the program or a section", hint);
    variable.isInteger = true;
    if (section === "binary") this.binaries.add(variable);
  }
}

export const readLp = (source: Source): LinearModel => new LpReader(source).read();
