// The model of an LP or MPS file as the fields of a problem: a program, or the polytope of its constraints.

import { isNegative } from "../../exact/arithmetic.ts";
import type { Exact } from "../../exact/rational.ts";
import { LIMITS } from "../../model/limits.ts";
import { quote } from "../../run/words.ts";
import { type Fields, IGNORED_OBJECTIVE } from "../content.ts";
import { foldConstants, isEquation, lowerOf, restoreRanges, upperOf } from "./artefacts.ts";
import type { LinearModel, Row, Variable } from "./linear-model.ts";

type Spelling = (row: Row) => Exact[] | Record<string, Exact>;

/** Spells rows as lists if that is wanted and they fit the limit, else by name. Variables that were taken out go. */
function spellingOf(model: LinearModel, variables: readonly Variable[], asLists: boolean): Spelling {
  if (asLists && model.rows.length * variables.length <= LIMITS.entries) {
    const positions = new Map(variables.map(({ name }, j) => [name, j]));
    return ({ terms }) => {
      const list = new Array<Exact>(variables.length).fill(0n);
      for (const name in terms) {
        const j = positions.get(name);
        if (j !== undefined) list[j] = terms[name];
      }
      return list;
    };
  }
  const hasAll = variables.length === model.mentioned;
  return ({ terms }) => {
    if (!hasAll) for (const name in terms) if (!model.variables.has(name)) delete terms[name];
    return terms;
  };
}

function variablesOf({ source, variables }: LinearModel): Variable[] {
  if (variables.size === 0) throw source.error(0, "expected a program with a variable, got none");
  for (const { name, at, lower, upper } of variables.values()) {
    if (lower === undefined && isNegative(upper ?? 0n)) {
      source.warn(
        at,
        `${quote(name)} has a negative upper bound and no lower one; the lower stays 0, though some solvers make it -infinity`,
      );
    }
  }
  return [...variables.values()];
}

function feasibleSet(model: LinearModel, variables: readonly Variable[], spell: Spelling): Fields {
  const constraintOf = (row: Row): Fields => {
    const constraint: Fields = row.name === undefined ? {} : { name: row.name };
    constraint.coefficients = spell(row);
    if (isEquation(row)) constraint.equal = row.min;
    else {
      if (row.min !== null) constraint.min = row.min;
      if (row.max !== null) constraint.max = row.max;
    }
    return constraint;
  };
  return {
    constraints: model.rows.filter(({ min, max }) => min !== null || max !== null).map(constraintOf),
    lower: variables.map(lowerOf),
    upper: variables.map(upperOf),
    variables: variables.map(({ name }) => name),
  };
}

/** With `asLists`, a pure integer program has lists for its rows, where they fit. Any other is keyed by name. */
export function programFields(model: LinearModel, allInteger: boolean, asLists: boolean): Fields {
  restoreRanges(model);
  if (!allInteger) foldConstants(model);
  const variables = variablesOf(model);
  const continuous = allInteger ? [] : variables.filter(({ isInteger }) => !isInteger).map(({ name }) => name);
  const spell = spellingOf(model, variables, asLists && continuous.length === 0);
  return {
    [model.sense]: spell(model.objective),
    ...(model.constant !== 0n && { constant: model.constant }),
    ...feasibleSet(model, variables, spell),
    ...(continuous.length > 0 && { continuous }),
  };
}

/** `countsPoints` says that the answer depends on which variables are integers. */
export function polytopeFields(model: LinearModel, countsPoints: boolean): Fields {
  const { source } = model;
  restoreRanges(model);
  const variables = variablesOf(model);
  if (Object.values(model.objective.terms).some((entry) => entry !== 0n)) source.warnings.push(IGNORED_OBJECTIVE);
  const continuous = variables.find(({ isInteger }) => !isInteger);
  if (countsPoints && continuous && variables.some(({ isInteger }) => isInteger)) {
    source.warn(
      continuous.at,
      `${quote(continuous.name)} is continuous, but every coordinate of a point is an integer`,
    );
  }
  return feasibleSet(model, variables, spellingOf(model, variables, true));
}
