// A matrix of 4ti2: the row and column counts, then the entries.
import type { PlainMatrix } from "../content.ts";
import type { Source } from "../source.ts";
import { WordReader } from "../word-reader.ts";

export function read4ti2(source: Source): PlainMatrix {
  const words = new WordReader(source);
  const { rows } = words.block(...words.size(1, 1));
  if (!words.done) throw source.unexpected(words.start, "the end of the input after the matrix");
  return { holds: "a matrix", rows };
}
