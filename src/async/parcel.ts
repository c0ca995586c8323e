// Values on their way between threads. A message keeps the fields of an object and the identity of shared ones, but not
// its class. So a parcel lists its rationals beside its content, and the receiver gives them their class back.
import { Decimal, Rational } from "../exact/rational.ts";

/** No problem or result nests deeper. Stopping here also ends the walk on a bad problem that holds itself. */
const DEEPEST = 6;

export interface Parcel<T> {
  readonly content: T;
  readonly rationals: object[];
  readonly decimals: object[];
}

/** Copies the value, so later changes to it do not travel, and proxies become plain data. */
export function pack<T>(value: T): Parcel<T> {
  const [rationals, decimals]: object[][] = [[], []];
  const copy = (item: unknown, depth: number): unknown => {
    if (typeof item !== "object" || item === null || depth > DEEPEST) return item;
    if (Array.isArray(item)) return item.map((entry) => copy(entry, depth + 1));
    const fields = Object.fromEntries(Object.entries(item).map(([key, entry]) => [key, copy(entry, depth + 1)]));
    if (item instanceof Rational) (item instanceof Decimal ? decimals : rationals).push(fields);
    return fields;
  };
  return { content: copy(value, 0) as T, rationals, decimals };
}

export function unpack<T>({ content, rationals, decimals }: Parcel<T>): T {
  for (const fields of rationals) Object.setPrototypeOf(fields, Rational.prototype);
  for (const fields of decimals) Object.setPrototypeOf(fields, Decimal.prototype);
  return content;
}
