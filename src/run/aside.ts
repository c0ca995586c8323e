import type { Run } from "./run.ts";

/** Runs a search that serves another. The method and the facts that the result reports stay as they were. */
export function aside<T>(run: Run, work: () => T): T {
  const [method, facts] = [run.method, { ...run.facts }];
  try {
    return work();
  } finally {
    run.method = method;
    for (const key of Object.keys(run.facts)) Reflect.deleteProperty(run.facts, key);
    Object.assign(run.facts, facts);
  }
}
