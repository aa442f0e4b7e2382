import type { Term } from './syntax.js';

const MOST_LITERALS = 4;

/** The longest runs of plain text that every match contains. */
export function requiredLiterals(terms: readonly Term[]): string[] {
  const runs = new Set<string>();
  let run = '';
  const visit = (term: Term): void => {
    if (term.kind === 'group') term.body.forEach(visit);
    else if (term.kind === 'byte' && term.literal !== undefined) run += term.literal;
    else {
      runs.add(run);
      run = '';
    }
  };
  terms.forEach(visit);
  return [...runs.add(run)]
    .filter(Boolean)
    .sort((left, right) => right.length - left.length)
    .slice(0, MOST_LITERALS);
}

function endOfLine(text: string, position: number): number {
  const end = text.indexOf('\n', position);
  return end < 0 ? text.length : end;
}

/** The first line at or after the line start `from` that holds all the literals, none of which has a newline. */
export function findLineWith(
  literals: readonly string[],
  text: string,
  from: number,
): { start: number; end: number } | undefined {
  let start = from;
  let end = endOfLine(text, start);
  // Each literal in turn moves the line on to its own next one, so the rarest sets the pace.
  for (let agreed = 0, turn = 0; agreed < literals.length; agreed++, turn++) {
    const found = text.indexOf(literals[turn % literals.length] ?? '', start);
    if (found < 0) return undefined;
    if (found < end) continue;
    start = text.lastIndexOf('\n', found) + 1;
    end = endOfLine(text, found);
    agreed = 0;
  }
  return { start, end };
}
