// The files of LattE: the counts, then inequalities b + a·x ≥ 0 with optional `linearity` and `nonnegative` lines, or
// vertices that are each led by a denominator. Nothing in the text tells the two apart.
import { suggestion } from "../../run/words.ts";
import type { Inequalities, Vertices } from "../content.ts";
import type { Source } from "../source.ts";
import { verticesOf, WordReader } from "../word-reader.ts";

export function readLatte(source: Source): Inequalities {
  const words = new WordReader(source);
  const [height, width] = words.size(0, 2);
  const { rows } = words.block(height, width);
  const [equations, nonnegative] = [new Set<number>(), new Set<number>()];
  while (!words.done) {
    const { word, start } = words;
    words.advance();
    if (word === "linearity") words.indices("row", height, equations);
    else if (word === "nonnegative") words.indices("variable", width - 1, nonnegative);
    else {
      const hint = suggestion(word, ["linearity", "nonnegative"]);
      throw source.unexpected(start, "linearity, nonnegative or the end of the input", hint);
    }
  }
  return { holds: "inequalities", rows, dimension: width - 1, equations, nonnegative };
}

export function readLatteVertices(source: Source): Vertices {
  const words = new WordReader(source);
  const block = words.block(...words.size(1, 2));
  if (!words.done) throw source.unexpected(words.start, "the end of the input after the vertices");
  return { holds: "vertices", rows: verticesOf(source, block) };
}
