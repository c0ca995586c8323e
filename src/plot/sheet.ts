// Lays out a picture from top to bottom: its title, its panels with their notes, and the legend.
import { Panel } from "./panel.ts";
import { type Attributes, element, escaped, FAINT_INK, INK, type Look, swatch, text } from "./svg.ts";
import { PANEL, type Pixel, type View } from "./view.ts";

const LEFT = 84;
const WIDTH = LEFT + PANEL + 32;
/** The title has this much room whether it needs it or not, so that the panel stays put while a point is dragged. */
const TOP = 44;
/** A generous width for a character, as a share of the font's size. */
const CHARACTER = 0.56;
const FONT_SIZE = 15;

/** What a picture shows, apart from where it is put. */
export interface Scene {
  readonly title: string;
  readonly view: View;
  /** Draws on a panel of any view. */
  readonly draw: (panel: Panel) => void;
  /** A second view, for when the first, as drawn, is too coarse to show the answer. */
  readonly closeUp?: (whole: View) => View | undefined;
  /** The meaning of each look. Those that no panel uses are left out. */
  readonly legend: Partial<Record<Look, string>>;
  readonly remarks?: readonly (string | false)[];
  readonly names?: readonly string[] | undefined;
}

export interface Picture {
  readonly svg: string;
  /** The view of the first panel, and where its top left corner is in the picture. */
  readonly view: View;
  readonly corner: Pixel;
}

function wrapped(words: string, columns: number): string[] {
  const lines: string[] = [];
  for (const word of words.split(" ")) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + word.length < columns) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}

export function layOut(scene: Scene, view = scene.view): Picture {
  const titleSize = Math.min(19, PANEL / (CHARACTER * scene.title.length));
  const parts = [text([LEFT, TOP - 16], scene.title, { "font-size": titleSize, "font-weight": 600 })];
  let y = TOP;
  const write = (words: string, indent: number, look: Attributes = {}): void => {
    for (const line of wrapped(words, (PANEL + 8 - indent) / (CHARACTER * FONT_SIZE))) {
      parts.push(text([LEFT + indent, y + 14], line, look));
      y += 22;
    }
  };
  const looks = new Set<Look>();
  const show = (shown: View): void => {
    const panel = new Panel(shown);
    scene.draw(panel);
    parts.push(element("g", { transform: `translate(${LEFT} ${y})` }, panel.markup(scene.names ?? ["x", "y"])));
    y += PANEL + 50;
    for (const note of panel.notes) write(note, 0, { fill: FAINT_INK });
    for (const look of panel.looks) looks.add(look);
  };

  show(view);
  const closeUp = scene.closeUp?.(view);
  if (closeUp) {
    y += 14;
    write("Close-up", 0, { "font-weight": 600 });
    y += 6;
    show(closeUp);
  }
  y += 4;
  const legend = (Object.entries(scene.legend) as [Look, string][]).filter(([look]) => looks.has(look));
  for (const [look, meaning] of legend) {
    parts.push(element("g", { class: "key" }, swatch(look, [LEFT + 10, y + 9])));
    write(meaning, 30);
  }
  const remarks = scene.remarks?.filter((remark) => remark !== false) ?? [];
  for (const remark of remarks) write(remark, 0, { fill: FAINT_INK });

  const size = { width: WIDTH, height: y + 16 };
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    viewBox: `0 0 ${size.width} ${size.height}`,
    ...size,
    role: "img",
    fill: INK,
    "font-family": "system-ui, sans-serif",
    "font-size": FONT_SIZE,
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  };
  const content = [
    element("title", {}, escaped(scene.title)),
    element("desc", {}, escaped([...legend.map(([, meaning]) => meaning), ...remarks].join("; "))),
    element("rect", { ...size, fill: "#fff" }),
    ...parts,
  ];
  return { svg: `${element("svg", root, `\n${content.join("\n")}\n`)}\n`, view, corner: [LEFT, TOP] };
}
