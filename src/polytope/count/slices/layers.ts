// A polytope that is thin one way and wide another lies in a few layers, each a polytope of one dimension less. Its
// own cones are nearly flat, and so have huge groups; a layer's need not be.
import { floorDiv } from "../../../exact/integer.ts";
import { nearest } from "../../../exact/machine.ts";
import { content, dot, type Row, range } from "../../../matrix/basics.ts";
import type { Run } from "../../../run/run.ts";
import type { Form } from "../body.ts";
import { dictionaryOfForm, feasible } from "../dictionary.ts";
import { isLayered } from "../estimates.ts";
import { sizeOf } from "../polygon.ts";
import { rangeOf, wholeSlice } from "./slice.ts";

/** The form without its rows of zeros. Nothing if one of them fails, and no `inner` if one fails there. */
function tidied(matrix: readonly Row[], rhs: Row, inner: Row | undefined, run: Run): Form | undefined {
  const contents = matrix.map((row) => content(row, run));
  const fails = (limits: Row): boolean => limits.some((limit, i) => contents[i] === 0n && limit < 0n);
  if (fails(rhs)) return undefined;
  const kept = range(matrix.length).filter((i) => contents[i] !== 0n);
  const rounded = (limits: Row): Row => kept.map((i) => floorDiv(limits[i], contents[i]));
  return {
    matrix: kept.map((i) => matrix[i].map((x) => x / contents[i])),
    rhs: rounded(rhs),
    inner: inner && !fails(inner) ? rounded(inner) : undefined,
  };
}

/** The layers that hold the form's points; nothing if it is not thin. One without `inner` has none of the interior. */
export function layersOf(form: Form, run: Run): Form[] | undefined {
  const dictionary = feasible(dictionaryOfForm(form, run), run);
  if (!dictionary) return [];
  const { slice, widthBits } = wholeSlice(dictionary, 1n, run);
  const { values } = rangeOf(slice, run);
  if (!isLayered(nearest(sizeOf(values)), widthBits)) return undefined;
  const rows = form.matrix.map((row) => slice.basis.map((vector) => dot(row, vector)));
  const matrix = rows.map((row) => row.slice(0, -1));
  const layers: Form[] = [];
  for (let t = values[0]; t <= values[1]; t++) {
    const moved = (limits: Row): Row => limits.map((limit, i) => limit - t * rows[i][matrix[i].length]);
    const layer = tidied(matrix, moved(form.rhs), form.inner && moved(form.inner), run);
    if (layer) layers.push(layer);
  }
  return layers;
}
