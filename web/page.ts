// The page's elements, each with its type.

function byId<T extends HTMLElement>(id: string, type: new () => T): T {
  const element = document.getElementById(id);
  if (element instanceof type) return element;
  throw new Error(`the page has no ${type.name} #${id}`);
}

const box = (id: string): HTMLElement => byId(id, HTMLElement);
const button = (id: string): HTMLButtonElement => byId(id, HTMLButtonElement);
const field = (id: string): HTMLInputElement => byId(id, HTMLInputElement);
const menu = (id: string): HTMLSelectElement => byId(id, HTMLSelectElement);

export const page = {
  form: byId("form", HTMLFormElement),
  input: byId("input", HTMLTextAreaElement),
  example: menu("example"),
  kind: menu("kind"),
  format: menu("format"),
  method: menu("method"),
  norm: field("norm"),
  target: field("target"),
  within: field("within"),
  rhs: field("rhs"),
  gram: field("gram"),
  rationalize: field("rationalize"),
  interior: field("interior"),
  conflict: field("conflict"),
  timeLimit: field("time-limit"),
  columns: field("columns"),
  all: field("all"),
  allInteger: field("all-integer"),
  transform: field("transform"),
  file: field("file"),
  fileName: box("file-name"),
  solve: button("solve"),
  cancel: button("cancel"),
  open: button("open"),
  saveJson: button("save-json"),
  saveSvg: button("save-svg"),
  status: box("status"),
  progress: box("progress"),
  output: box("output"),
  figure: box("figure"),
  drawing: box("drawing"),
  handles: box("handles"),
  dragHint: box("drag-hint"),
  error: box("error"),
  warnings: box("warnings"),
  result: box("result"),
  answer: box("answer"),
  explanation: box("explanation"),
  noPicture: box("no-picture"),
};
