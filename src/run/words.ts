// Pieces of messages that quote the user's own text.
import { distance } from "fastest-levenshtein";

const LONGEST_QUOTE = 60;

/** Escapes control and direction characters, so that text from a file cannot drive a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** The text in quotes, shortened and printable. */
export function quote(text: string): string {
  return `"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text)}"`;
}

/** "a, b or c". */
export function oneOf(words: readonly string[]): string {
  return words.length < 2 ? words.join("") : `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}

/** `; did you mean "norm"?` if one of the known words is close to the given one, else nothing. */
export function suggestion(given: string, known: readonly string[]): string {
  const word = given.slice(0, LONGEST_QUOTE).toLowerCase();
  let nearest = "";
  let least = Math.max(word.length > 3 ? 2 : 1, Math.floor(word.length / 3)) + 1;
  for (const candidate of known) {
    const edits = distance(word, candidate.toLowerCase());
    if (edits < least) [nearest, least] = [candidate, edits];
  }
  return nearest && `; did you mean "${nearest}"?`;
}
