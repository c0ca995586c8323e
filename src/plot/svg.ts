// SVG as text, and the look of each thing drawn. There are no ids and no style sheet, so pictures can share a page.
import type { Pixel } from "./view.ts";

export type Attributes = Readonly<Record<string, string | number>>;

export const INK = "#1f2933";
export const FAINT_INK = "#5f6b7a";
const GREY = "#94a0af";
const BLUE = "#1f63b5";
const ORANGE = "#d1490b";
const GREEN = "#13795b";

/** Each look has a shape of its own as well as a colour. Its name is the `class` of what is drawn with it. */
const LOOKS = {
  lattice: { shape: "dot", colour: GREY, size: 2.6 },
  inside: { shape: "dot", colour: BLUE, size: 3.6 },
  boundary: { shape: "ring", colour: BLUE, size: 3.4 },
  vertex: { shape: "dot", colour: INK, size: 3.4 },
  answer: { shape: "dot", colour: ORANGE, size: 6 },
  tie: { shape: "ring", colour: ORANGE, size: 5 },
  relaxed: { shape: "diamond", colour: GREEN, size: 9 },
  target: { shape: "cross", colour: GREEN, size: 6 },
  region: { shape: "area", colour: BLUE, size: 1.5 },
  shade: { shape: "area", colour: BLUE, size: 0 },
  edge: { shape: "line", colour: BLUE, size: 1.5 },
  open: { shape: "dashes", colour: BLUE, size: 1.5 },
  support: { shape: "line", colour: ORANGE, size: 2 },
  level: { shape: "dashes", colour: ORANGE, size: 1 },
  basis: { shape: "arrow", colour: FAINT_INK, size: 1.5 },
  vector: { shape: "arrow", colour: ORANGE, size: 2.2 },
} as const;

export type Look = keyof typeof LOOKS;

const rounded = (pixels: number): number => Math.round(pixels * 100) / 100;
const place = ([x, y]: Pixel): string => `${rounded(x)} ${rounded(y)}`;
const path = (pixels: readonly Pixel[]): string => `M${pixels.map(place).join("L")}`;

/** Text that stays text in XML. The two non-characters have no form there at all. */
export function escaped(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`).replace(/[\ufffe\uffff]/g, "\ufffd");
}

/** `content` is markup. */
export function element(name: string, attributes: Attributes, content = ""): string {
  const list = Object.entries(attributes).map(
    ([key, value]) => ` ${key}="${typeof value === "number" ? rounded(value) : escaped(value)}"`,
  );
  return content ? `<${name}${list.join("")}>${content}</${name}>` : `<${name}${list.join("")}/>`;
}

export const text = ([x, y]: Pixel, words: string, attributes: Attributes = {}): string =>
  element("text", { x, y, ...attributes }, escaped(words));

function stroked(look: Look, d: string, attributes: Attributes = {}): string {
  const { colour, size, shape } = LOOKS[look];
  const dashes: Attributes = shape === "dashes" ? { "stroke-dasharray": "5 5" } : {};
  return (
    d &&
    element("path", { class: look, d, fill: "none", stroke: colour, "stroke-width": size, ...dashes, ...attributes })
  );
}

/** Marks at the pixels, no larger in radius than `most`. A dot is a stroke of no length with round ends. */
export function marks(look: Look, pixels: readonly Pixel[], most = Infinity): string {
  const { shape } = LOOKS[look];
  const r = rounded(Math.min(LOOKS[look].size, most));
  const each = (steps: string): string => pixels.map((pixel) => `M${place(pixel)}${steps}`).join("");
  if (shape === "dot") return stroked(look, each("h0"), { "stroke-width": 2 * r });
  if (shape === "cross")
    return stroked(look, each(`m${-r} ${-r}l${2 * r} ${2 * r}m0 ${-2 * r}l${-2 * r} ${2 * r}`), {
      "stroke-width": 2.4,
    });
  if (shape === "diamond")
    return stroked(look, each(`m0 ${-r}l${r} ${r} ${-r} ${r} ${-r} ${-r}z`), { "stroke-width": 2 });
  const ring = `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;
  return stroked(look, each(ring), { "stroke-width": r / 2.2, fill: "#fff" });
}

export const lines = (look: Look, segments: readonly (readonly Pixel[])[]): string =>
  stroked(look, segments.map(path).join(""));

export const area = (look: Look, outline: readonly Pixel[]): string =>
  stroked(look, outline.length > 0 ? `${path(outline)}Z` : "", { fill: LOOKS[look].colour, "fill-opacity": 0.11 });

export function arrow(look: Look, from: Pixel, to: Pixel): string {
  const angle = Math.atan2(from[1] - to[1], from[0] - to[0]);
  const length = Math.min(11, Math.hypot(from[0] - to[0], from[1] - to[1]) / 2);
  const barb = (turn: number): Pixel => [
    to[0] + length * Math.cos(angle + turn),
    to[1] + length * Math.sin(angle + turn),
  ];
  return lines(look, [
    [from, to],
    [barb(0.4), to, barb(-0.4)],
  ]);
}

/** A small sample of a look, for the legend. */
export function swatch(look: Look, [x, y]: Pixel): string {
  const { shape } = LOOKS[look];
  const ends: Pixel[] = [
    [x - 9, y],
    [x + 9, y],
  ];
  if (shape === "arrow") return arrow(look, ends[0], ends[1]);
  if (shape === "line" || shape === "dashes") return lines(look, [ends]);
  if (shape !== "area") return marks(look, [[x, y]], 6);
  return area(
    look,
    [-1, 1].flatMap((side) => [side, -side].map((end): Pixel => [x + 8 * end, y + 6 * side])),
  );
}
