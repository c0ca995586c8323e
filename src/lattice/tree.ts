// The `enumeration` method: the tree walk of a Euclidean ball on a reduced basis.
import { isZero, negated } from "../matrix/basics.ts";
import type { Enumeration } from "./enumeration/method.ts";
import { leafSteps } from "./estimates.ts";
import { type Method, surveyByWalking, type Visitor } from "./method.ts";
import type { Search } from "./search.ts";

export function byTree(search: Search, enumeration: Enumeration): Method {
  const walk = ({ level, take }: Visitor): void => {
    for (const x of enumeration.vectors(level)) {
      take(x);
      if (!search.target && !isZero(x)) take(negated(x));
    }
  };
  const surveyByVisits = surveyByWalking(search, walk);
  return {
    name: "enumeration",
    search: "a tree walk in a Euclidean ball",
    cost: (level) => ({
      steps: enumeration.steps + (level === undefined ? 0 : leafSteps(search, level)),
      bytes: enumeration.bytes,
      unsure: true,
    }),
    walk,
    prove: () => enumeration.prove(),
    survey(level, keep, counted) {
      // A list takes a second walk after the count, which pays only if most of the work is in the leaves.
      const countsFirst = keep === 0 || leafSteps(search, level) > enumeration.steps;
      const shells = countsFirst && enumeration.shells(level, counted);
      return shells ? { shells, listed: [] } : surveyByVisits(level, keep, counted);
    },
    splits: ["proof"],
  };
}
