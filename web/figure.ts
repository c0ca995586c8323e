// The picture on the page, and over it a button for each point that can be moved, by pointer or by arrow keys.

import type { AnyProblem, AnyResult } from "../src/model/any.ts";
import { pointText } from "../src/plot/labels.ts";
import { pictureOf } from "../src/plot/picture.ts";
import { type Point, samePoint } from "../src/plot/plane.ts";
import type { Picture } from "../src/plot/sheet.ts";
import { type Grip, gripsOf, snapped, stepped } from "./grips.ts";
import { page } from "./page.ts";

const ARROWS = new Map([
  ["ArrowLeft", [-1n, 0n]],
  ["ArrowRight", [1n, 0n]],
  ["ArrowUp", [0n, 1n]],
  ["ArrowDown", [0n, -1n]],
]);

export class Figure {
  private readonly onMove: (problem: AnyProblem) => void;
  private shown: { problem: AnyProblem; result: AnyResult; picture: Picture; width: number } | undefined;
  /** Those of the latest problem, which may be ahead of the picture. */
  private grips: Grip[] = [];
  /** The view stands still during a drag, or the plane would slide under the pointer. */
  private isDragging = false;

  constructor(onMove: (problem: AnyProblem) => void) {
    this.onMove = onMove;
  }

  get svg(): string | undefined {
    return this.shown?.picture.svg;
  }

  /** Draws a result. `isMoved` says that its problem came from moving a grip. Throws `InputError` if it has no picture. */
  show(problem: AnyProblem, result: AnyResult, isMoved: boolean): void {
    const picture = pictureOf(problem, result, this.isDragging ? this.shown?.picture.view : undefined);
    const svg = new DOMParser().parseFromString(picture.svg, "image/svg+xml").documentElement;
    page.drawing.replaceChildren(svg);
    page.figure.hidden = false;
    this.shown = { problem, result, picture, width: Number(svg.getAttribute("width")) };
    if (!isMoved) this.grips = gripsOf(problem);
    this.placeHandles();
  }

  clear(): void {
    this.shown = undefined;
    this.isDragging = false;
    page.figure.hidden = true;
    page.drawing.replaceChildren();
  }

  /** Buttons outlive the pictures under them, so that they keep the focus and the pointer. */
  private placeHandles(): void {
    if (!this.shown) return;
    const { picture, width } = this.shown;
    const { children } = page.handles;
    while (children.length > this.grips.length) page.handles.lastElementChild?.remove();
    while (children.length < this.grips.length) page.handles.append(this.handle(children.length));
    this.grips.forEach(({ name, at }, i) => {
      const handle = children[i] as HTMLElement;
      const isShown = picture.view.shows(at);
      handle.hidden = !isShown && handle !== document.activeElement;
      handle.ariaLabel = handle.title = `${name} at ${pointText(at)}`;
      if (!isShown) return;
      const [left, top] = picture.view
        .pixel(at)
        .map((pixels, j) => `${(100 * (pixels + picture.corner[j])) / width}cqw`);
      Object.assign(handle.style, { left, top });
    });
    page.dragHint.hidden = !this.grips.some(({ at }) => picture.view.shows(at));
  }

  private move(grip: Grip, point: Point): void {
    if (samePoint(point, grip.at)) return;
    const problem = grip.moveTo(point);
    this.grips = gripsOf(problem);
    this.placeHandles();
    this.onMove(problem);
  }

  private handle(i: number): HTMLElement {
    const handle = Object.assign(document.createElement("button"), { type: "button", className: "handle" });
    handle.setAttribute("aria-describedby", page.dragHint.id);
    handle.addEventListener("keydown", (event) => {
      const steps = ARROWS.get(event.key);
      if (!steps || !this.shown) return;
      event.preventDefault();
      this.move(this.grips[i], stepped(this.shown.picture.view, this.grips[i], steps));
    });
    handle.addEventListener("pointerdown", ({ pointerId, button }) => {
      if (button !== 0) return;
      handle.setPointerCapture(pointerId);
      this.isDragging = true;
    });
    handle.addEventListener("pointermove", ({ clientX, clientY }) => {
      if (!this.isDragging || !this.shown) return;
      const { view, corner } = this.shown.picture;
      const box = page.drawing.getBoundingClientRect();
      const zoom = this.shown.width / box.width;
      const pixel = [(clientX - box.left) * zoom - corner[0], (clientY - box.top) * zoom - corner[1]] as const;
      this.move(this.grips[i], snapped(view, this.grips[i], pixel));
    });
    handle.addEventListener("lostpointercapture", () => {
      this.isDragging = false;
      if (this.shown) this.show(this.shown.problem, this.shown.result, true);
    });
    return handle;
  }
}
