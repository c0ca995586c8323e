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
    survey: surveyByWalking(search, walk),
    splits: ["proof"],
  };
}
