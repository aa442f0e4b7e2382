// Test names hold brackets, braces, backslashes and question marks, so `*` is the only special character.
const LITERAL_STAR = '[*]';

/** The literal pieces of a pattern, between its wildcards. */
export type Pattern = readonly string[];

export function parsePattern(text: string): Pattern {
  return text.split(/(?<!\[)\*|\*(?!\])/).map((piece) => piece.replaceAll(LITERAL_STAR, '*'));
}

/** The pattern that matches this text and no other. */
export function escapePattern(text: string): string {
  return text.replaceAll('*', LITERAL_STAR);
}

/** Takes each piece at its first place, which never needs to backtrack. */
export function matchesPattern(pattern: Pattern, text: string): boolean {
  const first = pattern[0] ?? '';
  if (pattern.length === 1) return text === first;
  if (!text.startsWith(first)) return false;
  let position = first.length;
  for (const piece of pattern.slice(1, -1)) {
    const found = text.indexOf(piece, position);
    if (found < 0) return false;
    position = found + piece.length;
  }
  const last = pattern.at(-1) ?? '';
  return text.length - last.length >= position && text.endsWith(last);
}
