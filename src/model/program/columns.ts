// Which column a name or a place in a list means. A program gives its variables as lists of one length, or as keys;
// `variables` joins the two. Without it, names are numbered as they are first met.
import { Rational } from "../../exact/rational.ts";
import { InputError } from "../../run/errors.ts";
import { quote, suggestion } from "../../run/words.ts";
import { checkEntries } from "../fields.ts";

/** An object whose keys are names. A `Map` or a typed array is not one: its entries would be lost in silence. */
export const isKeyed = (value: unknown): value is Readonly<Record<string, unknown>> =>
  Object.prototype.toString.call(value) === "[object Object]" && !(value instanceof Rational);

export class Columns {
  names: string[] | undefined;
  private readonly isDeclared: boolean;
  private places: Map<string, number> | undefined;
  /** The first list, which the others must match. */
  private list: { readonly place: string; readonly length: number } | undefined;

  constructor(variables: string[] | undefined) {
    this.names = variables;
    this.isDeclared = variables !== undefined;
    if (variables) this.list = { place: "variables", length: variables.length };
  }

  get count(): number {
    return this.names?.length ?? this.list?.length ?? 0;
  }

  /** Checks the length of a list with an entry for each variable. */
  noteList(length: number, place: () => string): void {
    if (length === 0) throw new InputError("expected a list with at least one entry, got an empty list");
    if (this.names && !this.isDeclared) throw new InputError("a list beside named variables needs `variables`");
    checkEntries(length);
    this.list ??= { place: place(), length };
    if (length !== this.list.length) {
      throw new InputError(`expected ${this.list.length} entries, as in ${this.list.place}, got ${length}`);
    }
  }

  /** The column of a name, which is new if it has not been met and the variables are not declared. */
  mention(name: string): number {
    const places = this.placesByName();
    const place = places.get(name);
    if (place !== undefined || this.isDeclared) return place ?? this.find(name);
    if (this.list) throw new InputError(`names beside the list ${this.list.place} need \`variables\``);
    this.names ??= [];
    checkEntries(this.names.push(name));
    places.set(name, places.size);
    return places.size - 1;
  }

  /** The column of a name that must be known. */
  find(name: string): number {
    const place = this.placesByName().get(name);
    if (place !== undefined) return place;
    throw new InputError(`${quote(name)} is not one of the variables${suggestion(name, this.names ?? [])}`);
  }

  /** Names may repeat as long as they are mere labels, so this is built on first use. */
  private placesByName(): Map<string, number> {
    if (this.places) return this.places;
    const places = new Map<string, number>();
    for (const name of this.names ?? []) {
      if (places.has(name)) throw new InputError(`names cannot be used, as \`variables\` has ${quote(name)} twice`);
      places.set(name, places.size);
    }
    this.places = places;
    return places;
  }
}
