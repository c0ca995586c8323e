// Shows a result or an error, and saves a result. Text goes in by `textContent` alone, so it stays text.

import { InputError } from "../src/index.ts";
import type { AnyResult } from "../src/model/any.ts";
import { explanationText } from "../src/text/explanation.ts";
import { resultJson } from "../src/text/json.ts";
import { resultText } from "../src/text/result.ts";
import type { Figure } from "./figure.ts";
import type { Task } from "./form.ts";
import { page } from "./page.ts";

/** Laying out more characters than this would stall the page. */
const LONGEST_ANSWER = 50_000;

function save(name: string, type: string, content: string): void {
  const href = URL.createObjectURL(new Blob([content], { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  URL.revokeObjectURL(href);
}

export function showResult({ problem, warnings }: Task, result: AnyResult, figure: Figure, isMoved: boolean): void {
  const answer = resultText(result, problem);
  const rest = answer.length > LONGEST_ANSWER ? "…\nSave the answer to see all of it." : "";
  page.answer.textContent = answer.slice(0, LONGEST_ANSWER) + rest;
  page.explanation.textContent = explanationText(result);
  page.warnings.textContent = warnings.join("\n");
  page.error.textContent = page.noPicture.textContent = "";
  page.result.hidden = false;
  page.output.classList.remove("stale");
  try {
    figure.show(problem, result, isMoved);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    figure.clear();
    page.noPicture.textContent = `No picture: ${error.message.replace(/^plot: /, "")}.`;
  }
  page.saveSvg.hidden = figure.svg === undefined;
  page.saveSvg.onclick = () => save(`${result.problem}.svg`, "image/svg+xml", figure.svg ?? "");
  page.saveJson.onclick = () =>
    save(`${result.problem}.json`, "application/json", `${resultJson(result, problem.id)}\n`);
}

/** After a move the last picture stays, dimmed, so that the point can be moved back. */
export function showError(error: unknown, figure: Figure, isMoved: boolean): void {
  const message = error instanceof Error ? error.message : String(error);
  page.error.textContent = error instanceof InputError ? message : `subdet failed: ${message}`;
  page.warnings.textContent = "";
  page.result.hidden = true;
  page.output.classList.add("stale");
  if (!isMoved) figure.clear();
}
