// The MPS format, fixed and free: what the records of each section say about the model.

import { add, isNegative, negate, order, subtract } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import { oneOf, printable, quote, suggestion } from "../../run/words.ts";
import { type Source, shortInteger } from "../source.ts";
import { INFINITE, LinearModel, type Row, type Variable } from "./linear-model.ts";
import { type Field, REFUSED_SECTIONS } from "./mps-layout.ts";
import { MpsLines } from "./mps-lines.ts";

const LONGEST_SUGGESTION = 100;
const INFINITY = /^([+-]?)inf(?:inity)?$/i;
/** A side that is meant as infinity: a word, a number with an exponent, or 1e30 in full, exactly or as a double. */
const MAY_BE_INFINITE = /[a-z]|^[+-]?10{16}(?:0{14}|19884624838656)(?:\.0*)?$/i;
const VALUED_BOUNDS = ["UP", "LO", "FX", "LI", "UI"];
const BOUND_TYPES = [...VALUED_BOUNDS, "FR", "MI", "PL", "BV"];

interface DeclaredRow {
  readonly type: string;
  readonly row: Row;
  /** Its side is its upper limit, and a range gives the lower. */
  reachesDown: boolean;
  /** `null` stands for an infinite value. */
  RHS: Exact | null | undefined;
  RANGES: Exact | null | undefined;
}

class MpsReader {
  private readonly source: Source;
  private readonly model: LinearModel;
  private readonly lines: MpsLines;
  private readonly rows = new Map<string, DeclaredRow>();
  /** The name of the one vector that each of RHS, RANGES and BOUNDS may have. */
  private readonly vectorNames = new Map<string, string>();
  /** Integers between markers, which are binary until a bound says otherwise. */
  private readonly unboundedIntegers = new Set<Variable>();
  private lastColumn: Variable | undefined;
  private objectiveName: Field | undefined;
  private hasSense = false;
  private betweenMarkers = false;

  constructor(source: Source) {
    this.source = source;
    this.model = new LinearModel(source);
    this.lines = new MpsLines(source, this.model, this.rows, () => this.objectiveName !== undefined);
  }

  read(): LinearModel {
    this.lines.read((fields) => this.record(fields));
    this.finish();
    return this.model;
  }

  private record(fields: Field[]): void {
    const { section } = this.lines;
    if (section === "COLUMNS") this.column(fields);
    else if (section === "ROWS") this.row(fields);
    else if (section === "BOUNDS") this.bound(fields);
    else if (section === "RHS" || section === "RANGES") this.rowValues(section, fields);
    else if (section === "OBJSENSE") this.sense(fields);
    else if (section === "OBJNAME") {
      if (this.rows.size > 0) throw this.source.error(fields[0].at, "expected OBJNAME before ROWS, got it after");
      this.objectiveName = { text: this.lines.restFrom(fields[0]), at: fields[0].at };
    } else throw this.model.unsupported(fields[0].at, REFUSED_SECTIONS.get(section) ?? section);
  }

  private number({ text, at }: Field): Exact {
    return shortInteger(text, 0, text.length) ?? this.source.numberFrom(text, at);
  }

  /** A bound, a side or a range, for which inf is 1e30. */
  private limit({ text, at }: Field): Exact {
    return this.number({ text: text.replace(INFINITY, (_, sign) => `${sign}1e30`), at });
  }

  private known<T>(names: ReadonlyMap<string, T>, { text, at }: Field, section: string): T {
    const found = names.get(text);
    if (found) return found;
    const hint = printable(
      suggestion(
        text,
        [...names.keys()].filter(({ length }) => length < LONGEST_SUGGESTION),
      ),
    );
    throw this.source.error(at, `expected a name from ${section}, got ${quote(text)}${hint}`);
  }

  private sense(fields: Field[]): void {
    const [{ text, at }] = fields;
    if (this.hasSense || fields.length > 1 || !/^m(?:ax|in)(?:imi[sz]e)?$/i.test(text)) {
      throw this.source.unexpected(at, "one MAX or MIN, and then a section");
    }
    this.hasSense = true;
    this.model.sense = /^max/i.test(text) ? "maximize" : "minimize";
  }

  private row(fields: Field[]): void {
    const { source, model } = this;
    this.lines.checkCount(fields, [2], "a row's type and name");
    const [type, name] = [fields[0].text.toUpperCase(), fields[1]];
    if (!/^[NLGE]$/.test(type)) throw source.unexpected(fields[0].at, "the row type N, L, G or E");
    if (this.rows.has(name.text)) throw source.error(name.at, `the row ${quote(name.text)} is declared twice`);
    // A free row is counted against the limits like any other, and dropped later for having no limit.
    const isObjective = type === "N" && (this.objectiveName ?? name).text === name.text;
    if (isObjective) this.objectiveName = name;
    const row = isObjective ? model.objective : model.addRow(name.text, name.at);
    this.rows.set(name.text, { type, row, reachesDown: type === "L", RHS: undefined, RANGES: undefined });
  }

  private column(fields: Field[]): void {
    const { source, model } = this;
    if (
      fields.length > 2 &&
      /^'?MARKER'?$/i.test(fields[fields.length - 2].text) &&
      !this.rows.has(fields[fields.length - 2].text)
    ) {
      const { text, at } = fields[fields.length - 1];
      const marker = text.replaceAll("'", "").toUpperCase();
      if (marker.startsWith("SOS")) throw model.unsupported(at, "SOS constraints");
      if (marker !== "INTORG" && marker !== "INTEND") throw source.unexpected(at, "'INTORG' or 'INTEND'");
      this.betweenMarkers = marker === "INTORG";
      return;
    }
    // A blank name repeats the column.
    const repeated = this.lines.hasBlankName(fields) && this.lastColumn;
    this.lines.checkCount(
      fields,
      repeated ? [2, 4] : [3, 5],
      "a column's name and one or two pairs of a row and a value",
    );
    const variable = repeated || model.variable(fields[0].text, fields[0].at);
    this.lastColumn = variable;
    if (this.betweenMarkers && !variable.isInteger) {
      variable.isInteger = true;
      this.unboundedIntegers.add(variable);
    }
    for (let i = fields.length % 2; i < fields.length; i += 2) {
      const { text, at } = fields[i];
      const { row } = this.known(this.rows, fields[i], "ROWS");
      if (model.addTerm(row, variable, this.number(fields[i + 1]), at) !== 0n) {
        throw source.error(at, `${quote(variable.name)} has a second entry in the row ${quote(text)}`);
      }
    }
  }

  private checkVectorName({ text, at }: Field): void {
    const { section } = this.lines;
    const first = this.vectorNames.get(section) ?? text;
    this.vectorNames.set(section, first);
    if (text !== first) {
      throw this.source.error(
        at,
        `expected one ${section} vector, got ${quote(text)} after ${quote(first)}; keep the one that is meant`,
      );
    }
  }

  private rowValues(section: "RHS" | "RANGES", fields: Field[]): void {
    const { source } = this;
    this.lines.checkCount(fields, [2, 3, 4, 5], "one or two pairs of a row and a value");
    if (fields.length % 2 === 1) this.checkVectorName(fields[0]);
    for (let i = fields.length % 2; i < fields.length; i += 2) {
      const { text, at } = fields[i];
      const declared = this.known(this.rows, fields[i], "ROWS");
      if (declared[section] !== undefined) throw source.error(at, `the row ${quote(text)} is in ${section} twice`);
      if (section === "RANGES" && declared.type === "N")
        throw source.error(at, `the free row ${quote(text)} cannot have a range`);
      const field = fields[i + 1];
      const value = declared.type === "N" ? this.number(field) : this.limit(field);
      declared[section] = this.isInfinite(section, declared, value, field) ? null : value;
      if (section === "RANGES") declared.reachesDown ||= declared.type === "E" && isNegative(value);
      if (declared.row !== this.model.objective || value === 0n) continue;
      this.model.constant = negate(value);
      source.warn(
        at,
        `the objective's RHS was read as the constant ${this.model.constant}; some solvers take the opposite sign`,
      );
    }
  }

  /** Whether a side or a range sets no limit. An exact number in plain digits is a limit, however long. */
  private isInfinite(section: "RHS" | "RANGES", { type }: DeclaredRow, value: Exact, { text, at }: Field): boolean {
    if (type === "N" || !MAY_BE_INFINITE.test(text)) return false;
    const [outwards, inwards] = isNegative(value) ? (["min", "max"] as const) : (["max", "min"] as const);
    const loosens = section === "RANGES" || type === (isNegative(value) ? "G" : "L");
    if (!loosens && INFINITY.test(text))
      throw this.source.error(at, `no row of type ${type} can have the side ${text}`);
    return this.model.isNoLimit(value, loosens ? outwards : inwards, at);
  }

  private bound(fields: Field[]): void {
    const { source, model } = this;
    const type = fields[0].text.toUpperCase();
    if (type === "SC" || type === "SI") throw model.unsupported(fields[0].at, "semi-continuous variables");
    if (!BOUND_TYPES.includes(type)) throw source.unexpected(fields[0].at, `the bound type ${oneOf(BOUND_TYPES)}`);
    const hasValue = VALUED_BOUNDS.includes(type);
    this.lines.checkCount(
      fields,
      hasValue ? [3, 4] : [2, 3, 4],
      `a bound's type, its column${hasValue ? " and a value" : ""}`,
    );
    const isUnnamed =
      fields.length === 2 ||
      (fields.length === 3 &&
        model.variables.has(fields[1].text) &&
        (hasValue || !model.variables.has(fields[2].text)));
    if (!isUnnamed) this.checkVectorName(fields[1]);
    const variable = this.known(model.variables, fields[isUnnamed ? 1 : 2], "COLUMNS");
    if (hasValue && !isUnnamed) this.lines.checkCount(fields, [4], "a bound's type, its column and a value");
    this.unboundedIntegers.delete(variable);
    if (type === "LI" || type === "UI" || type === "BV") variable.isInteger = true;
    if (type === "BV") [variable.lower, variable.upper] = [0n, 1n];
    if (type === "FR" || type === "MI") variable.lower = null;
    if (type === "FR" || type === "PL") variable.upper = null;
    if (!hasValue) return;
    const field = fields[fields.length - 1];
    const value = this.limit(field);
    const [setsLower, setsUpper] = [!type.startsWith("U"), !type.startsWith("L")];
    if ((setsLower && order(value, INFINITE) >= 0) || (setsUpper && order(value, -INFINITE) <= 0)) {
      throw source.error(
        field.at,
        `the ${type} bound ${quote(field.text)} is infinite, and leaves ${quote(variable.name)} no value`,
      );
    }
    if (setsLower) variable.lower = model.isNoLimit(value, "min", field.at) ? null : value;
    if (setsUpper) variable.upper = model.isNoLimit(value, "max", field.at) ? null : value;
  }

  private finish(): void {
    const { source, objectiveName } = this;
    if (objectiveName && this.rows.get(objectiveName.text)?.type !== "N") {
      throw source.error(objectiveName.at, `expected the name of an N row, got ${quote(objectiveName.text)}`);
    }
    const senseComment = this.hasSense ? -1 : source.text.search(/^\*SENSE:Max/im);
    if (senseComment >= 0)
      source.warn(
        senseComment,
        "this is only a comment, so the objective is minimised; add OBJSENSE MAX to maximise it",
      );
    for (const variable of this.unboundedIntegers) variable.upper = 1n;
    for (const declared of this.rows.values()) setLimits(declared);
  }
}

function setLimits({ type, row, reachesDown, RHS: side = 0n, RANGES: range }: DeclaredRow): void {
  if (type === "N" || side === null) return;
  let far: Exact | null = type === "E" && range === undefined ? side : null;
  if (range !== undefined && range !== null) {
    far = reachesDown === isNegative(range) ? add(side, range) : subtract(side, range);
  }
  [row.min, row.max] = reachesDown ? [far, side] : [side, far];
}

export const readMps = (source: Source): LinearModel => new MpsReader(source).read();
