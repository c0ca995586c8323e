// The playground: ties the form to the solver, and the solver to the output.
import { type Progress, solveAsync } from "../src/index.ts";
import { progressText } from "../src/text/explanation.ts";
import { EXAMPLES } from "./examples.ts";
import { Figure } from "./figure.ts";
import { loadExample, loadFile, loadProblem, readForm, setUpForm } from "./form.ts";
import { showError, showResult } from "./output.ts";
import { page } from "./page.ts";

const STATUS = {
  solved: "Solved.",
  infeasible: "Proved infeasible.",
  unbounded: "Proved unbounded.",
  limit: "Stopped at a limit.",
};

/** The solve under way. It is slow once it has reported progress, and behind once a point has moved again. */
let running: { controller: AbortController; isMoved: boolean; isSlow?: true; isBehind?: true } | undefined;

const figure = new Figure((problem) => {
  loadProblem(problem);
  // Stopping a worker means starting another, which takes longer than letting a quick solve end.
  if (running?.isMoved && !running.isSlow) running.isBehind = true;
  else void solveForm(true);
});

function setStatus(text: string): void {
  page.status.textContent = text;
  page.progress.textContent = "";
  if (!running && document.activeElement === page.cancel) page.solve.focus();
  page.cancel.disabled = !running;
}

function stop(status: string): void {
  running?.controller.abort();
  running = undefined;
  setStatus(status);
}

async function solveForm(isMoved = false): Promise<void> {
  running?.controller.abort();
  const run: typeof running = { controller: new AbortController(), isMoved };
  const { signal } = run.controller;
  running = run;
  setStatus("Solving…");
  const onProgress = (progress: Progress): void => {
    run.isSlow = true;
    page.output.classList.add("stale");
    page.progress.textContent = progressText(progress);
    if (run.isBehind) void solveForm(true);
  };
  try {
    const task = readForm();
    const result = await solveAsync(task.problem, { ...task.options, signal, onProgress });
    if (signal.aborted) return;
    showResult(task, result, figure, isMoved);
    stop(STATUS[result.status]);
  } catch (error) {
    if (signal.aborted) return;
    showError(error, figure, isMoved);
    stop("Not solved.");
  }
  if (run.isBehind) void solveForm(true);
}

async function openFile(file: File | undefined): Promise<void> {
  if (!file) return;
  try {
    await loadFile(file);
  } catch (error) {
    showError(error, figure, false);
    return stop("The file was not read.");
  }
  await solveForm();
}

function pickExample(): void {
  const example = EXAMPLES.find(({ name }) => name === page.example.value);
  if (!example) return;
  loadExample(example);
  void solveForm();
}

setUpForm();
page.example.addEventListener("change", pickExample);
page.form.addEventListener("submit", (event) => {
  event.preventDefault();
  void solveForm();
});
page.cancel.addEventListener("click", () => stop("Cancelled."));
document.addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
  if (key === "Enter" && (ctrlKey || metaKey)) page.form.requestSubmit();
  if (key === "Escape" && running) stop("Cancelled.");
});

page.open.addEventListener("click", () => page.file.click());
page.file.addEventListener("change", () => {
  void openFile(page.file.files?.[0]);
  // Otherwise the same file could not be opened again once it has changed.
  page.file.value = "";
});
for (const type of ["dragover", "dragleave", "drop"] as const) {
  document.addEventListener(type, (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") void openFile(event.dataTransfer.files[0]);
  });
}

page.example.value = EXAMPLES[0].name;
pickExample();
