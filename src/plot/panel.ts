// One square of a picture. It takes exact shapes, cuts them to its view, and only then rounds them to pixels.
import { Rational } from "../exact/rational.ts";
import { formText, numberText, ticksOf } from "./labels.ts";
import { ceiling, divide, floor, heights, type Point, sign, size, subtract } from "./plane.ts";
import { clip, flipped, type HalfPlane, sidesOf } from "./polygon.ts";
import { LEAST_GAP, visibleRows } from "./rows.ts";
import { area, arrow, element, FAINT_INK, INK, type Look, lines, marks, text } from "./svg.ts";
import { PANEL, type Pixel, type View } from "./view.ts";

/** Shapes are cut this many pixels outside the panel, where the cut does not show. */
const OVERHANG = 16;
const MOST_MARKS = 1000;

export class Panel {
  readonly view: View;
  /** The looks in use, which the legend explains. */
  readonly looks = new Set<Look>();
  /** What a reader must know to read the panel rightly. */
  readonly notes = new Set<string>();
  private readonly layers: string[] = [];
  private readonly window: readonly Point[];

  constructor(view: View) {
    this.view = view;
    this.window = view.window(OVERHANG);
    if (view.isSheared) this.notes.add("A unimodular change of axes makes the shape less thin.");
    if (view.isStretched) this.notes.add("The axes have different scales.");
  }

  /** Adds markup in the panel's pixels. */
  add(look: Look, markup: string): void {
    if (!markup) return;
    this.looks.add(look);
    this.layers.push(markup);
  }

  /** A convex polygon, which may be a segment or a point. */
  polygon(look: Look, vertices: readonly Point[]): void {
    this.add(look, area(look, this.pixels(clip(vertices, sidesOf(this.window)))));
  }

  /** The intersection of half-planes. */
  region(look: Look, sides: readonly HalfPlane[]): void {
    this.add(look, area(look, this.pixels(clip(this.window, sides))));
  }

  segment(look: Look, from: Point, to: Point): void {
    const shown = this.pixels(clip([from, to], sidesOf(this.window)));
    this.add(look, lines(look, shown.length > 1 ? [shown] : []));
  }

  /** The lines normal · x = level. */
  lines(look: Look, normal: Point, levels: readonly Rational[]): void {
    const chords = levels.map((limit) => clip(this.window, [{ normal, limit }, flipped({ normal, limit })]));
    const shown = chords.filter((ends) => ends.length > 1).map((ends) => this.pixels(ends));
    this.add(look, lines(look, shown));
  }

  /** The lines normal · x = k for whole k strictly between two levels, if they can be told apart. */
  linesBetween(look: Look, normal: Point, low: Rational, high: Rational): void {
    const [bottom, top] = heights(normal, this.window);
    if (subtract(top, bottom).compare(BigInt(PANEL / LEAST_GAP)) > 0) return;
    const levels: Rational[] = [];
    for (let k = ceiling(bottom); k <= floor(top); k++) {
      if (low.compare(k) < 0 && high.compare(k) > 0) levels.push(new Rational(k));
    }
    this.lines(look, normal, levels);
  }

  /** Drawn only if both ends are in view. */
  arrow(look: Look, from: Point, to: Point): void {
    if (this.view.shows(from) && this.view.shows(to))
      this.add(look, arrow(look, this.view.pixel(from), this.view.pixel(to)));
  }

  marks(look: Look, points: readonly Point[]): void {
    const shown = points.slice(0, MOST_MARKS).filter((point) => this.view.shows(point));
    if (points.length > MOST_MARKS) this.notes.add(`Only ${MOST_MARKS} of ${points.length} points are marked.`);
    this.add(look, marks(look, this.pixels(shown)));
  }

  /** The points of a lattice within half-planes. Says whether they could be drawn one by one. */
  dots(look: Look, basis: readonly Point[], sides: readonly HalfPlane[] = []): boolean {
    const { gap, rows } = visibleRows(this.view, basis, sides);
    if (!rows) {
      this.notes.add("The lattice points are too dense to draw at this scale.");
      return false;
    }
    const ends = rows.map(({ first, last }) => this.pixels([first, last]));
    if (gap < LEAST_GAP) {
      if (rows.length > 0) this.notes.add("Rows of points too close to tell apart are drawn as lines.");
      this.add(look, lines(look, ends));
      return false;
    }
    const pixels = ends.flatMap(([[x, y], [lastX, lastY]], i) =>
      Array.from({ length: Number(rows[i].count) }, (_, k): Pixel => {
        const share = k && k / (Number(rows[i].count) - 1);
        return [x + share * (lastX - x), y + share * (lastY - y)];
      }),
    );
    this.add(look, marks(look, pixels, gap / (look === "lattice" ? 7 : 4)));
    return true;
  }

  /** The panel with its axes, its top left corner at the origin. `names` are those of the coordinates. */
  markup(names: readonly string[]): string {
    const box = { width: PANEL, height: PANEL };
    const axes = [0, 1].map((j) => this.axis(j, names));
    return [
      ...axes,
      element(
        "svg",
        { class: "panel", ...box, overflow: "hidden", "aria-hidden": "true" },
        `\n${this.layers.join("\n")}\n`,
      ),
      element("rect", { ...box, fill: "none", stroke: "#c5ccd6" }),
    ].join("\n");
  }

  private pixels(points: readonly Point[]): Pixel[] {
    return points.map((point) => this.view.pixel(point));
  }

  private axis(j: number, names: readonly string[]): string {
    const range = this.view.ranges[j];
    const { offset, ticks } = ticksOf(range);
    const drawn = ticks.map(({ at, label }) => {
      const along = PANEL * divide(subtract(at, range.low), range.span).toNumber();
      const [x1, y1, x2, y2] = j === 0 ? [along, 0, along, PANEL + 4] : [-4, PANEL - along, PANEL, PANEL - along];
      const rule = element("line", { x1, y1, x2, y2, stroke: sign(at) === 0 ? "#c5ccd6" : "#edf0f4" });
      return rule + (j === 0 ? text([x1, y2 + 14], label) : text([x1 - 4, y1 + 4], label, { "text-anchor": "end" }));
    });
    const shift = sign(offset) === 0 ? "" : ` ${sign(offset) > 0 ? "−" : "+"} ${numberText(size(offset))}`;
    const title = formText(this.view.axes[j], names) + shift;
    const look = { fill: INK, "font-size": Math.min(15, (1.7 * PANEL) / title.length) };
    const caption =
      j === 0
        ? text([PANEL / 2, PANEL + 39], title, look)
        : text([-PANEL / 2, -67], title, { ...look, transform: "rotate(-90)" });
    return element("g", { "text-anchor": "middle", "font-size": 13, fill: FAINT_INK }, drawn.join("") + caption);
  }
}
