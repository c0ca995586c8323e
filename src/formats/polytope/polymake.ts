// A polytope of polymake: its plain sections, the JSON and XML that it saves, or a call with POINTS => [[…]]. The
// homogenising coordinate comes first in every row. Properties that follow from the others are passed over.
import type { Exact } from "../../exact/rational.ts";
import { isRecord } from "../../model/fields.ts";
import { quote, suggestion } from "../../run/words.ts";
import type { Inequalities, Vertices } from "../content.ts";
import { readJson } from "../json.ts";
import { matrixAt } from "../matrix/brackets.ts";
import type { Source } from "../source.ts";
import { type Block, verticesOf } from "../word-reader.ts";
import { checkAgreement } from "./agreement.ts";

const GENERATORS = ["VERTICES", "POINTS"];
const INEQUALITIES = ["FACETS", "INEQUALITIES"];
const EQUATIONS = ["AFFINE_HULL", "LINEAR_SPAN", "EQUATIONS"];
/** Generators of what is unbounded. */
const DIRECTIONS = ["INPUT_LINEALITY", "LINEALITY_SPACE", "INPUT_RAYS", "RAYS"];
const PROPERTIES = [...GENERATORS, ...INEQUALITIES, ...EQUATIONS, ...DIRECTIONS];
const NAME = `(${PROPERTIES.join("|")})`;
const SECTION = new RegExp(`^[ \\t]*${NAME}[ \\t]*(?:#.*)?$`, "m");
const ARGUMENT = new RegExp(`\\b${NAME}\\s*=>?\\s*(?=\\[)`, "g");
const TYPE =
  /^[ \t]*(?:_type|type:)[ \t]+(\S+)|<object\b[^>]*?\btype="([^"]*)"|"_type"\s*:\s*"([^"]*)"|(?:new|\.)\s*(Cone)\b/m;

export function isPolymake(text: string): boolean {
  if (/^\s*\{/.test(text)) return /"_ns"\s*:\s*\{\s*"polymake"|"_type"\s*:\s*"polytope::/.test(text);
  if (/^\s*<(?:\?xml|object)/.test(text)) return text.slice(0, 2000).includes("polymake");
  if (/^\s*[-+\d[]/.test(text)) return false;
  return SECTION.test(text) || text.slice(0, 2000).search(ARGUMENT) >= 0;
}

/** The rows of the properties that matter, as they are found. */
class Properties {
  private readonly source: Source;
  private readonly blocks = new Map<string, Block>();
  private entries = 0;
  width: number | undefined;

  constructor(source: Source) {
    this.source = source;
  }

  of(names: readonly string[]): Block[] {
    return names.flatMap((name) => this.blocks.get(name) ?? []);
  }

  add(name: string, row: Exact[], at: number): void {
    this.width ??= row.length;
    if (row.length !== this.width || row.length < 2) {
      const expected = `${Math.max(2, this.width)} entries in a row of ${name}`;
      throw this.source.error(at, `expected ${expected}, got ${row.length}; ragged rows are not padded`);
    }
    this.entries += row.length;
    this.source.checkEntries(this.entries, at);
    const block = this.blocks.get(name) ?? { rows: [], starts: [] };
    this.blocks.set(name, block);
    block.rows.push(row);
    block.starts.push(at);
  }

  /** Adds a row of numbers that stands at an offset. */
  addDense(name: string, text: string, at: number): void {
    const row = Array.from(text.matchAll(/\S+/g), (word) => this.source.numberFrom(word[0], at + word.index));
    this.add(name, row, at);
  }

  /** Adds a row from its length and its pairs of a position, from 0, and a value. */
  addSparse(name: string, length: unknown, pairs: Iterable<readonly unknown[]>, at: number): void {
    const { source } = this;
    const width = Number(length);
    if (!Number.isInteger(width) || width < 0) throw source.error(at, `a sparse row of ${name} has no length`);
    source.checkEntries(width, at);
    const row = new Array<Exact>(width).fill(0n);
    for (const [position, value] of pairs) {
      if (!/^\d+$/.test(String(position)) || Number(position) >= width) {
        throw source.error(
          at,
          `expected a position below ${width} in a row of ${name}, got ${quote(String(position))}`,
        );
      }
      row[Number(position)] = source.numberFrom(String(value), at);
    }
    this.add(name, row, at);
  }
}

const pairsIn = (text: string, pattern: RegExp): string[][] =>
  Array.from(text.matchAll(pattern), (match) => match.slice(1));

function readSections(source: Source, properties: Properties): void {
  let name: string | undefined;
  for (const { 0: whole, index: at } of source.text.matchAll(/^.+/gm)) {
    const line = whole.replace(/#.*/, "").replace(/[<>]/g, " ");
    const heading = /^\s*([A-Za-z_][\w.]*)(.*)/.exec(line);
    if (heading) {
      const [, word, rest] = heading;
      name = word.toUpperCase();
      const hint = PROPERTIES.includes(name) || /^(?:N_|_)/.test(name) ? "" : suggestion(name, PROPERTIES);
      if (hint && !name.includes("_")) throw source.unexpected(at, "a property", hint);
      if (PROPERTIES.includes(name) && rest.trim() !== "") throw source.error(at, `expected ${name} alone on its line`);
      if (!PROPERTIES.includes(name) && /\d/.test(rest) && !/^(?:_|type|name|description)/.test(word)) {
        source.warn(at, `${quote(whole.trim())} was skipped`);
      }
    } else if (line.trim() === "") continue;
    else if (name === undefined) throw source.unexpected(at, "a property such as POINTS");
    else if (PROPERTIES.includes(name)) {
      const sparse = /^\s*\((\d+)\)((?:\s*\(\d+\s+[^\s()]+\))*)\s*$/.exec(line);
      if (sparse) properties.addSparse(name, sparse[1], pairsIn(sparse[2], /\((\d+)\s+([^\s()]+)\)/g), at);
      else properties.addDense(name, line, at);
    }
  }
}

function readArguments(source: Source, properties: Properties): void {
  for (const { 0: opening, 1: name, index } of source.text.matchAll(ARGUMENT)) {
    for (const row of matrixAt(source, index + opening.length)) properties.add(name, row, index);
  }
}

/** Only the properties of the outermost object count: a triangulation or a group inside it has its own. */
function readXml(source: Source, properties: Properties): void {
  const { text } = source;
  let [depth, name, columns] = [0, "", ""];
  for (const { 0: tag, 1: closes, 2: element, index } of text.matchAll(/<(\/?)(property|m|v)\b[^<>]*>/g)) {
    const attribute = (key: string): string | undefined => new RegExp(`\\b${key}="([^"]*)"`).exec(tag)?.[1];
    const isEmpty = tag.endsWith("/>");
    if (element === "property") {
      if (!isEmpty) depth += closes ? -1 : 1;
      name = depth === 1 && !closes && !isEmpty ? (attribute("name") ?? "") : "";
    } else if (closes || !PROPERTIES.includes(name)) continue;
    else if (element === "m") columns = attribute("cols") ?? "";
    else {
      const start = index + tag.length;
      const end = isEmpty ? start : text.indexOf("</v>", start);
      if (end < 0) throw source.error(index, "this row has no end; the file may be cut short");
      const row = text.slice(start, end);
      if (!isEmpty && !row.includes("<")) properties.addDense(name, row, start);
      else
        properties.addSparse(name, attribute("dim") ?? columns, pairsIn(row, /<e i="([^"]*)">([\s\S]*?)<\/e>/g), start);
    }
  }
  if (!/<\/object>\s*$/.test(text)) throw source.unexpected(text.length, "</object>", "; the file may be cut short");
}

/** A sparse row is an object keyed by position, and a last item gives the number of columns. */
function readSaved(source: Source, properties: Properties): void {
  const object = readJson(source);
  if (!isRecord(object)) return;
  for (const name of PROPERTIES) {
    const rows = object[name];
    if (!Array.isArray(rows)) continue;
    const at = Math.max(0, source.text.indexOf(`"${name}"`));
    const columns = rows.at(-1)?.cols;
    for (const row of columns === undefined ? rows : rows.slice(0, -1)) {
      const { _dim: length = Array.isArray(row) ? row.length : columns, ...entries } = Object(row);
      properties.addSparse(name, length, Object.entries(entries), at);
    }
  }
}

function checkType(source: Source): void {
  const { text } = source;
  // In JSON the keys are sorted, so that the objects inside come before the type of the whole.
  const saved = /^\s*\{/.test(text) ? /"_type"\s*:\s*"(polytope::(?:Lattice)?Polytope[^"]*)"/.exec(text) : null;
  const found = saved ?? TYPE.exec(text);
  const type = found?.slice(1).find((group) => group !== undefined);
  if (found && type && (!/Polytope/.test(type) || /tropical|Quadratic|Puiseux|\b(?:Min|Max)\b/.test(type))) {
    throw source.error(found.index, `expected a rational Polytope, got ${quote(type)}, which is not supported`);
  }
}

export function readPolymake(source: Source): Inequalities | Vertices {
  const { text } = source;
  checkType(source);
  const properties = new Properties(source);
  if (/^\s*\{/.test(text)) readSaved(source, properties);
  else if (/^\s*<[?o]/.test(text)) readXml(source, properties);
  else if (text.search(ARGUMENT) >= 0) readArguments(source, properties);
  else readSections(source, properties);
  const objective = text.indexOf("LINEAR_OBJECTIVE");
  if (objective >= 0) source.warn(objective, "the objective was ignored");
  const [directions] = properties.of(DIRECTIONS);
  if (directions)
    throw source.error(directions.starts[0], "expected a bounded polytope, got rays or a lineality space");
  if (properties.width === undefined)
    throw source.error(0, "expected rows of POINTS, VERTICES, INEQUALITIES or FACETS");
  const dimension = properties.width - 1;
  const regionOf = (inequalities: readonly string[], equations: readonly string[]): Inequalities => {
    const [equal, rest] = [equations, inequalities].map((names) => properties.of(names).flatMap(({ rows }) => rows));
    const rows = equal.concat(rest);
    return { holds: "inequalities", rows, dimension, equations: new Set(equal.keys()), nonnegative: new Set() };
  };
  const [generators] = properties.of(GENERATORS);
  if (!generators) return regionOf(INEQUALITIES, EQUATIONS);
  const rows = verticesOf(source, generators);
  // These two are written by people. The others are computed, and agree.
  checkAgreement(source, rows, regionOf(["INEQUALITIES"], ["EQUATIONS"]), "the points and the constraints");
  return { holds: "vertices", rows };
}
