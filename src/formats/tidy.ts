// Undoes what editors, word processors and web pages do to text. Every character keeps its line and column.

export const NO_BREAK_SPACE = "\u00a0";
const ODD_SPACES = /[\u00a0\u1680\u2000-\u200a\u202f\u205f\u3000]/g;
/** A no-break space, unless it could mark thousands as in "1 234". */
const SEPARATING_SPACE = /\u00a0(?!\d{3}(?!\d))|(?<!(?<![\w.])\d{1,3})\u00a0/g;

/** Spaces in place of all but the line breaks. */
export const blank = (text: string): string => text.replace(/.+/g, (line) => " ".repeat(line.length));

/** Line ends become "\n". A byte-order mark, a DOS end-of-file mark and a Markdown fence around it all are dropped. */
export function tidyLines(text: string): string {
  let tidied = text.startsWith("\ufeff") ? text.slice(1) : text;
  if (tidied.endsWith("\x1a")) tidied = tidied.slice(0, -1);
  if (tidied.includes("\r")) tidied = tidied.replace(/\r\n?/g, "\n");
  if (!tidied.startsWith("```")) return tidied;
  const fenced = tidied.trimEnd();
  return fenced.endsWith("\n```") ? fenced.slice(0, -3).replace(/^```\w*/, blank) : tidied;
}

/**
 * The Unicode minus becomes "-" and unusual spaces become plain ones. A space that could mark thousands stays a
 * no-break space, for the reader to judge, unless the text shows that such spaces are its separators.
 */
export function tidyCharacters(text: string): string {
  if (!/[^\0-\x7f]/.test(text)) return text;
  const uniform = text.replaceAll("\u2212", "-").replace(ODD_SPACES, NO_BREAK_SPACE);
  const spaced = uniform.replace(SEPARATING_SPACE, " ");
  const separatesAll = spaced !== uniform && !/[ \t,;]/.test(text);
  return separatesAll ? spaced.replaceAll(NO_BREAK_SPACE, " ") : spaced;
}
