// The long decimals of a problem in JSON. The problem's own field `rationalize` asks for what the option does.
import { describe } from "../model/fields.ts";
import { rationalizeProblem, withDecimals } from "../model/rationalize.ts";
import { InputError } from "../run/errors.ts";
import type { Fields } from "./content.ts";
import type { Source } from "./source.ts";

/** The fields without `rationalize`, and with their long decimals read as fractions if it or `always` says so. */
function rationalizedIfAsked(fields: Fields, always: boolean): Fields {
  if (fields.rationalize === undefined) return always ? rationalizeProblem(fields) : fields;
  const { rationalize, ...rest } = fields;
  if (typeof rationalize !== "boolean") {
    throw new InputError(`rationalize: expected true or false, got ${describe(rationalize)}`);
  }
  return rationalize || always ? rationalizeProblem(rest) : rest;
}

/** Likewise for a file, which gets a warning if a long decimal stays that is close to a simple fraction. */
export function settleDecimals(fields: Fields, source: Source): Fields {
  const settled = rationalizedIfAsked(fields, source.rationalizes);
  if (/\.\d/.test(source.text)) withDecimals(settled, (word) => void source.hintAtFraction(word));
  return settled;
}
