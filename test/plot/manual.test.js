import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readProblem } from "../../src/formats/index.ts";
import { plot, solve } from "../../src/index.ts";

test.each(["cvp", "ilp", "width", "points"])(
  "docs/pictures/%s.svg is what the command in docs/pictures.md makes",
  (kind) => {
    const { problem } = readProblem(readFileSync(`docs/pictures/${kind}.json`), { problem: kind });
    expect(readFileSync(`docs/pictures/${kind}.svg`, "utf8")).toBe(plot(problem, solve(problem)));
  },
);
