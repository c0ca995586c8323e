// The form: fills it from an example, a file or a dragged problem, and reads it as a problem with options.

import { inFile, withFileName } from "../src/formats/file-name.ts";
import { decodeText, FORMATS, type Format, readProblem, readVector } from "../src/formats/index.ts";
import { draftProblem } from "../src/formats/read.ts";
import { InputError, type Method, type Options, type ProblemKind, Rational } from "../src/index.ts";
import type { AnyProblem } from "../src/model/any.ts";
import { checkProblem } from "../src/model/check.ts";
import { LIMITS } from "../src/model/limits.ts";
import { METHODS } from "../src/model/problems.ts";
import { EXAMPLES, type Example } from "./examples.ts";
import { page } from "./page.ts";

const KINDS: Record<ProblemKind, string> = {
  svp: "Shortest vector",
  cvp: "Closest vector",
  ball: "Vectors in a ball",
  minima: "Successive minima",
  lll: "Reduced basis",
  linear: "Linear system",
  ilp: "Integer or mixed program",
  width: "Lattice width",
  points: "Lattice points",
  ehrhart: "Ehrhart polynomial",
  hnf: "Hermite form",
  snf: "Smith form",
  minors: "Largest minor",
};
/** A longer text is not read again at every key. */
const LONGEST_WATCHED = 50_000;

export interface Task {
  readonly problem: AnyProblem;
  readonly options: Options;
  readonly warnings: readonly string[];
}

/** The file that the text came from. Its extension tells the format. */
let file: { readonly name: string; readonly warnings: readonly string[] } | undefined;

const applies = (control: HTMLElement): boolean => !control.closest("label")?.hidden;
const isTicked = (box: HTMLInputElement): boolean => applies(box) && box.checked;
const textOf = (field: HTMLInputElement): string => (applies(field) ? field.value.trim() : "");

/** Offers only the controls and methods that the kind has. */
function setKind(kind: ProblemKind): void {
  page.kind.value = kind;
  for (const label of page.form.querySelectorAll<HTMLElement>("[data-kinds]")) {
    label.hidden = !label.dataset.kinds?.split(" ").includes(kind);
  }
  const chosen = page.method.value;
  page.method.replaceChildren(
    ...["auto", ...METHODS[kind]].map((name) => new Option(name, name, false, name === chosen)),
  );
}

function setFile(source: typeof file): void {
  file = source;
  page.fileName.textContent = source ? `from ${source.name}` : "";
}

/** Puts in a new text, and clears the settings that said how to read the old one. */
function setText(text: string, source?: typeof file): void {
  page.input.value = text;
  page.example.value = page.format.value = page.target.value = page.rhs.value = "";
  page.columns.checked = page.gram.checked = false;
  setFile(source);
}

/** Follows an input that says what to compute, as LP, MPS and most JSON do. */
function adoptKind(): void {
  try {
    setKind(readProblem(page.input.value, { fileName: file?.name }).problem.problem);
  } catch (error) {
    // Any fault of the input is reported when it is solved.
    if (!(error instanceof InputError)) throw error;
  }
}

export function setUpForm(): void {
  page.example.append(new Option("Your own", ""), ...EXAMPLES.map(({ name }) => new Option(name)));
  page.kind.append(...Object.entries(KINDS).map(([kind, name]) => new Option(name, kind)));
  page.format.append(new Option("detect", ""), ...FORMATS.map((format) => new Option(format)));
  page.kind.addEventListener("change", () => setKind(page.kind.value as ProblemKind));
  page.input.addEventListener("beforeinput", () => {
    const { selectionStart, selectionEnd, value } = page.input;
    if (selectionEnd - selectionStart < value.length) return;
    // The whole text gives way, so the file's name and the example's settings no longer belong to it.
    if (page.example.value) page.norm.value = page.target.value = page.within.value = page.rhs.value = "";
    setFile(undefined);
  });
  page.input.addEventListener("input", (event) => {
    page.example.value = "";
    const isPasted = event instanceof InputEvent && event.inputType === "insertFromPaste";
    if (isPasted || page.input.value.length <= LONGEST_WATCHED) adoptKind();
  });
}

export function loadExample({
  name,
  kind,
  text,
  norm = "",
  target = "",
  within = "",
  rhs = "",
  gram = false,
  conflict = false,
}: Example): void {
  setText(text);
  page.example.value = name;
  page.norm.value = norm;
  page.target.value = target;
  page.within.value = within;
  page.rhs.value = rhs;
  page.gram.checked = gram;
  page.conflict.checked = conflict;
  page.method.value = "auto";
  setKind(kind);
}

export async function loadFile(chosen: File): Promise<void> {
  // One byte past the limit is enough for the reader to refuse the file.
  const { text, warnings } = decodeText(await chosen.slice(0, LIMITS.fileBytes + 1).arrayBuffer());
  if (page.example.value) page.norm.value = "";
  setText(text, { name: chosen.name, warnings });
  adoptKind();
}

/** Writes a problem as JSON, one field a line. Whole numbers need no quotes, since they are read from their digits. */
export function loadProblem({ problem, id, ...fields }: AnyProblem): void {
  const json = (value: unknown): string => {
    if (Array.isArray(value)) return `[${value.map(json).join(", ")}]`;
    const isWhole = typeof value === "bigint" || (value instanceof Rational && value.denominator === 1n);
    if (isWhole) return String(value);
    if (typeof value !== "object" || value === null || value instanceof Rational) return JSON.stringify(value);
    return `{${entries(value).join(", ")}}`;
  };
  const entries = (record: object): string[] =>
    Object.entries(record).map(([key, value]) => `${JSON.stringify(key)}: ${json(value)}`);
  setText(`{\n  ${entries(fields).join(",\n  ")}\n}\n`);
}

export function readForm(): Task {
  const { fields, warnings } = withFileName(file?.name, () =>
    draftProblem(page.input.value, {
      problem: page.kind.value as ProblemKind,
      fileName: file?.name,
      format: (page.format.value || undefined) as Format | undefined,
      columns: isTicked(page.columns),
      gram: isTicked(page.gram),
      allInteger: isTicked(page.allInteger),
      rationalize: isTicked(page.rationalize),
      target: vectorIn(page.target),
    }),
  );
  const controls = {
    norm: textOf(page.norm),
    within: textOf(page.within),
    rhs: vectorIn(page.rhs),
    transform: isTicked(page.transform),
    interior: isTicked(page.interior),
    conflict: isTicked(page.conflict),
  };
  const problem = { ...fields, ...Object.fromEntries(Object.entries(controls).filter(([, value]) => value)) };
  withFileName(file?.name, () => checkProblem(problem));
  return {
    problem: problem as unknown as AnyProblem,
    options: {
      explain: true,
      method: page.method.value as Method,
      timeLimit: page.timeLimit.value ? page.timeLimit.valueAsNumber : undefined,
      all: isTicked(page.all) || undefined,
    },
    warnings: [...(file?.warnings ?? []), ...warnings.map((warning) => inFile(file?.name, warning))],
  };
}

function vectorIn(field: HTMLInputElement): (bigint | Rational)[] | undefined {
  const text = textOf(field);
  return text ? withFileName(field.id, () => readVector(text).vector) : undefined;
}
